import { OptionError } from '../definition/define.ts';

export const POINT_LENGTH = 4;
export const MOST_POINTS = 256;
/** A point's fourth number. */
export const Mark = { none: 0, sustain: 1, loopStart: 2 } as const;

/** `bend` shapes the way to the point: above 0 it starts fast, and below 0 slowly. */
export type EnvelopePoint = readonly [time: number, level: number, bend: number, mark: number];

export function pointsOf(numbers: readonly number[]): EnvelopePoint[] {
  return Array.from({ length: Math.floor(numbers.length / POINT_LENGTH) }, (_, index) => {
    const [time, level, bend, mark] = numbers.slice(index * POINT_LENGTH, (index + 1) * POINT_LENGTH);
    return [time, level, bend, mark];
  });
}

/** How many times as fast as a straight line a segment starts. It ends as many times as slowly. */
export const steepnessOf = (bend: number): number => 32 ** Math.max(-1, Math.min(1, bend));
export const bent = (share: number, bend: number): number =>
  (share * steepnessOf(bend)) / (1 + share * (steepnessOf(bend) - 1));

export interface Envelope {
  readonly points: readonly EnvelopePoint[];
  /** Indexes, or −1. */
  readonly sustain: number;
  readonly loopStart: number;
  /** Where a loop goes back from. */
  readonly loopEnd: number;
}

export function readEnvelope(numbers: readonly number[]): Envelope {
  const points = pointsOf(numbers);
  if (numbers.length % POINT_LENGTH !== 0)
    throw new OptionError('Each point needs a time, a level, a bend and a mark.');
  if (points[0][0] !== 0 || points.some(([time], index) => index > 0 && time < points[index - 1][0]))
    throw new OptionError('The points’ times must start at 0, and never go back.');
  const [sustain, loopStart] = [Mark.sustain, Mark.loopStart].map((mark) =>
    points.findIndex((point) => point[3] === mark),
  );
  const loopEnd = sustain < 0 ? points.length - 1 : sustain;
  if (sustain === 0) throw new OptionError('The first point cannot be the one that sustains.');
  if (loopStart >= 0 && points[loopStart][0] >= points[loopEnd][0])
    throw new OptionError('The loop must start before the sustain point, or else before the end.');
  return { points, sustain, loopStart, loopEnd };
}
