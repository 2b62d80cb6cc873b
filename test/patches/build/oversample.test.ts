import { describe, expect, test } from 'vitest';
import { buildPatch } from '../../../patches/build/build.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { besselJ } from '../../support/bessel.ts';
import { amplitudeAt, decibels, harmonicsOf, largestDifference, peak, strongestOther } from '../../support/measure.ts';
import { graphJson, oracle, patchOf } from '../../support/patches.ts';
import { expectSpectrum, play, range, renderLeft } from '../../support/spectra.ts';
import { SWEPT_RATES } from '../../support/sweep.ts';

const box = (nodes, cables, inlet = { kind: 'audio' }) =>
  graphJson({ in: { type: 'inlet', options: inlet }, ...nodes, result: { type: 'outlet' } }, cables);

const subpatches = {
  wire: box({}, 'in.out>result.in'),
  shaper: box(
    { sin: { type: 'waveshaper', options: { shape: 'sin' }, set: { drive: 8 } } },
    'in.out>sin.in sin.out>result.in',
  ),
  loop: box(
    { sum: { type: 'add' }, back: { type: 'gain', set: { gain: 0.9 } } },
    'in.out>sum.a sum.out>back.in back.out>sum.b sum.out>result.in',
  ),
  comb: box(
    {
      late: { type: 'delay', options: { longest: 0.001 }, set: { time: 3 / 96000 } },
      sum: { type: 'add' },
      back: { type: 'gain', set: { gain: 0.5 } },
    },
    'in.out>sum.a sum.out>late.in late.out>back.in back.out>sum.b sum.out>result.in',
  ),
  rates: box({ it: { type: 'formula', options: { expression: 'samplerate + baserate/1000' } } }, 'it.out>result.in'),
  ...Object.fromEntries(
    ['loop', 'rates'].map((type) => [
      `nested-${type}`,
      box({ inner: { type, options: { oversample: 2 } } }, 'in.out>inner.in inner.result>result.in'),
    ]),
  ),
};

const through = (type, oversample, frequency) =>
  patchOf(
    { tone: { type: 'oscillator', set: { frequency } }, it: { type, options: { oversample } } },
    'tone.sin>it.in it.result>out.left',
    { subpatches },
  );

const settled = (patch, sampleRate = 48000) => renderLeft(patch, 0.35, sampleRate).subarray(sampleRate / 10);

/** The gain of y[n] = x[n] + amount·y[n − samples]. */
function combGain(frequency, amount, samples, rate) {
  const angle = (2 * Math.PI * frequency * samples) / rate;
  return 1 / Math.hypot(1 - amount * Math.cos(angle), amount * Math.sin(angle));
}

describe.each([2, 4, 8])('%i times oversampled', (factor) => {
  test.each(SWEPT_RATES)('a bare cable is flat up to 20 kHz at %i Hz', (sampleRate) => {
    for (const frequency of [50, 1000, 15000, 20000]) {
      expectSpectrum(settled(through('wire', factor, frequency), sampleRate), [[frequency, 1]], sampleRate);
    }
  });

  test('whatever lies between the outer and the inner Nyquist comes out 98 dB down', () => {
    const inner = range(1, 12).map((step) => 22050 + (step / 12.1) * (factor - 1) * 22050);
    for (const frequency of [22100, 22600, 23050, 23200, 24000, ...inner]) {
      const set = { carrier: frequency, index: 0 };
      const samples = play('fm', set, {
        sampleRate: 44100,
        options: { oversample: factor },
        settling: 0.1,
        seconds: 0.05,
      });
      expect(decibels(peak(samples)), `${frequency} Hz`).toBeLessThan(-98);
    }
  });

  test('a loop’s delay is one inner sample', () => {
    expectSpectrum(settled(through('loop', factor, 3000)), [[3000, combGain(3000, 0.9, 1, factor * 48000)]]);
    expect(buildPatch(through('loop', factor, 3000)).delayedCables.size).toBe(1);
  });

  test('a delay line keeps its time in seconds, even under two outer samples', () => {
    expectSpectrum(settled(through('comb', factor, 7000)), [[7000, combGain(7000, 0.5, 3, 96000)]]);
  });

  test('nested in another, the factors multiply', () => {
    expectSpectrum(settled(through('nested-loop', factor, 3000)), [[3000, combGain(3000, 0.9, 1, 2 * factor * 48000)]]);
    expect(renderLeft(through('nested-rates', factor, 1), 0.01)[0]).toBe(2 * factor * 48000 + 48);
  });

  test.each(['shaper', 'loop', 'comb', 'nested-loop'])('%s agrees with the oracle', (type) => {
    const patch = through(type, factor, 1234);
    const exact = oracle(patch, 960);
    expect(largestDifference(renderLeft(patch, 0.02), exact) / peak(exact)).toBeLessThan(2e-5);
  });

  test('a wired phase is interpolated across its wraps, so it aliases no more than the subpatch’s own', () => {
    const it = {
      type: 'paf',
      options: { oversample: factor },
      set: { frequency: 1310, center: 15720, bandwidth: 1310 },
    };
    const patch = patchOf(
      { clock: { type: 'phasor', set: { frequency: 1310 } }, it },
      'clock.phase>it.phase it.out>out.left',
    );
    const samples = settled(patch);
    expect(decibels(strongestOther(samples, harmonicsOf(1310, 48000), 48000).amplitude)).toBeLessThan(-80);
    expect(amplitudeAt(samples, 17030, 48000)).toBeCloseTo(0.5, 3);
  });
});

