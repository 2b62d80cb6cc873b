import { describe, expect, test } from 'vitest';
import { besselJ } from '../../support/bessel.ts';
import { largestDifference } from '../../support/measure.ts';
import { expectSpectrum, fourierSeries, play, range, SINE } from '../../support/spectra.ts';
import { SWEPT_RATES } from '../../support/sweep.ts';

const power = (lines) => lines.reduce((sum, [, amplitude]) => sum + amplitude ** 2, 0);
const atUnitPower = (lines) =>
  lines.map(([frequency, amplitude]) => [frequency, amplitude / power(lines) ** 0.5, SINE]);

describe.each(SWEPT_RATES)('at %i Hz', (sampleRate) => {
  const fits = (frequency) => Math.abs(frequency) < Math.min(sampleRate / 2, 24000);

  test.each([
    [200, 10],
    [441, 1],
    [1000, 500],
    [2205, 500],
    [-310, 7],
    [55, 300],
  ])(
    'pulse at %i Hz, asked for %i harmonics, has those below Nyquist and 24 kHz at 1/N each',
    (frequency, harmonics) => {
      const kept = range(1, harmonics).filter((n) => fits(n * frequency));
      const lines = kept.map((n) => [n * frequency, 1 / kept.length]);
      expectSpectrum(play('pulse', { frequency, harmonics }, { sampleRate }), lines, sampleRate);
    },
  );

  describe.each([
    { carrier: 3000, spacing: 170, rolloff: 0.7, partials: 8 },
    { carrier: 500, spacing: 1300, rolloff: 0.95, partials: 100 },
    { carrier: 4000, spacing: 100, rolloff: 1, partials: 30 },
    { carrier: 4000, spacing: -210, rolloff: -0.6, partials: 12 },
    { carrier: 2000, spacing: 90, rolloff: 1.2, partials: 10 },
    { carrier: 440, spacing: 100, rolloff: 0, partials: 5 },
    { carrier: 440, spacing: 100, rolloff: 0.5, partials: 0 },
  ])('with %o', (set) => {
    const { carrier, spacing, rolloff, partials } = set;
    const line = (k) => [carrier + k * spacing, rolloff ** Math.abs(k), SINE];

    test('dsf follows aᵏ below Nyquist and 24 kHz, at unit power', () => {
      const lines = range(0, partials)
        .map(line)
        .filter(([frequency]) => fits(frequency));
      expectSpectrum(play('dsf', set, { sampleRate }), atUnitPower(lines), sampleRate);
    });

    test('dsf-double follows a^|k| on both sides', () => {
      const lines = range(-partials, partials)
        .filter((k) => fits(carrier + Math.abs(k * spacing)))
        .map(line);
      expectSpectrum(play('dsf-double', set, { sampleRate }), lines, sampleRate);
      const scaled = play('dsf-double', set, { sampleRate, options: { scale: 'power' } });
      expectSpectrum(scaled, atUnitPower(lines), sampleRate);
    });
  });

  test.each([0, 0.5, 0.9, -0.7])('dsf-open and dsf-waveshaper follow aᵏ without end at rolloff %d', (rolloff) => {
    const open = range(0, 200).map((k) => [300 + 130 * k, Math.sqrt(1 - rolloff ** 2) * rolloff ** k, SINE]);
    expectSpectrum(play('dsf-open', { carrier: 300, spacing: 130, rolloff }, { sampleRate }), open, sampleRate);
    const shaped = range(0, 200).map((k) => [130 * k, rolloff ** k]);
    const set = { frequency: 130, rolloff };
    expectSpectrum(play('dsf-waveshaper', set, { sampleRate, outlet: 'raw' }), shaped, sampleRate);
    if (rolloff !== 0) expectSpectrum(play('dsf-waveshaper', set, { sampleRate }), shaped.slice(1), sampleRate);
  });

  test.each([
    [3, 1],
    [3, 2],
    [5, 0.6],
    [2, -1.5],
  ])('asymmetric-fm follows rⁿ·Jₙ(k) at index %d, symmetry %d', (index, symmetry) => {
    const norm = Math.exp(-Math.abs((index * (symmetry - 1 / symmetry)) / 2));
    const lines = range(-22, 22).map((n) => [5000 + 190 * n, norm * symmetry ** n * besselJ(n, index), SINE]);
    const samples = play('asymmetric-fm', { carrier: 5000, modulator: 190, index, symmetry }, { sampleRate });
    expectSpectrum(samples, lines, sampleRate);
  });

  describe('chebyshev', () => {
    const weights = [0.9, -0.5, 0.3, 0, 0.2, 0.1, -0.05, 0.4];
    const set = { frequency: 330, ...Object.fromEntries(weights.map((weight, index) => [`h${index + 1}`, weight])) };

    test('gives exactly its weights at index 1', () => {
      const lines = weights.map((weight, index) => [330 * (index + 1), weight]);
      expectSpectrum(play('chebyshev', set, { sampleRate }), lines, sampleRate);
    });

    test('follows Σ hₙ·cos(n·arccos x) at index 0.6', () => {
      const angle = (phase) => Math.acos(0.6 * Math.cos(2 * Math.PI * phase));
      const wave = (phase) =>
        weights.reduce((sum, weight, index) => sum + weight * Math.cos((index + 1) * angle(phase)), 0);
      expectSpectrum(
        play('chebyshev', { ...set, index: 0.6 }, { sampleRate }),
        fourierSeries(wave, 330, 8),
        sampleRate,
      );
    });
  });
});

test('pulse is 1 at its singularity, and follows its series on either side', () => {
  const samples = play('pulse', { frequency: 375, harmonics: 20 }, { seconds: 0.01 });
  const series = (n) => range(1, 20).reduce((sum, k) => sum + Math.cos((2 * Math.PI * k * n) / 128) / 20, 0);
  expect(
    largestDifference(
      samples,
      Array.from(samples, (_, n) => series(n)),
    ),
  ).toBeLessThan(1e-5);
});
