import { describe, expect, test } from 'vitest';
import { drive } from '../support/drive.ts';
import { amplitudeAt, decibels, largestDifference, partialAt, peak } from '../support/measure.ts';
import { patchOf } from '../support/patches.ts';
import { renderLeft } from '../support/spectra.ts';
import { SWEPT_RATES, WHOLE_SWEEPS } from '../support/sweep.ts';

/** The last second of a node's answer to a cosine that rides on `offset`. */
function answer(it, frequency, sampleRate, { outlet = 'out', offset = 0, seconds = 2 } = {}) {
  const patch = patchOf(
    { tone: { type: 'oscillator', set: { frequency } }, raised: { type: 'add', set: { b: offset } }, it },
    `tone.cos>raised.a raised.out>it.in it.${outlet}>out.left`,
  );
  return renderLeft(patch, seconds, sampleRate).subarray(-sampleRate);
}

const errorInDecibels = (samples, frequency, sampleRate, expected) =>
  Math.abs(decibels(amplitudeAt(samples, frequency, sampleRate) / expected));

test('integrator adds up from its start, forgetting its leak', () => {
  expect([...drive({ type: 'integrator', set: { leak: 0, start: 10 } }, { in: [1, 2, 3] })]).toEqual([11, 13, 16]);
  expect([...drive({ type: 'integrator', set: { leak: 0.5 } }, { in: [8, 0, 1] })]).toEqual([8, 4, 3]);
});

test('integrator keeps a leak of one in a million to 1%', () => {
  const click = Float32Array.from({ length: 1e6 }, (_, n) => Number(n === 0));
  expect(drive({ type: 'integrator', set: { leak: 1e-6 } }, { in: click }).at(-1) * Math.E).toBeCloseTo(1, 1.7);
});

test('differentiator gives the change at each sample', () => {
  expect([...drive({ type: 'differentiator' }, { in: [1, 3, 6, 6] })]).toEqual([1, 2, 3, 0]);
});

describe.each(SWEPT_RATES)('at %i Hz', (sampleRate) => {
  const warp = (frequency) => Math.tan((Math.PI * frequency) / sampleRate);
  const twoPole = (w) => Math.hypot(1 - w * w, w / 4);

  test.each([
    ['one-pole', 'lowpass', (w) => 1 / Math.hypot(1, w)],
    ['one-pole', 'highpass', (w) => w / Math.hypot(1, w)],
    ['svf', 'lowpass', (w) => 1 / twoPole(w)],
    ['svf', 'bandpass', (w) => w / 4 / twoPole(w)],
    ['svf', 'highpass', (w) => (w * w) / twoPole(w)],
    ['svf', 'notch', (w) => Math.abs(1 - w * w) / twoPole(w)],
  ])('%s’s %s is its analog prototype, warped', (type, outlet, response) => {
    for (const [cutoff, frequency] of [
      [30, 20],
      [1000, 950],
      [1000, 9000],
      [15000, 14000],
    ]) {
      const samples = answer({ type, set: { cutoff, ...(type === 'svf' && { q: 4 }) } }, frequency, sampleRate, {
        outlet,
      });
      expect(errorInDecibels(samples, frequency, sampleRate, response(warp(frequency) / warp(cutoff)))).toBeLessThan(
        0.01,
      );
    }
  });

  test.each(['one-pole', 'linear-phase'])('the %s DC blocker is about 3 dB down at its cutoff', (mode) => {
    const samples = answer({ type: 'dcblocker', options: { mode }, set: { cutoff: 20 } }, 20, sampleRate);
    expect(errorInDecibels(samples, 20, sampleRate, Math.SQRT1_2)).toBeLessThan(mode === 'one-pole' ? 0.01 : 0.1);
  });

  test('the linear-phase DC blocker delays every tone by 2D − 2 samples', () => {
    const delay = 2 * Math.round((0.42 * sampleRate) / 20) - 2;
    for (const frequency of [30, 75, 1000]) {
      const samples = answer(
        { type: 'dcblocker', options: { mode: 'linear-phase' }, set: { cutoff: 20 } },
        frequency,
        sampleRate,
      );
      const late = partialAt(samples, frequency, sampleRate).phase + (2 * Math.PI * frequency * delay) / sampleRate;
      expect(Math.cos(late)).toBeCloseTo(1, 5);
    }
  });
});

test.runIf(WHOLE_SWEEPS).each(['one-pole', 'linear-phase'])(
  'the %s DC blocker has not drifted after three minutes',
  (mode) => {
    const [early, late] = [2, 180].map((seconds) =>
      answer({ type: 'dcblocker', options: { mode } }, 441.3, 48000, { offset: 0.9, seconds }),
    );
    // Float32 sums leave a small fixed offset. Drift would be a change in it.
    expect(decibels(amplitudeAt(late, 0, 48000))).toBeLessThan(-80);
    expect(Math.abs(amplitudeAt(late, 0, 48000) - amplitudeAt(early, 0, 48000))).toBeLessThan(1e-6);
    expect(errorInDecibels(late, 441.3, 48000, 1)).toBeLessThan(0.01);
  },
);

test('svf stays bounded at high q while its cutoff is thrown about at audio rate', () => {
  const jumps = Array.from({ length: 48000 }, (_, n) => (n % 7 < 3 ? 20 : 20000));
  const tone = jumps.map((_, n) => Math.sin(n / 5));
  const samples = drive({ type: 'svf', set: { q: 50 } }, { in: tone, cutoff: jumps }, 'lowpass');
  expect(peak(samples)).toBeLessThan(50);
  expect(largestDifference(samples, tone)).toBeGreaterThan(0.1);
});