test('a waveshaper that aliases at the plain rate keeps only its true harmonics at 4 times', () => {
  const harmonics = [1, 3, 5].map((n) => [4100 * n, 2 * besselJ(n, 8)]);
  expectSpectrum(settled(through('shaper', 4, 4100)), harmonics);
  expect(strongestOther(settled(through('shaper', 1, 4100)), [4100, 12300, 20500], 48000).amplitude).toBeGreaterThan(
    0.1,
  );
});

test('a whole-number inlet is held, so that a moving signal there does not ring', () => {
  const steps = { type: 'lfo', options: { shape: 'square' }, set: { frequency: 2, offset: 6, depth: 2 } };
  const patch = patchOf(
    { steps, it: { type: 'pulse', options: { oversample: 2 } } },
    'steps.out>it.harmonics it.count>out.left',
  );
  const samples = renderLeft(patch, 0.5);
  expect(largestDifference(samples.subarray(4000, 12000), new Array(8000).fill(8))).toBeLessThan(1e-3);
  expect(largestDifference(samples.subarray(16000), new Array(8000).fill(4))).toBeLessThan(1e-3);
});

test('a loop outside may run through an oversampled subpatch', () => {
  const patch = patchOf(
    {
      sum: { type: 'add', set: { a: 1 } },
      it: { type: 'wire', options: { oversample: 4 } },
      back: { type: 'gain', set: { gain: 0.5 } },
    },
    'sum.out>it.in it.result>back.in back.out>sum.b sum.out>out.left',
    { subpatches },
  );
  expect(renderLeft(patch, 0.2).at(-1)).toBeCloseTo(2, 4);
});

test('each voice has its own oversampled state', () => {
  const patch = patchOf(
    { keys: { type: 'note' }, it: { type: 'fm', options: { oversample: 4 }, set: { index: 0 } } },
    'keys.frequency>it.carrier it.out>out.left',
  );
  const { left } = renderPatch(patch, { seconds: 1, notes: [45, 57, 69, 81, 93] });
  expectSpectrum(
    left.subarray(24000),
    [110, 220, 440, 880, 1760].map((frequency) => [frequency, 1]),
  );
});

test('a gate is held on its way in, so that it rises once', () => {
  const values = Array.from({ length: 50 }, (_, step) => step);
  const nodes = { steps: { type: 'sequencer', options: { values } } };
  const counter = box(nodes, 'in.out>steps.clock steps.out>result.in', { kind: 'gate' });
  const patch = patchOf(
    { ticks: { type: 'clock' }, it: { type: 'counter', options: { oversample: 4 } } },
    'ticks.gate>it.in it.result>out.left',
    { subpatches: { counter } },
  );
  expect(renderLeft(patch, 0.3).at(-1)).toBeCloseTo(2, 3);
});
