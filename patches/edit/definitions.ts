// The subpatches that a patch defines, as opposed to the nodes that use them.
import { castDraft, produce } from 'immer';
import { BUILT_IN, findType, type GraphType, type Scope } from '../catalog/catalog.ts';
import { type Graph, graphsOf, type Patch, type PatchNode } from '../format/patch.ts';
import { PatchError } from '../format/problem.ts';
import { dropReferences, moveReferences } from './panel-references.ts';
import { type GraphDraft, graphDrafts, type PatchDraft, plain, scopeOf, subpatchName } from './drafts.ts';
import { freshTypeName, renameKey } from './naming.ts';

export const typesIn = ({ nodes }: Pick<Graph, 'nodes'>): string[] => [...nodes.values()].map(({ type }) => type);

/** The subpatches among these types, and all that they use in turn. */
export function subpatchesNeeded({ subpatches }: Scope, types: Iterable<string>): Map<string, Graph> {
  const needed = new Map<string, Graph>();
  const pending = new Set(types);
  for (const type of pending) {
    const graph = subpatches.get(type);
    if (!graph) continue;
    needed.set(type, graph);
    for (const inner of typesIn(graph)) pending.add(inner);
  }
  return needed;
}

/** Visits every node of a type, in every graph. */
export function forEachUse(patch: PatchDraft, type: string, visit: (graph: GraphDraft, id: string) => void): void {
  for (const graph of graphDrafts(patch)) {
    for (const [id, node] of [...plain(graph.nodes)]) if (node.type === type) visit(graph, id);
  }
}

export function changeNode(graph: GraphDraft, id: string, change: Partial<PatchNode>): void {
  const node = graph.nodes.get(id);
  if (node) Object.assign(node, change);
}

export function refuseSelfContainment(graph: GraphDraft, patch: PatchDraft, types: Iterable<string>): void {
  const name = subpatchName(graph, patch);
  if (name === undefined || !subpatchesNeeded(scopeOf(patch), types).has(name)) return;
  throw new PatchError(`A subpatch cannot contain itself, so that cannot go inside “${graph.name ?? name}”.`);
}

/** Renames the patch's subpatches that would stand in for these built-in types, which are about to be used. */
export function uncoverBuiltIns(patch: PatchDraft, types: Iterable<string>): void {
  for (const type of new Set(types)) {
    if (!patch.subpatches.has(type) || !findType(BUILT_IN, type)) continue;
    const name = freshTypeName(scopeOf(patch), `my-${type}`);
    forEachUse(patch, type, (graph, id) => changeNode(graph, id, { type: name }));
    moveReferences(patch, (knob) => (knob.subpatch === type ? { ...knob, subpatch: name } : knob));
    // The same drafts, since an edit under way may hold one.
    patch.subpatches = renameKey(patch.subpatches, type, name);
  }
}

/** Drops those of these types, and of their parts, that nothing uses any more. */
export function dropUnused(patch: PatchDraft, types: Iterable<string>): void {
  const doubtful = subpatchesNeeded(scopeOf(patch), types);
  if (doubtful.size === 0) return;
  const kept = graphsOf(plain<Patch>(patch)).filter(([name]) => name === undefined || !doubtful.has(name));
  const used = subpatchesNeeded(
    scopeOf(patch),
    kept.flatMap(([, graph]) => typesIn(graph)),
  );
  for (const name of doubtful.keys()) if (!used.has(name)) patch.subpatches.delete(name);
  dropReferences(patch, ({ subpatch = '' }) => doubtful.has(subpatch) && !used.has(subpatch));
}

/** Copies a technique into the patch, and returns its name there. */
function adoptTechnique(patch: PatchDraft, { type, title, graph }: GraphType): string {
  uncoverBuiltIns(patch, typesIn(graph));
  const name = freshTypeName(scopeOf(patch), `my-${type}`);
  const { description, formula, family, example, nodes, cables } = graph;
  const copy = { name: `My ${title}`, description, formula, family, example, nodes, cables };
  patch.subpatches.set(name, castDraft(copy));
  return name;
}

/** Makes the node's type one of the patch's own subpatches, if it is a built-in technique. */
export function forkTechnique(graph: GraphDraft, patch: PatchDraft, id: string): void {
  const node = graph.nodes.get(id);
  const type = node && findType(scopeOf(patch), node.type);
  if (node && type?.kind === 'technique') node.type = adoptTechnique(patch, type);
}

/** The graph reached by opening each of these nodes in turn, as long as they are the patch's own subpatches. */
export function graphAt(patch: PatchDraft, trail: readonly string[]): GraphDraft {
  return trail.reduce<GraphDraft>((graph, id) => {
    const inner = patch.subpatches.get(graph.nodes.get(id)?.type ?? '');
    if (!inner) throw new PatchError(`There is no subpatch at "${id}".`);
    return inner;
  }, patch);
}

/** The patch with each technique on the way down forked, so that the graph at the end can be edited. */
export function withOwnCopies(patch: Patch, trail: readonly string[]): Patch {
  return trail.reduce(
    (each, id, depth) => produce(each, (draft) => forkTechnique(graphAt(draft, trail.slice(0, depth)), draft, id)),
    patch,
  );
}

/** Sets the title that a subpatch's nodes show. Its type stays, so the sound is not disturbed. */
export function nameSubpatch(patch: PatchDraft, type: string, title: string): void {
  const graph = patch.subpatches.get(type);
  if (graph && title.trim()) graph.name = title.trim();
}
