import { expect, test } from 'vitest';
import { drive } from '../support/drive.ts';
import { largestDifference } from '../support/measure.ts';
import { RATES } from '../support/patches.ts';

const COUNT = [1, 2, 3, 4, 5, 6, 7, 8];

test('unit-delay is one sample late', () => {
  expect([...drive({ type: 'unit-delay' }, { in: COUNT })]).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
});

test.each([
  [3, [0, 0, 0, 1, 2, 3, 4, 5]],
  [2.25, [0, 0, 0.75, 1.75, 2.75, 3.75, 4.75, 5.75]],
  [0, [0, 1, 2, 3, 4, 5, 6, 7]],
])('a delay of %d samples interpolates, and is one sample at least', (samples, expected) => {
  const delayed = drive({ type: 'delay', set: { time: samples / 48000 } }, { in: COUNT });
  expect(largestDifference(delayed, expected)).toBeLessThan(1e-5);
});

test('a delay goes no further than its longest time', () => {
  const click = Array.from({ length: 1000 }, (_, n) => Number(n === 0));
  expect(drive({ type: 'delay', options: { longest: 0.01 }, set: { time: 5 } }, { in: click }).indexOf(1)).toBe(480);
});

test.each([
  ['rise', [0, 0, 1, 1, -1, 0.5, 0, 0], [1, 1, 3, 3, 3, 6, 6, 6]],
  ['high', [0, 0, 1, 1, -1, 0.5, 0, 0], [1, 1, 3, 4, 4, 6, 6, 6]],
  ['wrap', [0.3, 0.6, 0.9, 0.2, 0.5, 0.8, 1.1, 1.4], [1, 1, 1, 4, 4, 4, 7, 7]],
  ['wrap', [0.7, 0.4, 0.1, 0.8, 0.5, 0.2, 0.9, 0.6], [1, 1, 1, 4, 4, 4, 7, 7]],
  ['wrap', [0, 0, 0, 0.1, 0.2, 0.3, 0.4, 0.5], [1, 2, 3, 4, 4, 4, 4, 4]],
])('sample-hold on %s with trigger %j gives %j', (on, trigger, expected) => {
  expect([...drive({ type: 'sample-hold', options: { on } }, { in: COUNT, trigger })]).toEqual(expected);
});

test.each(RATES)('smoother starts at its input, covers 99%% of a jump in its time, and arrives, at %i Hz', (rate) => {
  const jump = Array.from({ length: 3 * rate }, (_, n) => (n < 10 ? 400 : 500));
  const samples = drive({ type: 'smoother', set: { time: 0.5 } }, { in: jump }, 'out', rate);
  expect(samples[0]).toBe(400);
  expect(samples[9 + rate / 2]).toBeCloseTo(499, 2);
  expect(samples.at(-1)).toBe(500);
});
