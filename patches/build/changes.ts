import { portsOf } from '../catalog/ports.ts';
import { formatCable, type Graph, type Patch, type PatchNode, type Setting } from '../format/patch.ts';
import { learntKnobs } from './learnt.ts';
import { parseKnobName, parseMemberName } from './names.ts';

const sameValue = (a: unknown, b: unknown): boolean => a === b || (typeof a === 'object' && String(a) === String(b));
const sameOptions = ({ options }: PatchNode, other: PatchNode): boolean =>
  options.size === other.options.size &&
  [...options].every(([name, value]) => sameValue(value, other.options.get(name)));

const listLength = (value: Setting | undefined): number => (typeof value === 'object' ? value.length : 0);

function sameNode(patch: Patch, a: PatchNode, b: PatchNode | undefined): boolean {
  if (a === b) return true;
  if (a.type !== b?.type) return false;
  if (a.type === 'comment') return true;
  if (!a.bypass !== !b.bypass || !a.mute !== !b.mute || !sameOptions(a, b)) return false;
  const inlets = portsOf(patch, b)?.inlets;
  return [...a.set.keys(), ...b.set.keys()].every((name) => {
    const { knob, follows } = inlets?.get(name) ?? {};
    // Setting a knob that followed another signal, or resetting it, rewires it.
    const [before, after] = [a.set.get(name), b.set.get(name)];
    if (!knob) return String(before) === String(after);
    return listLength(before) === listLength(after) && (!follows || a.set.has(name) === b.set.has(name));
  });
}

function sameGraph(patch: Patch, a: Graph, b: Graph | undefined): boolean {
  if (a.nodes.size !== b?.nodes.size) return false;
  if (a.cables !== b.cables && a.cables.map(formatCable).join() !== b.cables.map(formatCable).join()) return false;
  return a.nodes === b.nodes || [...a.nodes].every(([id, node]) => sameNode(patch, node, b.nodes.get(id)));
}

function sameControllers(a: Patch, b: Patch): boolean {
  if (a.controllers === b.controllers && a.panel === b.panel) return true;
  return JSON.stringify(learntKnobs(a)) === JSON.stringify(learntKnobs(b));
}

/** False when the patches differ only in knobs, positions, labels and comments. */
export function needsRecompile(before: Patch, after: Patch): boolean {
  if (before.voices !== after.voices || before.mode !== after.mode || before.tempo !== after.tempo) return true;
  if (before.tuning !== after.tuning && JSON.stringify(before.tuning) !== JSON.stringify(after.tuning)) return true;
  if (!sameControllers(before, after)) return true;
  if (before.subpatches.size !== after.subpatches.size || !sameGraph(after, before, after)) return true;
  return [...before.subpatches].some(([name, graph]) => !sameGraph(after, graph, after.subpatches.get(name)));
}

function settingOf(patch: Patch, name: string): Setting | undefined {
  const address = parseKnobName(name);
  if (!address) return undefined;
  const graph = address.subpatch === undefined ? patch : patch.subpatches.get(address.subpatch);
  const node = graph?.nodes.get(address.node);
  return node && (node.set.get(address.inlet) ?? portsOf(patch, node)?.inlets.get(address.inlet)?.initial);
}

/** Where a knob stands, by its name in a program's `controls`. */
export function knobValue(patch: Patch, name: string): number | undefined {
  const value = settingOf(patch, name);
  if (typeof value === 'number') return value;
  const [knob, member = 0] = parseMemberName(name) ?? [];
  const list = knob === undefined ? undefined : settingOf(patch, knob);
  return typeof list === 'object' ? list[member] : undefined;
}
