// An envelope's points as they are drawn and edited.
import { clamp } from '../../../nodes/definition/taper.ts';
import { bent, type EnvelopePoint, Mark } from '../../../nodes/performance/envelope-points.ts';

const CURVE_STEPS = 12;
/** How far a line may stray from a hand's stroke, as a share of the picture's height. */
const STROKE_TOLERANCE = 0.025;

export type Points = readonly EnvelopePoint[];

export interface Frame {
  readonly seconds: number;
  readonly low: number;
  readonly high: number;
}

export function frameOf(points: Points, room = 1): Frame {
  const levels = points.map(([, level]) => level);
  const low = Math.min(0, ...levels);
  return {
    seconds: room * (points.at(-1)?.[0] || 1),
    low: low < 0 ? Math.min(low, -1) : 0,
    high: Math.max(1, ...levels),
  };
}

/** From 0 to 1, rightwards and downwards. */
export const placeOf = ({ seconds, low, high }: Frame, time: number, level: number): [number, number] => [
  time / seconds,
  (high - level) / (high - low),
];

export function pointAt({ seconds, low, high }: Frame, [across, down]: readonly [number, number]): EnvelopePoint {
  return [Number((across * seconds).toPrecision(3)), Number((high - down * (high - low)).toFixed(3)), 0, Mark.none];
}

/** SVG path data. */
export function pathOf(points: Points, frame: Frame): string {
  const places = points.flatMap(([time, level, bend], index) => {
    const [fromTime, fromLevel] = points[index - 1] ?? [time, level];
    const shares = bend === 0 ? [1] : Array.from({ length: CURVE_STEPS }, (_, step) => (step + 1) / CURVE_STEPS);
    // Even in level and in time by turns, so that the steep end is as smooth as the flat one.
    return shares
      .map((share) => bent(share, -bend / 2))
      .map((share) =>
        placeOf(frame, fromTime + share * (time - fromTime), fromLevel + bent(share, bend) * (level - fromLevel)),
      );
  });
  return `M${places.join('L')}`;
}

/** A point stays between its neighbours, and the first at time 0. */
export function movePoint(points: Points, index: number, time: number, level: number): EnvelopePoint[] {
  const within = index === 0 ? 0 : clamp(time, points[index - 1][0], points[index + 1]?.[0] ?? Infinity);
  return points.with(index, [within, level, points[index][2], points[index][3]]);
}

export function removePoint(points: Points, index: number): Points {
  return index === 0 || points.length <= 2 ? points : points.toSpliced(index, 1);
}

/** Each mark is on one point at most, and a loop starts before the point that sustains. */
export function toggleMark(points: Points, index: number, mark: number): EnvelopePoint[] {
  return points.map(([time, level, bend, old], at) => {
    const isInTheWay = old === mark || (mark === Mark.sustain ? at > index : at < index);
    return [time, level, bend, at === index && old !== mark ? mark : isInTheWay ? Mark.none : old];
  });
}

/** The fewest points that follow a stroke, by Ramer, Douglas and Peucker's splitting. */
function simplify(stroke: Points, tolerance: number): Points {
  const [first, last] = [stroke[0], stroke[stroke.length - 1]];
  const errors = stroke.map(([time, level]) =>
    Math.abs(level - first[1] - ((time - first[0]) / (last[0] - first[0] || 1)) * (last[1] - first[1])),
  );
  const worst = errors.indexOf(Math.max(...errors));
  if (stroke.length <= 2 || errors[worst] <= tolerance) return stroke.length > 1 ? [first, last] : stroke;
  return [...simplify(stroke.slice(0, worst + 1), tolerance), ...simplify(stroke.slice(worst), tolerance).slice(1)];
}

/** A stroke replaces the points over which it passes. */
export function drawOver(points: Points, stroke: Points, { low, high }: Frame): EnvelopePoint[] {
  const inOrder = [...new Map(stroke.map((point) => [point[0], point])).values()].sort((a, b) => a[0] - b[0]);
  const [from, to] = [inOrder[0][0], inOrder[inOrder.length - 1][0]];
  const drawn = simplify(inOrder, STROKE_TOLERANCE * (high - low));
  return [...points.filter(([time]) => time < from), ...drawn, ...points.filter(([time]) => time > to)];
}
