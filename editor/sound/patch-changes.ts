// Copying a large patch to a worker would hold the page up at each edit, so only what has changed is sent.
import { type Patch, type PatchNode } from '../../patches/format/patch.ts';

export interface PatchChanges {
  readonly fields: Partial<Patch>;
  /** In order: an id for each node that is as it was, and the others whole. */
  readonly nodes: readonly (string | readonly [string, PatchNode])[];
}

export function changesBetween(before: Patch | undefined, after: Patch): PatchChanges {
  const names = Object.keys({ ...before, ...after }) as (keyof Patch)[];
  const changed = names.filter((name) => name !== 'nodes' && before?.[name] !== after[name]);
  return {
    fields: Object.fromEntries(changed.map((name) => [name, after[name]])),
    nodes: [...after.nodes].map(([id, node]) => (before?.nodes.get(id) === node ? id : [id, node])),
  };
}

export function applyChanges(before: Patch, { fields, nodes }: PatchChanges): Patch {
  const whole = nodes.map((each) =>
    typeof each === 'string' ? ([each, before.nodes.get(each) as PatchNode] as const) : each,
  );
  return { ...before, ...fields, nodes: new Map(whole) };
}
