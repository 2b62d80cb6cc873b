// Taking a cable round the nodes that would hide it.
import { type Rectangle } from '../../patches/edit/free-space.ts';
import { type Point } from '../../patches/format/patch.ts';
import { curve, pointsAlong, type Route, through } from './cable-routes.ts';

const CLEARANCE = 7;
/** Cables that take the same way lie this far apart. */
const STRAND_PITCH = 3;
const STRANDS = 3;
const MOST_DETOURS = 6;
/** A cable may touch the edge of the node that it starts or ends at. */
const EDGE = 1;

const covers = ({ x, y, width, height }: Rectangle, [across, down]: Point): boolean =>
  across > x + EDGE && across < x + width - EDGE && down > y - EDGE && down < y + height + EDGE;

/** The first node that a route passes behind. */
export function nodeHiding(route: Route, nodes: readonly Rectangle[]): Rectangle | undefined {
  const [xs, ys] = [0, 1].map((axis) => route.points.map((point) => point[axis]));
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const near = nodes.filter(
    ({ x, y, width, height }) => x < right && x + width > left && y - EDGE < bottom && y + height + EDGE > top,
  );
  for (const point of near.length > 0 ? pointsAlong(route) : []) {
    const found = near.find((node) => covers(node, point));
    if (found) return found;
  }
  return undefined;
}

/** Two points between which a cable can run level past a node, as near to its way as there is room. */
function wayPast(node: Rectangle, from: Point, to: Point, nodes: readonly Rectangle[], spread: number): Point[] {
  const [left, right] = [node.x - CLEARANCE / 2, node.x + node.width + CLEARANCE / 2];
  // A node that reaches over one of the ends is passed at that end's height.
  if (left <= from[0]) return right < to[0] ? [[right, from[1]]] : [];
  if (right >= to[0]) return [[left, to[1]]];
  const column = nodes.filter(({ x, width }) => x < right && x + width > left);
  const isFree = (lane: number): boolean => column.every(({ y, height }) => lane <= y - 3 || lane >= y + height + 3);
  const detour = (lane: number): number =>
    Math.abs(lane - from[1]) + Math.abs(lane - to[1]) + Math.abs(2 * lane - from[1] - to[1]) / 100;
  const lanes = column
    .flatMap(({ y, height }) => [y - CLEARANCE - spread, y + height + CLEARANCE + spread])
    .filter(isFree);
  const [lane] = lanes.sort((a, b) => detour(a) - detour(b));
  return [
    [left, lane],
    [right, lane],
  ];
}

/** A way from left to right that no node hides, or the plain curve if there is none. */
export function wayRound(from: Point, to: Point, nodes: readonly Rectangle[], strand: number): Route {
  const stops = [from, to];
  const plain = curve(from, to);
  for (let [leg, detours] = [0, 0]; leg < stops.length - 1;) {
    const [start, end] = stops.slice(leg);
    const node = nodeHiding(detours > 0 ? through([start, end]) : plain, nodes);
    if (!node) leg++;
    else {
      const past = wayPast(node, start, end, nodes, STRAND_PITCH * (strand % STRANDS));
      if (past.length === 0 || ++detours > MOST_DETOURS) return { ...plain, isHidden: true };
      stops.splice(leg + 1, 0, ...past);
    }
  }
  return stops.length > 2 ? through(stops) : plain;
}
