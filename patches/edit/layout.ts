import { type Scope } from '../catalog/catalog.ts';
import { type Cable, type Graph, type Point } from '../format/patch.ts';
import { type Box, intoColumns } from './columns.ts';
import { type Band, BAND_GAP, fold, largest, legibility, measureColumns, SCREEN } from './wrap-columns.ts';
import { shapesOf } from './node-geometry.ts';
import { untangle } from './untangle.ts';

const COMMENT_GAP = 20;

const bottomOf = (boxes: readonly Box[]): number => largest(boxes.map(({ y, shape }) => y + shape.height));

/** Sets boxes out in rows from a height down, and returns where the next thing can start. */
function flow(boxes: readonly Box[], top: number, width: number): number {
  let [x, y, next] = [0, top, top];
  for (const box of boxes) {
    if (x > 0 && x + box.shape.width > width) [x, y] = [0, next];
    Object.assign(box, { x, y });
    x += box.shape.width + COMMENT_GAP;
    next = Math.max(next, y + box.shape.height + COMMENT_GAP);
  }
  return next;
}

function placeBand(band: Band, cables: readonly Cable[], top: number): number {
  let x = 0;
  for (const { boxes, width, gap } of band) {
    // The first column is flush left, so that cables which come back to it pass clear of all its nodes.
    for (const box of boxes) box.x = x === 0 ? 0 : x + (width - box.shape.width) / 2;
    x += width + gap;
  }
  const columns = band.map(({ boxes }) => boxes);
  untangle(columns, cables);
  const boxes = columns.flat();
  const shift = top + largest(boxes.map(({ y }) => -y));
  for (const box of boxes) box.y += shift;
  return bottomOf(boxes) + BAND_GAP;
}

/** Heights are known only once the nodes are placed, so a promising fold is tried against the straight run. */
function placeWired(boxes: readonly Box[], cables: readonly Cable[], top: number): number {
  const columns = measureColumns(intoColumns(boxes, cables), cables);
  const folded = fold(columns);
  const [best] = (folded.length > 1 ? [[columns], folded] : [folded])
    .map((bands) => {
      const bottom = bands.reduce((next, band) => placeBand(band, cables, next), top);
      return { bottom, score: legibility(bands, bottom - BAND_GAP), places: boxes.map(({ x, y }) => ({ x, y })) };
    })
    .sort((a, b) => b.score - a.score);
  boxes.forEach((box, index) => Object.assign(box, best.places[index]));
  return best.bottom;
}

/** A tidy place for every node: comments on top, then the signal from left to right, then nodes without cables. */
export function layOut(graph: Graph, scope: Scope): Map<string, Point> {
  const boxes = [...shapesOf(graph, scope)].map(([id, shape]): Box => ({ id, shape, x: 0, y: 0 }));
  const cables = graph.cables.filter(
    ({ from, to }) => from.node !== to.node && graph.nodes.has(from.node) && graph.nodes.has(to.node),
  );
  const joined = new Set(cables.flatMap(({ from, to }) => [from.node, to.node]));
  const isComment = ({ id }: Box): boolean => graph.nodes.get(id)?.type === 'comment' && !joined.has(id);
  const wired = boxes.filter(({ id }) => joined.has(id));
  const loose = boxes.filter((box) => !joined.has(box.id) && !isComment(box));

  let top = flow(boxes.filter(isComment), 0, SCREEN.width);
  if (wired.length > 0) top = placeWired(wired, cables, top);
  flow(loose, top, Math.max(SCREEN.width, 150 * Math.sqrt(loose.length)));
  return new Map(boxes.map(({ id, x, y }) => [id, [x, y]]));
}

/** Places for the nodes that have none, below those that have. */
export function layOutUnplaced(graph: Graph, scope: Scope): Map<string, Point> {
  const placed = [...shapesOf(graph, scope)].flatMap(([id, shape]): Box[] => {
    const at = graph.nodes.get(id)?.at;
    return at ? [{ id, shape, x: at[0], y: at[1] }] : [];
  });
  const [left, top] = placed.length > 0 ? [-largest(placed.map(({ x }) => -x)), bottomOf(placed) + BAND_GAP] : [0, 0];
  return layOutPart(graph, scope, (id) => !graph.nodes.get(id)?.at, [left, top]);
}

/** Tidies some of the nodes, as a block with its corner at a point. */
export function layOutPart(
  graph: Graph,
  scope: Scope,
  isIncluded: (id: string) => boolean,
  [left, top]: Point,
): Map<string, Point> {
  const nodes = new Map([...graph.nodes].filter(([id]) => isIncluded(id)));
  return new Map([...layOut({ ...graph, nodes }, scope)].map(([id, [x, y]]) => [id, [left + x, top + y]]));
}
