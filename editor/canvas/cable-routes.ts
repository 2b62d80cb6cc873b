import { type Rectangle } from '../../patches/edit/free-space.ts';
import { type Point } from '../../patches/format/patch.ts';

const STUB = 12;
const CORNER = 9;
const LANE_CLEARANCE = 14;
const STRANDS = 5;
const STRAND_PITCH = 4;
const SAMPLE_PITCH = 10;

/** The way that a cable takes: a curve to the right, or a run back to the left with rounded corners. */
export interface Route {
  /** SVG path data, measured from the first point, so that it stays the same when both ends move together. */
  readonly path: string;
  readonly middle: Point;
  /** The four control points of a plain curve, or else more points that straight lines would join. */
  readonly points: readonly Point[];
  /** Part of it lies behind a node. */
  readonly isHidden?: boolean;
}

export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const between = (a: Point, b: Point, t: number): Point => [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];
export const seenFrom = (origin: Point, [x, y]: Point): Point => [x - origin[0], y - origin[1]];

export const runsBack = (from: Point, to: Point): boolean => to[0] < from[0] - 4;

export function curve(from: Point, to: Point): Route {
  const reach = Math.max(Math.abs(to[0] - from[0]) / 2, Math.min(24, Math.abs(to[1] - from[1]) / 4));
  const points: Point[] = [from, [from[0] + reach, from[1]], [to[0] - reach, to[1]], to];
  const [x, y] = seenFrom(from, to);
  return { path: `M0,0C${reach},0 ${x - reach},${y} ${x},${y}`, middle: between(from, to, 0.5), points };
}

/** Curves from stop to stop, level at each and never overshooting. */
export function through(stops: readonly Point[]): Route {
  const legs = stops.slice(1).map((end, index): Point[] => {
    const start = stops[index];
    const half = (start[0] + end[0]) / 2;
    return [start, [half, start[1]], [half, end[1]], end];
  });
  const points = [stops[0], ...legs.flatMap((leg) => [0.15, 0.3, 0.5, 0.7, 0.85, 1].map((t) => onCurve(leg, t)))];
  const path = legs
    .map(
      (leg) =>
        `C${leg
          .slice(1)
          .map((point) => seenFrom(stops[0], point))
          .join(' ')}`,
    )
    .join('');
  return { path: `M0,0${path}`, middle: points[points.length >> 1], points };
}

/** The height, on its way if possible and near its end, at which a cable can run back without passing behind a node. */
export function freeLane(from: Point, to: Point, nodes: readonly Rectangle[]): number {
  const inTheWay = nodes.filter(({ x, width }) => x < from[0] + STUB && x + width > to[0] - STUB);
  const isFree = (lane: number): boolean =>
    inTheWay.every(({ y, height }) => lane <= y - LANE_CLEARANCE || lane >= y + height + LANE_CLEARANCE);
  const lanes = inTheWay.flatMap(({ y, height }) => [
    y - LANE_CLEARANCE - STRANDS * STRAND_PITCH,
    y + height + LANE_CLEARANCE,
  ]);
  const detour = (lane: number): number => Math.abs(lane - from[1]) + 1.01 * Math.abs(lane - to[1]);
  return lanes.sort((a, b) => detour(a) - detour(b)).find(isFree) ?? (from[1] + to[1]) / 2;
}

/** `strand` keeps runs that share a lane apart. */
export function runBack(from: Point, to: Point, lane: number, strand: number): Route {
  const spread = STRAND_PITCH * (strand % STRANDS);
  const [right, left, y] = [from[0] + STUB + spread, to[0] - STUB - spread, lane + spread];
  const points: Point[] = [from, [right, from[1]], [right, y], [left, y], [left, to[1]], to];
  const drawn = points.map((point) => seenFrom(from, point));
  const corners = drawn.slice(1, -1).map((corner, index) => {
    const [start, end] = [drawn[index], drawn[index + 2]].map((other) =>
      between(corner, other, Math.min(0.5, CORNER / (distance(corner, other) || 1))),
    );
    return `L${start}Q${corner} ${end}`;
  });
  return { path: `M0,0${corners.join('')}L${drawn.at(-1)}`, middle: [(left + right) / 2, y], points };
}

function onCurve(points: readonly Point[], t: number): Point {
  if (points.length === 1) return points[0];
  const fewer = points.slice(1).map((point, index) => between(points[index], point, t));
  return onCurve(fewer, t);
}

/** Points along a route, closer together than any node is small. */
export function pointsAlong({ points }: Route): Point[] {
  const steps = (a: Point, b: Point): number[] => {
    const count = Math.min(500, Math.ceil(distance(a, b) / SAMPLE_PITCH));
    return Array.from({ length: count }, (_, index) => index / count);
  };
  if (points.length === 4) return steps(points[0], points[3]).map((t) => onCurve(points, t));
  return points.slice(1).flatMap((end, index) => steps(points[index], end).map((t) => between(points[index], end, t)));
}
