import { graphlib, layout } from '@dagrejs/dagre';
import { type Cable } from '../format/patch.ts';
import { type Shape } from './node-geometry.ts';

/** Beyond this dagre takes seconds. */
const MOST_NODES_FOR_DAGRE = 150;

/** A node on its way to a place. */
export interface Box {
  readonly id: string;
  readonly shape: Shape;
  x: number;
  y: number;
}

function byDagre(boxes: readonly Box[], cables: readonly Cable[]): Box[][] {
  // Dagre keeps nodes in plain objects, so it gets numbers and not users' ids.
  const keys = new Map(boxes.map(({ id }, index) => [id, `n${index}`]));
  const graph = new graphlib.Graph().setGraph({ rankdir: 'LR', nodesep: 16, edgesep: 8 });
  boxes.forEach(({ shape }, index) => graph.setNode(`n${index}`, { width: 100, height: shape.height }));
  for (const { from, to } of cables) graph.setEdge(keys.get(from.node) ?? '', keys.get(to.node) ?? '', {});
  layout(graph);
  const columns = new Map<number, Box[]>();
  boxes.forEach((box, index) => {
    const { x, y } = graph.node(`n${index}`);
    box.y = Math.round(y - box.shape.height / 2);
    columns.set(x, [...(columns.get(x) ?? []), box]);
  });
  return [...columns].sort(([a], [b]) => a - b).map(([, column]) => column);
}

/** Each node comes one column after the last that feeds it. A loop is entered at its first node. */
function byDepth(boxes: readonly Box[], cables: readonly Cable[]): Box[][] {
  const waiting = new Map(boxes.map((box) => [box.id, { box, feeds: 0, targets: [] as string[] }]));
  for (const { from, to } of cables) {
    waiting.get(from.node)?.targets.push(to.node);
    const target = waiting.get(to.node);
    if (target) target.feeds++;
  }
  const columns: Box[][] = [];
  let ready = [...waiting.values()].filter(({ feeds }) => feeds === 0);
  while (waiting.size > 0) {
    if (ready.length === 0) ready = [...waiting.values()].slice(0, 1);
    for (const { box } of ready) waiting.delete(box.id);
    columns.push(ready.map(({ box }) => box));
    ready = ready
      .flatMap(({ targets }) => targets.flatMap((id) => waiting.get(id) ?? []))
      .filter((target) => --target.feeds === 0);
  }
  return columns;
}

/** Sorts nodes into columns from left to right along the signal's flow. */
export function intoColumns(boxes: readonly Box[], cables: readonly Cable[]): Box[][] {
  if (boxes.length === 0) return [];
  return (boxes.length <= MOST_NODES_FOR_DAGRE ? byDagre : byDepth)(boxes, cables);
}
