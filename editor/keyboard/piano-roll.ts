// Edits to a demo on a grid of sixteenth notes.
import { clamp } from '../../nodes/definition/taper.ts';
import { type DemoNote } from '../../patches/format/patch.ts';
import { USUAL_VELOCITY } from '../../patches/panel/demo.ts';

export const STEPS_A_BEAT = 4;
export const stepSeconds = (tempo: number): number => 60 / tempo / STEPS_A_BEAT;

/** A demo's times and levels are written to three places. */
export const toThousandths = (value: number): number => Math.round(1000 * value) / 1000;

export interface Change {
  readonly start?: number;
  readonly key?: number;
  readonly length?: number;
  readonly velocity?: number;
}

const snapped = (time: number, grid: number): number => (grid ? Math.round(time / grid) * grid : time);
const startAt = (time: number, grid: number): number => toThousandths(Math.max(0, snapped(time, grid)));
const lengthOf = (time: number, grid: number): number => toThousandths(Math.max(grid || 0.01, snapped(time, grid)));

/** The note moved by these amounts. With a `grid`, a time that changes lands on it. */
export function changed(note: DemoNote, { start = 0, key = 0, length = 0, velocity = 0 }: Change, grid = 0): DemoNote {
  const result: [...DemoNote] = [...note];
  if (start) result[0] = startAt(note[0] + start, grid);
  result[1] = clamp(note[1] + key, 0, 127);
  if (length) result[2] = lengthOf(note[2] + length, grid);
  if (velocity) result[3] = toThousandths(clamp((note[3] ?? USUAL_VELOCITY) + velocity, 0.01));
  return result;
}

export const quantized = (demo: readonly DemoNote[], grid: number): DemoNote[] =>
  demo.map(([start, key, length, ...rest]) => [startAt(start, grid), key, lengthOf(length, grid), ...rest]);
