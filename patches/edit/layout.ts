import { type Scope } from '../catalog/catalog.ts';
import { type Cable, type Graph, type Point } from '../format/patch.ts';
import { type Box, intoColumns } from './columns.ts';
import { shapesOf } from './shape.ts';
import { untangle } from './untangle.ts';

const COLUMN_GAP = 34;
const BAND_GAP = 52;
const COMMENT_GAP = 20;
/** The canvas in a 1440 × 900 window. */
const SCREEN = { width: 900, height: 520 };
/** A patch that shows at this zoom can be read, so it is not folded. */
const READABLE_ZOOM = 0.72;
/** The share of zoom that one more cable running back to the left must win. */
const RETURN_COST = 0.04;

const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);
const widthOf = (column: readonly Box[]): number => largest(column.map(({ shape }) => shape.width));
const bottomOf = (boxes: readonly Box[]): number => largest(boxes.map(({ y, shape }) => y + shape.height));

/** Folds a long run of columns into bands, like lines of text, where few cables are cut and the zoom gains most. */
function fold(columns: Box[][], cables: readonly Cable[]): Box[][][] {
  const indexOf = new Map(columns.flatMap((column, index) => column.map(({ id }) => [id, index] as const)));
  const spans = cables.map(({ from, to }) => [indexOf.get(from.node) ?? 0, indexOf.get(to.node) ?? 0]);
  const sizes = columns.map((column) => ({
    width: widthOf(column) + COLUMN_GAP,
    height: column.reduce((sum, { shape }) => sum + shape.height + 28, 0),
  }));
  const whole = sizes.reduce((sum, { width }) => sum + width, 0);

  let best = { score: -Infinity, bands: [columns] };
  for (let limit = whole; limit > SCREEN.width / 2; limit *= 0.96) {
    const bands: Box[][][] = [];
    const extents: { width: number; height: number }[] = [];
    const bandOf = sizes.map(({ width, height }, index) => {
      if (index === 0 || extents[extents.length - 1].width + width > limit) {
        bands.push([]);
        extents.push({ width: 0, height: 0 });
      }
      const extent = extents[extents.length - 1];
      Object.assign(extent, { width: extent.width + width, height: Math.max(extent.height, height) });
      bands[bands.length - 1].push(columns[index]);
      return bands.length;
    });
    const height = extents.reduce((sum, extent) => sum + extent.height + BAND_GAP, -BAND_GAP);
    const zoom = Math.min(1, SCREEN.width / largest(extents.map(({ width }) => width)), SCREEN.height / height);
    if (bands.length === 1 && zoom >= READABLE_ZOOM) break;
    const returns = spans.filter(([from, to]) => bandOf[from] !== bandOf[to]).length;
    const score = zoom * (1 - Math.min(0.5, RETURN_COST * returns));
    if (score > best.score) best = { score, bands };
  }
  return best.bands;
}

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

function placeBand(columns: readonly Box[][], cables: readonly Cable[], top: number): number {
  let x = 0;
  for (const column of columns) {
    const width = widthOf(column);
    for (const box of column) box.x = x + (width - box.shape.width) / 2;
    x += width + COLUMN_GAP;
  }
  untangle(columns, cables);
  const boxes = columns.flat();
  const shift = top + largest(boxes.map(({ y }) => -y));
  for (const box of boxes) box.y += shift;
  return bottomOf(boxes) + BAND_GAP;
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
  if (wired.length > 0) for (const band of fold(intoColumns(wired, cables), cables)) top = placeBand(band, cables, top);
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
