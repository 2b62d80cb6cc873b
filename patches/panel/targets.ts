import { type Inlet } from '../../nodes/inlets.ts';
import { type ChoiceOption } from '../../nodes/options.ts';
import { findType } from '../catalog/catalog.ts';
import { optionValues, portsOf } from '../catalog/ports.ts';
import { type PanelControl, parsePort, type Patch } from '../format/patch.ts';

/** What a panel control or a preset sets, with its present value. */
export type Target = { readonly node: string; readonly name: string } & (
  | { readonly kind: 'knob'; readonly inlet: Inlet; readonly value: number }
  | { readonly kind: 'choice'; readonly option: ChoiceOption; readonly value: string | number }
);

/** Finds `node.name` among the top level's knobs and choice options. A knob that a cable replaces is not there. */
export function findTarget(patch: Patch, target: string): Target | undefined {
  const { node: id = '', port: name = '' } = parsePort(target) ?? {};
  const node = patch.nodes.get(id);
  const type = node && findType(patch, node.type);
  if (!node || !type) return undefined;
  const inlet = portsOf(patch, node)?.inlets.get(name);
  if (inlet?.knob && !patch.cables.some(({ to }) => to.node === id && to.port === name)) {
    return { kind: 'knob', node: id, name, inlet, value: node.set.get(name) ?? inlet.initial };
  }
  const option = type.options.get(name);
  if (option?.kind !== 'choice') return undefined;
  return { kind: 'choice', node: id, name, option, value: optionValues(type, node)[name] as string | number };
}

export function targetsOf(control: PanelControl): string[] {
  if (control.kind === 'vowels') return ['f1', 'f2', 'free'].map((inlet) => `${control.node}.${inlet}`);
  return control.kind === 'xy' ? [control.x, control.y] : [control.target];
}
