import { expect, test } from 'vitest';
import { Quantizer } from '../../../engine/media/quantizer.ts';
import { amplitudeAt, mean, rms } from '../../support/measure.ts';

function dithered(steps) {
  const quantizer = new Quantizer('s16', true);
  return new Float64Array(48000).map((_, n) => quantizer.round(steps(n) / 2 ** 15));
}

test.each([0, 0.25, 0.5])('with dither, %d of a step has that mean, and an error of half a step RMS', (level) => {
  const samples = dithered(() => level);
  expect(Math.abs(mean(samples) - level)).toBeLessThan(0.01);
  expect(Math.abs(rms(samples.map((x) => x - level)) - 0.5)).toBeLessThan(0.01);
});

test('with dither, a tone of under half a step survives, without harmonics', () => {
  const samples = dithered((n) => 0.4 * Math.sin((2 * Math.PI * n) / 48));
  expect(Math.abs(amplitudeAt(samples, 1000, 48000) - 0.4)).toBeLessThan(0.02);
  expect(amplitudeAt(samples, 3000, 48000)).toBeLessThan(0.02);
});
