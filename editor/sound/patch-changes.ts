// Copying a large patch to a worker would hold the page up at each edit, so only what has changed is sent.
import { type Graph, type Patch, type PatchNode } from '../../patches/format/patch.ts';

/** A node whose options, which may hold megabytes of sound, are left out if they are as they were. */
type ChangedNode = readonly [id: string, node: Omit<PatchNode, 'options'>, options?: PatchNode['options']];
/** In order: an id for each node that is as it was, and the others changed. */
type Nodes = readonly (string | ChangedNode)[];

export interface PatchChanges {
  readonly fields: Partial<Patch>;
  readonly nodes: Nodes;
  /** All of them, if any has changed. */
  readonly subpatches?: readonly (readonly [name: string, graph: Omit<Graph, 'nodes'>, nodes: Nodes])[];
}

function nodesBetween(before: Graph | undefined, after: Graph['nodes']): Nodes {
  return [...after].map(([id, node]) => {
    const [old, { options, ...rest }] = [before?.nodes.get(id), node];
    return old === node ? id : old?.options === options ? [id, rest] : [id, rest, options];
  });
}

function applyNodes(before: Graph | undefined, nodes: Nodes): Graph['nodes'] {
  const oldNode = (id: string): PatchNode => before?.nodes.get(id) as PatchNode;
  return new Map(
    nodes.map((each) =>
      typeof each === 'string'
        ? [each, oldNode(each)]
        : [each[0], { ...each[1], options: each[2] ?? oldNode(each[0]).options }],
    ),
  );
}

export function changesBetween(before: Patch | undefined, after: Patch): PatchChanges {
  const names = Object.keys({ ...before, ...after }) as (keyof Patch)[];
  const changed = names.filter((name) => name !== 'nodes' && name !== 'subpatches' && before?.[name] !== after[name]);
  return {
    fields: Object.fromEntries(changed.map((name) => [name, after[name]])),
    nodes: nodesBetween(before, after.nodes),
    subpatches:
      before?.subpatches === after.subpatches
        ? undefined
        : [...after.subpatches].map(([name, { nodes, ...graph }]) => [
            name,
            graph,
            nodesBetween(before?.subpatches.get(name), nodes),
          ]),
  };
}

export function applyChanges(before: Patch, { fields, nodes, subpatches }: PatchChanges): Patch {
  const graphs = subpatches?.map(
    ([name, graph, own]) => [name, { ...graph, nodes: applyNodes(before.subpatches.get(name), own) }] as const,
  );
  return {
    ...before,
    ...fields,
    nodes: applyNodes(before, nodes),
    subpatches: graphs ? new Map(graphs) : before.subpatches,
  };
}
