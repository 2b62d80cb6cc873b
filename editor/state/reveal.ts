import { type Graph, type Patch } from '../../patches/format/patch.ts';
import { type Problem } from '../../patches/format/problem.ts';
import { patch } from './document.ts';
import { selection, showLevel } from './selection.ts';

/** The nodes to open on the way to a subpatch's nearest use, if it is used at all. */
export function trailTo(within: Patch, subpatch: string): string[] | undefined {
  const trails = new Map<Graph, string[]>([[within, []]]);
  for (const [graph, trail] of trails) {
    for (const [id, { type }] of graph.nodes) {
      if (type === subpatch) return [...trail, id];
      const inner = within.subpatches.get(type);
      if (inner && !trails.has(inner)) trails.set(inner, [...trail, id]);
    }
  }
  return undefined;
}

/** Goes to the level that has a problem, and selects its node or cable. */
export function revealProblem({ subpatch, node, cable }: Problem): void {
  const trail = subpatch === undefined ? [] : trailTo(patch.value, subpatch);
  if (!trail) return;
  showLevel(trail);
  selection.value = { nodes: new Set(node === undefined ? [] : [node]), cable };
}

export function revealPath(path: string): void {
  const ids = path === '' ? [] : path.split('.');
  showLevel(ids.slice(0, -1));
  selection.value = { nodes: new Set(ids.slice(-1)) };
}
