import { expect, test } from 'vitest';
import { renderPatch } from '../../patches/build/render.ts';
import { drive } from '../support/drive.ts';
import { decibels, largestDifference, rms } from '../support/measure.ts';
import { patchOf } from '../support/patches.ts';
import { range } from '../support/spectra.ts';

const precise = (samples, longest = 0.02) => ({
  type: 'delay',
  options: { interpolation: 'precise', longest },
  set: { time: samples / 48000 },
});
const click = (length) => Array.from({ length }, (_, n) => Number(n === 0));

function gainAt(response, angle) {
  const [re, im] = [Math.cos, Math.sin].map((part) => response.reduce((sum, x, n) => sum + x * part(angle * n), 0));
  return Math.hypot(re, im);
}

test.each([
  ['a click', [1]],
  ['a cycle of a sine', range(0, 23).map((n) => Math.sin((2 * Math.PI * n) / 24))],
])('after %s, loops of 24 and 24.5 samples die away within 3 dB of each other', (_, pluck) => {
  const [whole, half] = [24, 24.5].map((samples) => {
    const patch = patchOf(
      { mic: { type: 'input' }, line: precise(samples), back: { type: 'gain', set: { gain: 0.999 } } },
      'mic.left>line.in line.out>back.in back.out>line.in line.out>out.left',
    );
    const { left } = renderPatch(patch, { seconds: 0.55, input: [Float32Array.from(pluck)] });
    return decibels(rms(left.subarray(24000, 25176)) / rms(left.subarray(0, 1176)));
  });
  expect(whole).toBeCloseTo(1000 * decibels(0.999), 0);
  expect(Math.abs(half - whole)).toBeLessThan(3);
});

test.each([
  [0.01, 0.002],
  [0.0002, 0.00013],
])('3 kHz through a delay of %d s that swings by %d s is within −80 dB', (middle, swing) => {
  const frames = range(0, 23999);
  const time = frames.map((n) => Math.fround(middle + swing * Math.sin((2 * Math.PI * 3 * n) / 48000)));
  const tone = (at) => Math.sin((2 * Math.PI * at) / 16);
  const samples = drive(precise(0), { in: frames.map(tone), time });
  const ideal = frames.map((n) => tone(n - 48000 * time[n]));
  expect(decibels(largestDifference(samples.subarray(1000), ideal.slice(1000)))).toBeLessThan(-80);
});

test.each([1, 2, 3, 5, 7, 8, 24])('no frequency gains in a delay of %i samples and a fraction', (whole) => {
  for (const fraction of [0.01, 0.1, 0.3, 0.5, 0.8, 0.99]) {
    const response = drive(precise(whole + fraction), { in: click(40) });
    const gains = range(0, 200).map((step) => gainAt(response, (Math.PI * step) / 200));
    // The margin is float32's rounding.
    expect(Math.max(...gains)).toBeLessThan(1 + 3e-7);
    if (whole >= 8) expect(decibels(Math.min(...gains.slice(0, 121)))).toBeGreaterThan(-0.01);
  }
});

test.each([
  [0, 1],
  [375, 375],
  [5000, 480],
])('asked for %i samples, a line of 480 delays by exactly %i', (asked, given) => {
  expect(
    largestDifference(
      drive(precise(asked, 0.01), { in: click(600) }),
      range(0, 599).map((n) => Number(n === given)),
    ),
  ).toBe(0);
});
