import { expect, test } from 'vitest';
import { CEILING, Limiter } from '../../../engine/player/limiter.ts';

test.each([0, 1])('a blast in channel %i alone turns both channels down alike', (loud) => {
  const from = [0, 1].map((channel) => new Float32Array(2000).fill(channel === loud ? 100 : 1));
  const to = from.map(() => new Float32Array(2000));
  new Limiter(48000).process(from, to);
  expect(to[loud].at(-1)).toBeCloseTo(CEILING, 6);
  expect(to[1 - loud].at(-1)).toBeCloseTo(CEILING / 100, 6);
});
