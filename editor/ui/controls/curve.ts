// A curve is its heights at evenly spaced points, from −1 to 1 on both axes.
import { clamp } from '../../../nodes/definition/taper.ts';

export type CurvePoint = readonly [x: number, y: number];

export const curveX = (index: number, points: number): number => (2 * index) / Math.max(1, points - 1) - 1;
export const curveHeight = (y: number): number => Math.round(1000 * clamp(y, -1, 1)) / 1000 + 0;
export const nearestPoint = (x: number, points: number): number => Math.round(clamp((x + 1) / 2) * (points - 1));

/** Draws a straight stroke, so that a fast hand leaves no point behind. */
export function strokeCurve(curve: readonly number[], from: CurvePoint, to: CurvePoint): number[] {
  const [first, last] = [from, to].map(([x]) => nearestPoint(x, curve.length));
  return curve.map((height, index) => {
    const along = first === last ? (index === last ? 1 : -1) : (index - first) / (last - first);
    return along >= 0 && along <= 1 ? curveHeight(from[1] + along * (to[1] - from[1])) : height;
  });
}

export function resampleCurve(curve: readonly number[], points: number): number[] {
  return Array.from({ length: points }, (_, index) => {
    const at = ((curveX(index, points) + 1) / 2) * (curve.length - 1);
    const below = curve[Math.floor(at)];
    return curveHeight(below + (at % 1) * (curve[Math.ceil(at)] - below));
  });
}

/** Rounds the corners, and leaves the ends where they are. */
export function smoothCurve(curve: readonly number[]): number[] {
  return curve.map((height, index) =>
    index === 0 || index === curve.length - 1
      ? height
      : curveHeight((curve[index - 1] + 2 * height + curve[index + 1]) / 4),
  );
}
