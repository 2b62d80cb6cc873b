import { expect, test } from 'vitest';
import { resample } from '../../../engine/media/resample.ts';
import { decibels, largestDifference, peak } from '../../support/measure.ts';

const tone = (frequency: number, rate: number) =>
  Float32Array.from({ length: Math.ceil(rate / 4) }, (_, index) => Math.sin((2 * Math.PI * frequency * index) / rate));
const middle = (samples: Float32Array) => samples.subarray(0.3 * samples.length, 0.7 * samples.length);

test.each([
  [48000, 16000],
  [44100, 48000],
  [8000, 96000],
  [22051, 16000],
])('from %i to %i Hz, a tone at 0.89 of Nyquist keeps its level and phase within −80 dB', (from, to) => {
  const frequency = 0.445 * Math.min(from, to);
  const [converted, exact] = [resample(tone(frequency, from), from, to), tone(frequency, to)];
  expect(Math.abs(converted.length - exact.length)).toBeLessThanOrEqual(1);
  expect(decibels(largestDifference(middle(converted.subarray(0, exact.length)), middle(exact)))).toBeLessThan(-80);
});

test.each([8050, 12000, 21000])('%i Hz does not fold into a rate of 16 kHz', (frequency) => {
  expect(decibels(peak(middle(resample(tone(frequency, 44100), 44100, 16000))))).toBeLessThan(-85);
});
