// MIDI controllers that turn knobs.
import { Controller } from '../../engine/midi/messages.ts';
import { type Inlet } from '../../nodes/definition/inlets.ts';
import { knobName, parseKnobName } from '../../patches/build/names.ts';
import { portsOf } from '../../patches/catalog/ports.ts';
import { subpatchName } from '../../patches/edit/drafts.ts';
import { reclaimVowels, turnKnob } from '../../patches/edit/vowel-pad.ts';
import { type Patch, type Port } from '../../patches/format/patch.ts';
import { MOD_WHEEL } from '../../patches/panel/demo.ts';
import { travelOf } from '../../patches/panel/targets.ts';
import { history, patch } from '../state/document.ts';
import { editLevel } from '../state/edits.ts';
import { roundValueAt } from '../ui/controls/taper.ts';
import { preference } from '../ui/preferences.ts';
import { type Message } from './held-notes.ts';
import { knobToLearn } from './midi-learn.ts';

const TOP = 127;
/** Controllers that move with no pause this long undo as one. */
const PAUSE_MS = 2000;
const BANK_SELECT = [0, 32];
/** These speak for the keyboard, and would be learnt by accident. */
const RESERVED: readonly number[] = [
  ...BANK_SELECT,
  ...Object.values(Controller).filter((each) => each !== Controller.slide),
];

export const usesMpe = preference('midi-mpe', false);

let gesture = {};
let lastMoved = -Infinity;

function learn({ node, port }: Port, controller: number): void {
  knobToLearn.value = undefined;
  editLevel('Learn controller', (graph, draft) => {
    draft.controllers.set(knobName({ subpatch: subpatchName(graph, draft), node, inlet: port }), controller);
  });
}

export function forgetController(knob: string): void {
  history.edit('Forget controller', (draft) => draft.controllers.delete(knob));
}

/** A controller covers the knob's travel, or the range that the panel gives it. */
function travelFor(within: Patch, knob: string): Inlet | undefined {
  const { subpatch, node: id = '', inlet: name = '' } = parseKnobName(knob) ?? {};
  const node = (subpatch === undefined ? within : within.subpatches.get(subpatch))?.nodes.get(id);
  const inlet = node && portsOf(within, node)?.inlets.get(name);
  const control = within.panel.find((each) => each.kind === 'knob' && each.target === knob);
  return inlet?.knob ? travelOf(inlet, control) : undefined;
}

export function turnByController([status, controller, value]: Message): void {
  const isFingerSlide = usesMpe.value && controller === Controller.slide && (status & 0x0f) > 0;
  if (isFingerSlide) return;
  const isReserved = RESERVED.includes(controller) || controller >= Controller.allSoundOff;
  if (knobToLearn.value && !isReserved) learn(knobToLearn.value, controller);

  if (performance.now() - lastMoved > PAUSE_MS) gesture = {};
  lastMoved = performance.now();
  const before = patch.value;
  history.edit(
    'Turn by MIDI',
    (draft) => {
      for (const [knob, learnt] of before.controllers) {
        const [address, travel] = learnt === controller ? [parseKnobName(knob), travelFor(before, knob)] : [];
        const graph = address?.subpatch === undefined ? draft : draft.subpatches.get(address.subpatch);
        if (!address || !travel || !graph) continue;
        turnKnob(
          graph,
          before,
          { node: address.node, port: address.inlet },
          roundValueAt(travel, value / TOP, 1 / TOP),
        );
      }
      for (const [node, { type, options }] of before.nodes) {
        if (type === 'controller' && (options.get('number') ?? MOD_WHEEL) === controller)
          reclaimVowels(draft, before, { node, port: 'out' });
      }
    },
    gesture,
  );
}
