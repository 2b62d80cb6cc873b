import { describe, expect, test } from 'vitest';
import { renderPatch } from '../../patches/build/render.ts';
import { decibels, largestDifference, largestStep, mean, peak, rms } from '../support/measure.ts';
import { patchOf, RATES } from '../support/patches.ts';
import { expectSpectrum, play, range, renderLeft, SINE } from '../support/spectra.ts';
import { drive } from '../support/drive.ts';

const correlation = (a, b) => mean(a.map((x, n) => x * b[n])) / (rms(a) * rms(b));

describe('phasor', () => {
  const outlet = 'phase';

  test.each(RATES)('at 0.01 Hz is within 2 cents after 20 s at %i Hz', (sampleRate) => {
    const reached = play('phasor', { frequency: 0.01 }, { outlet, sampleRate, seconds: 20 }).at(-1);
    expect(Math.abs(1200 * Math.log2(reached / 0.2))).toBeLessThan(2);
  });

  test('starts at 0, and runs backwards at a negative frequency', () => {
    const first = (frequency) => [...play('phasor', { frequency }, { outlet, seconds: 0.01 }).subarray(0, 5)];
    expect(first(12000)).toEqual([0, 0.25, 0.5, 0.75, 0]);
    expect(first(-12000)).toEqual([0, 0.75, 0.5, 0.25, 0]);
  });

  test('goes back to 0 when reset turns positive, and runs on while it stays so', () => {
    const gate = { type: 'lfo', options: { shape: 'square' }, set: { frequency: 375 } };
    const patch = patchOf(
      { gate, it: { type: 'phasor', set: { frequency: 100 } } },
      'gate.out>it.reset it.phase>out.left',
    );
    const samples = renderLeft(patch, 0.01);
    expect(
      largestDifference(
        samples,
        Array.from(samples, (_, n) => (n % 128) / 480),
      ),
    ).toBeLessThan(1e-6);
  });
});

test('an oscillator is a pure sine and cosine, offset by its phase', () => {
  for (const [outlet, wave] of [
    ['sin', Math.sin],
    ['cos', Math.cos],
  ]) {
    const samples = play('oscillator', { frequency: 375, phase: 0.1 }, { outlet });
    expect(
      largestDifference(
        samples,
        Array.from(samples, (_, n) => wave(2 * Math.PI * (n / 128 + 0.1))),
      ),
    ).toBeLessThan(3e-6);
  }
});

test.each([1, 7.5, 64])('saw-series with %d harmonics follows 1/n, the last in part', (harmonics) => {
  const patch = patchOf(
    { clock: { type: 'phasor', set: { frequency: 110 } }, it: { type: 'saw-series', set: { harmonics } } },
    'clock.phase>it.phase it.out>out.left',
  );
  const lines = range(1, Math.ceil(harmonics)).map((n) => [110 * n, Math.min(1, harmonics - n + 1) / n, SINE]);
  expectSpectrum(renderLeft(patch, 1), lines);
});

describe('noise', () => {
  test('is uniform from −1 to 1, and no sample foretells the next', () => {
    const samples = play('noise', {}, { seconds: 4 });
    expect(peak(samples)).toBeLessThanOrEqual(1);
    expect(Math.abs(mean(samples))).toBeLessThan(0.005);
    expect(rms(samples)).toBeCloseTo(Math.sqrt(1 / 3), 2);
    for (const lag of [1, 2, 3, 128]) expect(Math.abs(correlation(samples.subarray(lag), samples))).toBeLessThan(0.01);
  });

  test('repeats for one node and seed, and differs between seeds and between nodes', () => {
    expect(largestDifference(play('noise', { seed: 3 }), play('noise', { seed: 3 }))).toBe(0);
    expect(Math.abs(correlation(play('noise', { seed: 3 }), play('noise', { seed: 4 })))).toBeLessThan(0.02);
    const two = patchOf({ a: { type: 'noise' }, b: { type: 'noise' } }, 'a.out>out.left b.out>out.right');
    const { left, right } = renderPatch(two, { seconds: 1 });
    expect(Math.abs(correlation(left, right))).toBeLessThan(0.02);
  });

  test('seeded by the voice, adds up over four voices in power and not in amplitude', () => {
    const patch = patchOf({ keys: { type: 'note' }, it: { type: 'noise' } }, 'keys.voice>it.seed it.out>out.left');
    const { left } = renderPatch(patch, { seconds: 2, notes: [60, 62, 64, 65] });
    expect(rms(left)).toBeCloseTo(Math.sqrt(4 / 3), 1);
  });

  test.each([22050, 48000])('pink has the same power in every octave, within 1 dB, at %i Hz', (sampleRate) => {
    const levels = [50, 200, 800, 3200].map((cutoff) => {
      const nodes = { it: { type: 'noise', options: { color: 'pink' } }, band: { type: 'svf', set: { cutoff, q: 2 } } };
      return decibels(rms(renderLeft(patchOf(nodes, 'it.out>band.in band.bandpass>out.left'), 10, sampleRate)));
    });
    expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(1);
    expect(peak(play('noise', {}, { options: { color: 'pink' }, sampleRate, seconds: 2 }))).toBeLessThan(1);
  });
});

describe('lfo', () => {
  test.each([
    ['sine', (p) => Math.sin(2 * Math.PI * p)],
    ['triangle', (p) => (2 / Math.PI) * Math.asin(Math.sin(2 * Math.PI * p))],
    ['ramp', (p) => 2 * p - 1],
    ['saw', (p) => 1 - 2 * p],
    ['square', (p) => (p < 0.5 ? 1 : -1)],
  ])('%s swings by depth around offset, from its phase', (shape, wave) => {
    const samples = play(
      'lfo',
      { frequency: 375, depth: 2, offset: 5, phase: 0.25 },
      { options: { shape }, seconds: 0.01 },
    );
    const expected = Array.from(samples, (_, n) => 5 + 2 * wave((n / 128 + 0.25) % 1));
    expect(largestDifference(samples, expected)).toBeLessThan(1e-5);
  });

  test('random takes one new level in each cycle', () => {
    const samples = play('lfo', { frequency: 375 }, { options: { shape: 'random' } });
    const changes = range(1, 47999).filter((n) => samples[n] !== samples[n - 1]);
    expect(changes).toEqual(range(1, 374).map((cycle) => 128 * cycle));
  });

  test.each([20, -20])('smooth at %i Hz wanders widely, never faster than half a cosine a cycle', (frequency) => {
    const samples = play('lfo', { frequency }, { options: { shape: 'smooth' }, seconds: 4 });
    expect(largestStep(samples)).toBeLessThan((Math.PI * 20) / 48000);
    expect(rms(samples)).toBeGreaterThan(0.4);
  });
});

test('reset starts an LFO’s cycle again', () => {
  const node = { type: 'lfo', options: { shape: 'ramp' }, set: { frequency: 6000 } };
  expect([...drive(node, { reset: [0, 0, 0, 1, 1, 1] })]).toEqual([-1, -0.75, -0.5, -1, -0.75, -0.5]);
});
