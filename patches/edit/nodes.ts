import { castDraft } from 'immer';
import { type OptionValue } from '../../nodes/definition/options.ts';
import { findType, OVERSAMPLE, type Scope } from '../catalog/catalog.ts';
import { portsOf } from '../catalog/ports.ts';
import { type PatchNode, type Point, type Setting } from '../format/patch.ts';
import { PatchError } from '../format/problem.ts';
import { dropReferences, moveReferences } from './panel-references.ts';
import { bridge, moveEnds, removeCables } from './cables.ts';
import { dropUnused, forEachUse, refuseSelfContainment } from './definitions.ts';
import { type GraphDraft, type PatchDraft, plain, scopeOf, subpatchName } from './drafts.ts';
import { freshName, isPortNode, refuseUnfitName, renameKey } from './naming.ts';

export const wholePoint = ([x, y]: Point): [number, number] => [Math.round(x) || 0, Math.round(y) || 0];

export const newNode = (type: string, details: Partial<PatchNode> = {}): PatchNode => ({
  type,
  options: new Map(),
  set: new Map(),
  ...details,
});

/** Returns the new node's id. */
export function addNode(graph: GraphDraft, patch: PatchDraft, type: string, at: Point): string {
  const found = findType(scopeOf(patch), type);
  if (!found) throw new PatchError(`There is no node type "${type}".`);
  refuseSelfContainment(graph, patch, [type]);
  const id = freshName(type, (name) => graph.nodes.has(name));
  const options = new Map<string, OptionValue>();
  for (const [name, option] of found.options) {
    if (option.kind === 'choice' && option.whenAdded !== undefined) options.set(name, option.whenAdded);
  }
  graph.nodes.set(id, castDraft(newNode(type, { options, at: wholePoint(at) })));
  return id;
}

/** Renames a port or option at every use of its subpatch or, with no new name, removes it there. */
function changeFace(patch: PatchDraft, subpatch: string, kind: string, name: string, newName?: string): void {
  const side = kind === 'inlet' ? 'to' : kind === 'outlet' ? 'from' : undefined;
  const changed = <Value>(values: ReadonlyMap<string, Value>): Map<string, Value> =>
    newName === undefined ? new Map([...values].filter(([key]) => key !== name)) : renameKey(values, name, newName);

  forEachUse(patch, subpatch, (graph, id) => {
    const node = graph.nodes.get(id);
    const owner = subpatchName(graph, patch);
    moveReferences(patch, (knob) => {
      if (knob.subpatch !== owner || knob.node !== id || knob.inlet !== name) return knob;
      return newName === undefined ? undefined : { ...knob, inlet: newName };
    });
    if (kind === 'inlet' && node?.set.has(name)) node.set = changed(node.set);
    if (kind === 'option' && node?.options.has(name)) node.options = changed(plain(node.options));
    if (!side) return;
    if (newName === undefined) removeCables(graph, (cable) => cable[side].node === id && cable[side].port === name);
    else {
      moveEnds(graph, (end, at) =>
        at === side && end.node === id && end.port === name ? { node: id, port: newName } : undefined,
      );
    }
  });
}

/** With `heal`, what fed each node is joined to what it fed. */
export function removeNodes(graph: GraphDraft, patch: PatchDraft, ids: Iterable<string>, heal = false): void {
  const subpatch = subpatchName(graph, patch);
  const scope = scopeOf(patch);
  const removed = new Map<string, string>();
  for (const id of ids) {
    const node = graph.nodes.get(id);
    if (!node) continue;
    if (heal) {
      bridge(graph, scope, id);
      removeCables(graph, ({ from, to }) => from.node === id || to.node === id);
    }
    if (subpatch !== undefined && isPortNode(node)) changeFace(patch, subpatch, node.type, id);
    removed.set(id, node.type);
    graph.nodes.delete(id);
  }
  removeCables(graph, ({ from, to }) => removed.has(from.node) || removed.has(to.node));
  dropReferences(patch, (knob) => knob.subpatch === subpatch && removed.has(knob.node));
  dropUnused(patch, removed.values());
}

export function placeNodes(graph: GraphDraft, places: Iterable<readonly [id: string, at: Point]>): void {
  for (const [id, at] of places) {
    const node = graph.nodes.get(id);
    const [x, y] = wholePoint(at);
    if (node && (node.at?.[0] !== x || node.at[1] !== y)) node.at = [x, y];
  }
}

export function moveNodes(graph: GraphDraft, ids: Iterable<string>, [right, down]: Point): void {
  for (const id of ids) {
    const [x, y] = graph.nodes.get(id)?.at ?? [0, 0];
    placeNodes(graph, [[id, [x + right, y + down]]]);
  }
}

/** With no value, the knob goes back to its default. */
export function setKnob(graph: GraphDraft, id: string, inlet: string, value: Setting | undefined): void {
  if (![value ?? 0].flat().every(Number.isFinite)) throw new PatchError('A knob takes a finite number.');
  if (value === undefined) graph.nodes.get(id)?.set.delete(inlet);
  else graph.nodes.get(id)?.set.set(inlet, castDraft(value));
}

/** Ports that the new value takes away lose their cables and knobs, unless it makes no node at all. */
export function setOption(graph: GraphDraft, scope: Scope, id: string, name: string, value?: OptionValue): void {
  const node = graph.nodes.get(id);
  if (!node || JSON.stringify(node.options.get(name)) === JSON.stringify(value)) return;
  if (value === undefined) node.options.delete(name);
  else node.options.set(name, castDraft(value));
  const ports = portsOf(scope, plain(node));
  if (!ports || ports.error) return;
  for (const inlet of [...node.set.keys()]) if (!ports.inlets.has(inlet)) node.set.delete(inlet);
  removeCables(
    graph,
    ({ from, to }) =>
      (to.node === id && !ports.inlets.has(to.port)) || (from.node === id && !ports.outlets.includes(from.port)),
  );
}

/** Empty text removes the label. */
export function setLabel(graph: GraphDraft, id: string, text: string): void {
  const node = graph.nodes.get(id);
  if (node && text.trim()) node.label = text.trim();
  else if (node) delete node.label;
}

/** Turns the switch on for all of the nodes, or off if it is on for all of them already. */
export function toggleSwitch(graph: GraphDraft, ids: Iterable<string>, name: 'bypass' | 'mute'): void {
  const nodes = [...ids].flatMap((id) => graph.nodes.get(id) ?? []).filter(({ type }) => type !== 'comment');
  const on = !nodes.every((node) => node[name]);
  for (const node of nodes) {
    if (on) node[name] = true;
    else if (name === 'bypass') delete node.bypass;
    else delete node.mute;
  }
}

/** Changes a node's id. If that names a port, the cables and knobs outside the subpatch follow. */
export function renameNode(graph: GraphDraft, patch: PatchDraft, id: string, newId: string): void {
  const node = graph.nodes.get(id);
  if (!node || id === newId) return;
  refuseUnfitName(newId);
  if (graph.nodes.has(newId) || (node.type === 'option' && newId === OVERSAMPLE)) {
    throw new PatchError(`The name "${newId}" is taken here.`);
  }
  const subpatch = subpatchName(graph, patch);
  if (subpatch !== undefined && isPortNode(node)) changeFace(patch, subpatch, node.type, id, newId);
  moveReferences(patch, (knob) => (knob.subpatch === subpatch && knob.node === id ? { ...knob, node: newId } : knob));
  graph.nodes = renameKey(plain(graph.nodes), id, newId);
  moveEnds(graph, ({ node: owner, port }) => (owner === id ? { node: newId, port } : undefined));
}
