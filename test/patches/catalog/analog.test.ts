import { describe, expect, test } from 'vitest';
import { findType, BUILT_IN, listTypes } from '../../../patches/catalog/catalog.ts';
import { defaultPorts } from '../../../patches/catalog/ports.ts';
import { buildPatch } from '../../../patches/build/build.ts';
import { scaledBesselI } from '../../support/bessel.ts';
import { amplitudeAt, decibels, harmonicsOf, largestDifference, peak, strongestOther } from '../../support/measure.ts';
import { patchOf } from '../../support/patches.ts';
import { expectSpectrum, fourierSeries, play, range, renderLeft } from '../../support/spectra.ts';
import { sampled, SWEPT_RATES } from '../../support/sweep.ts';

const hertzOf = (note) => 440 * 2 ** ((note - 69) / 12);
const every = (step, first, last) => range(0, Math.floor((last - first) / step)).map((n) => first + n * step);

/** Long enough to tell aliases from harmonics, and for the DC blockers to settle. */
function tone(type, frequency, sampleRate, set = {}, options = {}) {
  const seconds = Math.max(0.1, 40 / frequency);
  const samples = play(type, { frequency, ...set }, { sampleRate, options, seconds, settling: Math.max(0.4, seconds) });
  const level = (n) => amplitudeAt(samples, n * frequency, sampleRate);
  return {
    samples,
    level,
    alias: () => decibels(strongestOther(samples, harmonicsOf(frequency, sampleRate), sampleRate).amplitude / level(1)),
    /** By how many dB harmonic n is above 1/nᵖ. */
    excess: (n, p = 1) => decibels((level(n) * n ** p) / level(1)),
  };
}

const OSCILLATORS = listTypes()
  .filter(({ family }) => family === 'analog')
  .map(({ type }) => type);

