// Edits to a demo on a grid of sixteenth notes.
import { clamp } from '../../nodes/definition/taper.ts';
import { type DemoNote } from '../../patches/format/patch.ts';
import { USUAL_VELOCITY } from '../../patches/panel/demo.ts';

export const STEPS_A_BEAT = 4;
export const stepSeconds = (tempo: number): number => 60 / tempo / STEPS_A_BEAT;

const tidy = (value: number): number => Math.round(1000 * value) / 1000;

export interface Change {
  readonly start?: number;
  readonly key?: number;
  readonly length?: number;
  readonly velocity?: number;
}

/** The note moved by these amounts. With a `grid`, a time that changes lands on it. */
export function changed(note: DemoNote, { start = 0, key = 0, length = 0, velocity = 0 }: Change, grid = 0): DemoNote {
  const moved = (time: number, by: number): number => (grid && by ? Math.round((time + by) / grid) * grid : time + by);
  const result: [...DemoNote] = [...note];
  result[0] = tidy(Math.max(0, moved(note[0], start)));
  result[1] = clamp(note[1] + key, 0, 127);
  result[2] = length ? tidy(Math.max(grid || 0.01, moved(note[2], length))) : note[2];
  if (velocity) result[3] = tidy(clamp((note[3] ?? USUAL_VELOCITY) + velocity, 0.01));
  return result;
}

export const quantized = (demo: readonly DemoNote[], grid: number): DemoNote[] =>
  demo.map((note) => changed(note, { start: Number.MIN_VALUE, length: Number.MIN_VALUE }, grid));
