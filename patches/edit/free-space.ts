import { type Scope } from '../catalog/catalog.ts';
import { type Graph, type Point } from '../format/patch.ts';
import { type GraphDraft, plain } from './drafts.ts';
import { moveNodes } from './nodes.ts';
import { shapesOf } from './node-geometry.ts';

const GAP = 16;

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export const overlap = (a: Rectangle, b: Rectangle, gap = 0): boolean =>
  a.x < b.x + b.width + gap && b.x < a.x + a.width + gap && a.y < b.y + b.height + gap && b.y < a.y + a.height + gap;

export function bounds(rectangles: Iterable<Rectangle>): Rectangle | undefined {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of rectangles) {
    [left, top] = [Math.min(left, x), Math.min(top, y)];
    [right, bottom] = [Math.max(right, x + width), Math.max(bottom, y + height)];
  }
  return left === Infinity ? undefined : { x: left, y: top, width: right - left, height: bottom - top };
}

export function rectanglesOf(graph: Graph, scope: Scope): Map<string, Rectangle> {
  return new Map(
    [...shapesOf(graph, scope)].map(([id, { width, height }]) => {
      const [x, y] = graph.nodes.get(id)?.at ?? [0, 0];
      return [id, { x, y, width, height }];
    }),
  );
}

/** The shortest move, on rings of growing size, that takes a rectangle clear of the others. */
function wayOut(block: Rectangle, others: readonly Rectangle[]): Point {
  const directions = [0, 2, 6, 1, 7, 4, 3, 5].map((eighth) => (eighth * Math.PI) / 4);
  for (let distance = 0; ; distance += GAP + distance / 16) {
    for (const angle of directions) {
      const [right, down] = [distance * Math.cos(angle), distance * Math.sin(angle)];
      const moved = { ...block, x: block.x + right, y: block.y + down };
      if (!others.some((other) => overlap(moved, other, GAP))) return [right, down];
    }
  }
}

/** Moves nodes, together, to the nearest place where they cover no others. */
export function moveClear(graph: GraphDraft, scope: Scope, ids: readonly string[]): void {
  const others = rectanglesOf(plain(graph), scope);
  const block = bounds(ids.flatMap((id) => others.get(id) ?? []));
  for (const id of ids) others.delete(id);
  if (block) moveNodes(graph, ids, wayOut(block, [...others.values()]));
}

/** If nodes cover others, pushes everything from their left edge onwards to the right of them. */
export function pushAside(graph: GraphDraft, scope: Scope, ids: readonly string[]): void {
  const others = rectanglesOf(plain(graph), scope);
  const block = bounds(ids.flatMap((id) => others.get(id) ?? []));
  for (const id of ids) others.delete(id);
  if (!block) return;
  const later = [...others].filter(([, { x, width }]) => x + width > block.x);
  const covered = bounds(later.map(([, each]) => each).filter((each) => overlap(block, each, GAP / 2)));
  if (covered) moveNodes(graph, new Map(later).keys(), [block.x + block.width + 2 * GAP - covered.x, 0]);
}