describe.each(SWEPT_RATES)('at %i Hz', (sampleRate) => {
  test.each(OSCILLATORS)('%s stays near ±1 across the keyboard, without DC', (type) => {
    for (const note of [21, 64, 93, 108]) {
      const { samples, level } = tone(type, hertzOf(note), sampleRate);
      expect(peak(samples), `note ${note}`).toBeGreaterThan(0.7);
      expect(peak(samples), `note ${note}`).toBeLessThan(1.5);
      expect(level(0), `note ${note}`).toBeLessThan(0.005);
    }
  });

  test.each(OSCILLATORS.filter((type) => defaultPorts(BUILT_IN, type).inlets.has('brightness')))(
    '%s is a sine at brightness 0',
    (type) => {
      const { samples, level } = tone(type, 220, sampleRate, { brightness: 0 });
      expect(Math.abs(decibels(level(1)))).toBeLessThan(0.2);
      expect(decibels(strongestOther(samples, [0, 220], sampleRate).amplitude)).toBeLessThan(-80);
    },
  );

  test.each([
    ['modfm-pulse', {}],
    ['modfm-pulse', { ratio: '1:2' }],
    ['modfm-saw', {}],
    ['modfm-square', {}],
    ['modfm-triangle', {}],
  ])('%s %o keeps aliases 88 dB down from MIDI 21 to 108', (type, options) => {
    for (const note of sampled([...every(13, 21, 86), ...range(90, 108)], 8)) {
      expect(tone(type, hertzOf(note), sampleRate, {}, options).alias(), `note ${note}`).toBeLessThan(-88);
    }
  });

  test.each([
    ['modfm-saw', [2, 3, 4, 5], 1],
    ['modfm-square', [3, 5], 1],
    ['modfm-triangle', [3, 5], 2],
  ])('%s has harmonics %j within 1 dB of 1/n^%i below 500 Hz', (type, harmonics, slope) => {
    for (const frequency of [27.5, 110, 499]) {
      const { excess, level } = tone(type, frequency, sampleRate);
      for (const n of harmonics) expect(Math.abs(excess(n, slope)), `${n} of ${frequency}`).toBeLessThan(1);
      if (!harmonics.includes(2)) expect(decibels(level(2))).toBeLessThan(-80);
    }
  });

  test.each([0, 0.5, 1])('tanh-osc at shape %d keeps aliases 60 dB down up to 5 kHz', (shape) => {
    for (const frequency of [31, 113, 439, 997, 1759, 2211, 2761, 3163, 3701, 4021, 4421, 4817, 4999]) {
      expect(tone('tanh-osc', frequency, sampleRate, { shape }).alias(), `${frequency} Hz`).toBeLessThan(-60);
    }
  });

  test('tanh-osc as a saw has harmonic 2 too high by 4/3, and harmonic 4 by 16/15', () => {
    const { excess } = tone('tanh-osc', 110, sampleRate, { shape: 1 });
    expect(Math.abs(excess(2) - decibels(4 / 3))).toBeLessThan(0.05);
    expect(Math.abs(excess(4) - decibels(16 / 15))).toBeLessThan(0.05);
  });

  describe.each([
    ['feedback-saw', [2, 3, 4, 5]],
    ['feedback-pulse', [3, 5]],
    ['feedback-square', [3, 5]],
  ])('%s', (type, harmonics) => {
    const FREQUENCIES = [55, 113, 439, 997, 1759, 1999];

    test.each([0, 1])('with β curve %i has five harmonics within 1.5 dB of 1/n below 2 kHz', (curve) => {
      for (const frequency of FREQUENCIES) {
        const { excess } = tone(type, frequency, sampleRate, { curve });
        for (const n of harmonics) expect(Math.abs(excess(n)), `${n} of ${frequency}`).toBeLessThan(1.5);
      }
    });

    test('oversampled 4 times has aliases 80 dB down, and keeps its brightness', () => {
      for (const frequency of FREQUENCIES) {
        const { alias, excess } = tone(type, frequency, sampleRate, {}, { oversample: 4 });
        expect(alias(), `${frequency} Hz`).toBeLessThan(-80);
        for (const n of harmonics) expect(Math.abs(excess(n)), `${n} of ${frequency}`).toBeLessThan(1.5);
        expect(Math.abs(excess(Math.floor(10000 / frequency) | 1)), `10 kHz of ${frequency}`).toBeLessThan(2);
      }
    });
  });

  test('feedback-pulse at width w has harmonics of |sin πnw|/n', () => {
    const { level } = tone('feedback-pulse', 113, sampleRate, { width: 0.25 });
    const ideal = (n) => Math.abs(Math.sin((Math.PI * n) / 4)) / n;
    for (const n of [2, 3, 5])
      expect(Math.abs(decibels(level(n) / level(1) / (ideal(n) / ideal(1))))).toBeLessThan(1.5);
    expect(decibels(level(4) / level(1))).toBeLessThan(-50);
  });

  describe('as their equations', () => {
    const frequency = 131;
    const cosine = (phase) => Math.cos(2 * Math.PI * phase);
    const top = Math.min(sampleRate / 2, 24000);
    const edge = 0.01 + (3 * frequency) / 48000;
    const series = (phase, N) => range(1, N).reduce((sum, n) => sum + Math.sin(2 * Math.PI * n * phase) / n, 0);
    const bandlimited = (N) => {
      const most = peak(range(0, 20000).map((step) => series(step / 80000, N)));
      return (p) => -cosine(p + 0.25 + (0.25 * series(p - 0.5 / (N + 1), N)) / most);
    };
    const rectified = (p) => Math.abs(Math.sin(Math.PI * p));

    test.each([
      ['pd-saw', {}, 'out', (p) => -cosine(p < edge ? p / edge / 2 : 0.5 + (p - edge) / (1 - edge) / 2)],
      ['pd-square', {}, 'out', (p) => (p < 0.5 ? -1 : 1) * cosine(Math.min((p % 0.5) / edge, 1) / 2)],
      ['pd-bandlimited', { harmonics: 10 }, 'raw', bandlimited(10)],
      ['pd-bandlimited', { harmonics: 24 }, 'raw', bandlimited(24)],
      ['phaseshaper', { index: 5 }, 'raw', (p) => -cosine(p ** (1 / 5))],
      ['lane-saw', {}, 'raw', rectified],
      ['lane-square', {}, 'raw', (p) => rectified(p + 0.25) - rectified(p + 0.75)],
    ])('%s %o', (type, set, outlet, wave) => {
      const samples = play(type, { frequency, ...set }, { sampleRate, outlet, seconds: 1 / frequency - 1e-4 });
      const expected = Array.from(samples, (_, n) => wave((n * frequency) / sampleRate));
      expect(largestDifference(samples, expected)).toBeLessThan(1e-4);
    });

    test('pd-bandlimited has the harmonics of equation 10 and nothing else', () => {
      const samples = play('pd-bandlimited', { frequency, harmonics: 10 }, { sampleRate, settling: 1 });
      expectSpectrum(samples, fourierSeries(bandlimited(10), frequency, 80).slice(1), sampleRate);
    });

    test('modfm-pulse follows Iₙ₋₁ + Iₙ₊₁', () => {
      const k = (0.31 * (top / 440 - 2.6)) ** 2 / 2;
      const lines = range(1, 130).map((n) => [440 * n, scaledBesselI(n - 1, k) + scaledBesselI(n + 1, k)]);
      expectSpectrum(play('modfm-pulse', { frequency: 440 }, { sampleRate }), lines, sampleRate);
    });

    test('modfm-saw and modfm-square follow their pulse’s series through a digital integrator', () => {
      const N = top / 440;
      const series = {
        'modfm-saw': [(N - 2.55) * (0.368 + 0.0041 * Math.sqrt(N)), (n) => [n - 1, n + 1]],
        'modfm-square': [(N - 3.85) * (0.187 + 0.002 * Math.sqrt(N)), (n) => (n % 2 ? [(n - 1) / 2, (n + 1) / 2] : [])],
      };
      for (const [type, [drive, orders]] of Object.entries(series)) {
        const pulse = (n) => orders(n).reduce((sum, order) => sum + scaledBesselI(order, drive ** 2 / 2), 0);
        const summed = (n) => pulse(n) / Math.sin((Math.PI * n * 440) / sampleRate);
        const { samples, level } = tone(type, 440, sampleRate);
        const lines = range(1, Math.floor(N)).map((n) => [440 * n, (level(1) * summed(n)) / summed(1)]);
        expectSpectrum(samples, lines, sampleRate);
      }
    });

    test.each([0, 0.6, 1])('tanh-osc at shape %d follows equation 22', (shape) => {
      const N = top / 440;
      const drive = (N - 3.4) * (0.21 + 0.013 * Math.sqrt(N));
      const gain = (1 - shape / 2) / Math.tanh(drive);
      const wave = (p) => gain * Math.tanh(drive * cosine(p - 0.25)) * (1 + shape * cosine(p));
      const samples = play('tanh-osc', { frequency: 440, shape }, { sampleRate, seconds: 0.5 });
      expectSpectrum(samples, fourierSeries(wave, 440, Math.ceil(2 * N)), sampleRate);
    });

    test('dpw-saw is a sawtooth smoothed over one sample, and above 48 kHz by a one-pole average', () => {
      const spread = Math.max((sampleRate / 48000) ** 2 - 1, 0) / 12;
      const samples = play('dpw-saw', { frequency }, { sampleRate, settling: 0.01 });
      for (const n of [1, 2, 5, 20, 60]) {
        const angle = (Math.PI * n * frequency) / sampleRate;
        const expected =
          ((2 / (Math.PI * n)) * Math.sin(angle)) / angle / Math.sqrt(1 + 4 * spread * Math.sin(angle) ** 2);
        expect(Math.abs(decibels(amplitudeAt(samples, n * frequency, sampleRate) / expected))).toBeLessThan(0.05);
      }
    });

    test('blit-saw has every harmonic below Nyquist and 24 kHz, through a digital integrator, and nothing else', () => {
      const { samples, level } = tone('blit-saw', 997, sampleRate);
      const summed = (harmonic) => Math.sin((Math.PI * 997) / sampleRate) / Math.sin((Math.PI * harmonic) / sampleRate);
      const lines = harmonicsOf(997, 2 * top)
        .slice(1)
        .map((harmonic) => [harmonic, level(1) * summed(harmonic)]);
      expectSpectrum(samples, lines, sampleRate);
    });

    test.each([
      ['lane-saw', [2, 3, 4, 5], 16],
      ['lane-square', [3, 5], 16],
      ['lane-triangle', [3, 5], 0],
    ])('%s has 1/(4n² − 1) at harmonics %j, through a high-pass at harmonic %i', (type, harmonics, corner) => {
      const ideal = (n) => n / Math.hypot(n, corner) / (4 * n * n - 1);
      for (const pitch of [55, 110]) {
        const { level } = tone(type, pitch, sampleRate);
        for (const n of harmonics) {
          expect(Math.abs(decibels(level(n) / level(1) / (ideal(n) / ideal(1))))).toBeLessThan(0.05);
        }
      }
    });
  });
});

