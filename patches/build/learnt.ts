import { type LearntKnob } from '../../engine/program/program.ts';
import { type Inlet } from '../../nodes/definition/inlets.ts';
import { roundValueAt } from '../../nodes/definition/taper.ts';
import { portsOf } from '../catalog/ports.ts';
import { type Patch } from '../format/patch.ts';
import { travelOf } from '../panel/targets.ts';
import { parseKnobName } from './names.ts';

const TOP = 127;

/** A controller covers the knob's travel, or the range that the panel gives it. */
function travelFor(patch: Patch, knob: string): Inlet | undefined {
  const { subpatch, node: id = '', inlet: name = '' } = parseKnobName(knob) ?? {};
  const node = (subpatch === undefined ? patch : patch.subpatches.get(subpatch))?.nodes.get(id);
  const inlet = node && portsOf(patch, node)?.inlets.get(name);
  const control = patch.panel.find((each) => each.kind === 'knob' && each.target === knob);
  return inlet?.knob && typeof node?.set.get(name) !== 'object' ? travelOf(inlet, control) : undefined;
}

/** The knobs that have learnt a controller, or the `only` one. Each has a table, so that no player needs to know of tapers. */
export function learntKnobs(patch: Patch, only?: number): LearntKnob[] {
  return [...patch.controllers].flatMap(([knob, controller]) => {
    const travel = controller === (only ?? controller) && travelFor(patch, knob);
    if (!travel) return [];
    const values = Array.from({ length: TOP + 1 }, (_, step) => roundValueAt(travel, step / TOP, 1 / TOP));
    return { controller, knob, values };
  });
}
