import { current, type Draft, enableMapSet, isDraft } from 'immer';
import { type Scope } from '../catalog/catalog.ts';
import { type Graph, type Patch } from '../format/patch.ts';

enableMapSet();

/** What an edit works on: a graph, and the patch that it is the top level or a subpatch of. */
export type GraphDraft = Draft<Graph>;
export type PatchDraft = Draft<Patch>;

/** A draft as it stands. Reading this is fast, and safe for the catalog, whose caches go by identity. */
export const plain = <Value>(value: Value): Value => (isDraft(value) ? current(value as Draft<Value>) : value);

export const scopeOf = (patch: Patch): Scope => ({ subpatches: plain(patch.subpatches) });

export const graphDrafts = (patch: PatchDraft): GraphDraft[] => [patch, ...patch.subpatches.values()];

/** The graph's name among the subpatches, or nothing for the top level. */
export function subpatchName(graph: GraphDraft, patch: PatchDraft): string | undefined {
  return graph === patch ? undefined : [...patch.subpatches].find(([, each]) => each === graph)?.[0];
}