test.each(OSCILLATORS)(
  '%s starts without a thump, and is level again 20 cycles after a leap of three octaves',
  (type) => {
    const leaps = { type: 'lfo', options: { shape: 'square' }, set: { frequency: 1.93, offset: 450, depth: -350 } };
    const samples = renderLeft(patchOf({ leaps, it: { type } }, 'leaps.out>it.frequency it.out>out.left'), 2.1);
    const between = (from, to) => samples.subarray(Math.ceil(48000 * from), Math.floor(48000 * to));
    const stay = 0.5 / 1.93;
    for (const leap of range(0, 7)) {
      const recovery = leap === 0 ? 0 : 20 / (leap % 2 === 0 ? 100 : 800);
      expect(peak(between(leap * stay + recovery, (leap + 1) * stay)), `leap ${leap}`).toBeLessThan(1.5);
    }
  },
);

test.each(['feedback-saw', 'feedback-square'])(
  '%s’s loop is a cable, which carries the one sample of delay',
  (type) => {
    expect(findType(BUILT_IN, type).kind).toBe('technique');
    const [cable, ...others] = buildPatch(patchOf({ it: { type } }, 'it.out>out.left')).delayedCables;
    expect(cable).toContain('average.out');
    expect(others).toEqual([]);
  },
);

test('feedback-saw has the spectrum of the published recurrence, at 48 kHz, at three quarters of its level', () => {
  const sampleRate = 48000;
  const w = 439 / sampleRate;
  let x = 0;
  const published = Float64Array.from({ length: sampleRate }, (_, n) => {
    const last = x;
    x = (last + Math.sin(Math.PI * (2 * w * n + 13 * (0.5 - w) ** 4 * last))) / 2;
    return 0.75 * (1 - 2 * w) * (2.5 * x - 1.5 * last);
  });
  const { level } = tone('feedback-saw', 439, sampleRate);
  for (const n of [1, 2, 3, 10, 40]) {
    expect(Math.abs(decibels(level(n) / amplitudeAt(published, 439 * n, sampleRate)))).toBeLessThan(0.05);
  }
});
