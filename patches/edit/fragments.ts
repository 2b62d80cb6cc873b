// A fragment is part of a graph as a patch of its own. It is what the clipboard and the palette hold.
import { castDraft } from 'immer';
import { type Scope } from '../catalog/catalog.ts';
import { emptyPatch, type Graph, type Patch, type Point } from '../format/patch.ts';
import { writePatch } from '../files/write.ts';
import { refuseSelfContainment, subpatchesNeeded, typesIn, uncoverBuiltIns } from './definitions.ts';
import { type GraphDraft, type PatchDraft, plain, scopeOf } from './drafts.ts';
import { freshName, freshTypeName } from './naming.ts';
import { wholePoint } from './nodes.ts';

type Wiring = Pick<Graph, 'nodes' | 'cables'>;

/** These nodes, the cables between them, and the subpatches that they need. */
export function copyNodes(graph: Graph, scope: Scope, ids: ReadonlySet<string>): Patch {
  const nodes = new Map([...graph.nodes].filter(([id]) => ids.has(id)));
  const cables = graph.cables.filter(({ from, to }) => nodes.has(from.node) && nodes.has(to.node));
  return { ...emptyPatch(), nodes, cables, subpatches: subpatchesNeeded(scope, typesIn({ nodes })) };
}

export function topLeft({ nodes }: Pick<Graph, 'nodes'>): Point {
  const places = [...nodes.values()].flatMap(({ at }) => (at ? [at] : []));
  return places.reduce(([left, top], [x, y]) => [Math.min(left, x), Math.min(top, y)], places[0] ?? [0, 0]);
}

function retyped<Whole extends Wiring>(graph: Whole, names: ReadonlyMap<string, string>): Whole {
  const nodes = [...graph.nodes].map(
    ([id, node]) => [id, { ...node, type: names.get(node.type) ?? node.type }] as const,
  );
  return { ...graph, nodes: new Map(nodes) };
}

/** Equal for two subpatches that are the same all the way down. */
const spelling = (scope: Scope, name: string): string =>
  writePatch({ ...emptyPatch(), subpatches: subpatchesNeeded(scope, [name]) });

/** Brings a fragment's subpatches in, sharing those that the patch has already. Returns their names there. */
function adoptSubpatches(patch: PatchDraft, fragment: Patch): Map<string, string> {
  const needed = subpatchesNeeded(fragment, typesIn(fragment));
  const used = [fragment, ...needed.values()].flatMap(typesIn);
  uncoverBuiltIns(
    patch,
    used.filter((type) => !needed.has(type)),
  );
  const scope = scopeOf(patch);
  const added = [...needed].filter(([name]) => spelling(scope, name) !== spelling(fragment, name));
  const names = new Map<string, string>();
  const taken = new Map(scope.subpatches);
  for (const [name, graph] of added) {
    const fresh = freshTypeName({ subpatches: taken }, name);
    names.set(name, fresh);
    taken.set(fresh, graph);
  }
  for (const [name, graph] of added) patch.subpatches.set(names.get(name) ?? name, castDraft(retyped(graph, names)));
  return names;
}

/** Adds nodes and their cables with their top left corner at a point. Returns each one's new id by its old one. */
export function addWiring(graph: GraphDraft, wiring: Wiring, [x, y]: Point): Map<string, string> {
  const [left, top] = topLeft(wiring);
  const ids = new Map<string, string>();
  for (const [id, node] of wiring.nodes) {
    const fresh = freshName(id, (name) => graph.nodes.has(name));
    const at = node.at && wholePoint([node.at[0] - left + x, node.at[1] - top + y]);
    ids.set(id, fresh);
    graph.nodes.set(fresh, castDraft({ ...node, at }));
  }
  const cables = wiring.cables.flatMap(({ from, to }) => {
    const [source, target] = [ids.get(from.node), ids.get(to.node)];
    return source && target ? [{ from: { ...from, node: source }, to: { ...to, node: target } }] : [];
  });
  if (cables.length > 0) graph.cables = [...plain(graph.cables), ...cables];
  return ids;
}

/** Returns the ids of the new nodes. */
export function paste(graph: GraphDraft, patch: PatchDraft, fragment: Patch, at: Point): string[] {
  const adopted = retyped(fragment, adoptSubpatches(patch, fragment));
  refuseSelfContainment(graph, patch, typesIn(adopted));
  return [...addWiring(graph, adopted, at).values()];
}

/** Copies keep the cables that feed the originals. Returns their ids. */
export function duplicate(graph: GraphDraft, patch: PatchDraft, ids: ReadonlySet<string>, offset: Point): string[] {
  const before = plain<Graph>(graph);
  const fragment = copyNodes(before, scopeOf(patch), ids);
  const [left, top] = topLeft(fragment);
  const copies = addWiring(graph, fragment, [left + offset[0], top + offset[1]]);
  const feeds = before.cables.flatMap(({ from, to }) => {
    const copy = copies.get(to.node);
    return copy && !ids.has(from.node) ? [{ from, to: { ...to, node: copy } }] : [];
  });
  if (feeds.length > 0) graph.cables = [...plain(graph.cables), ...feeds];
  return [...copies.values()];
}
