import { type Inlet } from '../../nodes/definition/inlets.ts';
import { type ChoiceOption } from '../../nodes/definition/options.ts';
import { findType } from '../catalog/catalog.ts';
import { optionValues, portsOf } from '../catalog/ports.ts';
import { type PanelControl, parsePort, type Patch } from '../format/patch.ts';

export const PAD_INLETS = ['f1', 'f2', 'free'] as const;

/** What a panel control or a preset sets, with its present value. */
export type Target = { readonly node: string; readonly name: string } & (
  | { readonly kind: 'knob'; readonly inlet: Inlet; readonly value: number }
  | { readonly kind: 'choice'; readonly option: ChoiceOption; readonly value: string | number }
);

export type KnobTarget = Extract<Target, { kind: 'knob' }>;

/** Finds `node.name` among the top level's knobs and choice options. A knob that a cable or a list replaces is not there. */
export function findTarget(patch: Patch, target: string): Target | undefined {
  const { node: id = '', port: name = '' } = parsePort(target) ?? {};
  const node = patch.nodes.get(id);
  const type = node && findType(patch, node.type);
  if (!node || !type) return undefined;
  const inlet = portsOf(patch, node)?.inlets.get(name);
  const value = node.set.get(name);
  if (inlet?.knob && typeof value !== 'object' && !patch.cables.some(({ to }) => to.node === id && to.port === name)) {
    return { kind: 'knob', node: id, name, inlet, value: value ?? inlet.initial };
  }
  const option = type.options.get(name);
  if (option?.kind !== 'choice') return undefined;
  return { kind: 'choice', node: id, name, option, value: optionValues(type, node)[name] as string | number };
}

export function targetsOf(control: PanelControl): string[] {
  if (control.kind === 'vowels') return PAD_INLETS.map((inlet) => `${control.node}.${inlet}`);
  if (control.kind === 'lyrics') return [`${control.node}.restart`];
  return control.kind === 'xy' ? [control.x, control.y] : [control.target];
}

/** Everything that a panel could control, as `node.name`. */
export function listTargets(patch: Patch): Target[] {
  return [...patch.nodes].flatMap(([id, node]) => {
    const names = [
      ...(portsOf(patch, node)?.inlets.keys() ?? []),
      ...(findType(patch, node.type)?.options.keys() ?? []),
    ];
    return [...new Set(names)].flatMap((name) => findTarget(patch, `${id}.${name}`) ?? []);
  });
}

/** An inlet with the range that a panel's knob gives it. A range that is made to start at 0 or below is linear. */
export function travelOf(inlet: Inlet, control: PanelControl | undefined): Inlet {
  if (control?.kind !== 'knob') return inlet;
  const { min = inlet.min, max = inlet.max } = control;
  return { ...inlet, min, max, taper: (control.min ?? 1) > 0 ? inlet.taper : 'linear' };
}

/** A value node's knob goes by the node's name, and any other by its own. */
function titleOf(patch: Patch, { node: id, name }: Pick<Target, 'node' | 'name'>): string {
  const node = patch.nodes.get(id);
  return node?.type === 'value' ? (node.label ?? id) : name;
}

/** What a pad's two knobs are called: the halves of a label like "Size and colour", or else their own titles. */
export function axisTitles(patch: Patch, label: string, targets: readonly Pick<Target, 'node' | 'name'>[]): string[] {
  const halves = label.split(' and ');
  return halves.length === 2 ? halves : targets.map((target) => titleOf(patch, target));
}

export function labelOf(patch: Patch, control: PanelControl): string {
  if (control.label) return control.label;
  if ('node' in control) return control.kind === 'vowels' ? 'Vowel plane' : 'Lyrics';
  const ports = targetsOf(control).flatMap((target) => parsePort(target) ?? []);
  return ports.map(({ node, port }) => titleOf(patch, { node, name: port })).join(' and ');
}
