// Which part of the tracks is on screen, and how time and frequency map to it.
import { clamp } from '../../../engine/analysis/tracks.ts';

/** In seconds. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export const SHORTEST_VIEW_SECONDS = 0.5;

/** A view of a length that starts as near to a time as the recording allows. */
export function viewFrom(from: number, length: number, duration: number): Span {
  const kept = Math.min(duration, Math.max(SHORTEST_VIEW_SECONDS, length));
  const start = clamp(from, 0, duration - kept);
  return { from: start, to: start + kept };
}

export const lengthOf = ({ from, to }: Span): number => to - from;
export const shareOf = (view: Span, time: number): number => (time - view.from) / lengthOf(view);
export const timeAt = (view: Span, share: number): number => view.from + share * lengthOf(view);

/** The axis goes by the square root, which gives the pitch and F1 room without crowding the upper formants. */
export const heightOf = (hertz: number, top: number): number => Math.sqrt(hertz / top);
export const hertzAt = (height: number, top: number): number => top * height ** 2;

/** Round times for an axis with room for about so many labels. */
export function timeTicks(view: Span, most: number): number[] {
  const step = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 60, 120].find((each) => lengthOf(view) / each <= most) ?? 600;
  const first = Math.ceil(view.from / step);
  const count = Math.floor(view.to / step) - first + 1;
  return Array.from({ length: count }, (_, index) => Number(((first + index) * step).toFixed(1)));
}
