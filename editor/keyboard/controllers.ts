// MIDI controllers that turn knobs. The player turns them by itself; this keeps the patch in step.
import { type Channel } from '../../engine/midi/channel.ts';
import { Controller, FINE, Status } from '../../engine/midi/messages.ts';
import { learntValue } from '../../engine/player/controllers.ts';
import { tidy } from '../../nodes/definition/taper.ts';
import { learntKnobs } from '../../patches/build/learnt.ts';
import { knobName, parseKnobName } from '../../patches/build/names.ts';
import { subpatchName } from '../../patches/edit/drafts.ts';
import { reclaimVowels, turnKnob } from '../../patches/edit/vowel-pad.ts';
import { type Port } from '../../patches/format/patch.ts';
import { history, patch } from '../state/document.ts';
import { editLevel } from '../state/edits.ts';
import { channels, remember } from './channels.ts';
import { kindOf, type Message } from './held-notes.ts';
import { knobToLearn } from './midi-learn.ts';

/** Controllers that move with no pause this long undo as one. */
const PAUSE_MS = 2000;
/** These speak for the keyboard, and would be learnt by accident. */
const RESERVED: readonly number[] = [
  Controller.bank,
  Controller.bank + FINE,
  Controller.dataEntry,
  Controller.dataEntryFine,
  Controller.sustain,
  Controller.otherParameterFine,
  Controller.otherParameter,
  Controller.parameterFine,
  Controller.parameter,
];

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

const isFingerSlide = ({ master }: Channel, controller: number): boolean => controller === Controller.slide && !!master;

/** Gives the controller to the knob that is waiting for one. */
function offerController(channel: Channel, controller: number): void {
  const isReserved = RESERVED.includes(controller) || controller >= Controller.allSoundOff;
  if (knobToLearn.value && !isReserved && !isFingerSlide(channel, controller)) learn(knobToLearn.value, controller);
}

function turn(channel: Channel, controller: number): void {
  if (isFingerSlide(channel, controller)) return;
  if (performance.now() - lastMoved > PAUSE_MS) gesture = {};
  lastMoved = performance.now();
  const before = patch.value;
  history.edit(
    'Turn by MIDI',
    (draft) => {
      for (const learnt of learntKnobs(before, controller)) {
        const address = parseKnobName(learnt.knob);
        const graph = address?.subpatch === undefined ? draft : draft.subpatches.get(address.subpatch);
        const value = tidy(learntValue(learnt, channel.controllers[controller]));
        if (address && graph) turnKnob(graph, before, { node: address.node, port: address.inlet }, value);
      }
      for (const [node, { type, options }] of before.nodes) {
        if (type === 'controller' && (options.get('number') ?? Controller.wheel) === controller)
          reclaimVowels(draft, before, { node, port: 'out' });
      }
    },
    gesture,
  );
}

/** Takes any message that is on its way to the player, and returns the controllers that it has moved. */
export function turnByController(message: Message): number[] {
  const channel = channels.all[message[0] & 0x0f];
  if (kindOf(message) === Status.controller) offerController(channel, message[1]);
  const moved = remember(message);
  for (const controller of moved) turn(channel, controller);
  return moved;
}
