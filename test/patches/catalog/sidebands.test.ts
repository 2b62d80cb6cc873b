import { describe, expect, test } from 'vitest';
import { besselJ } from '../../support/bessel.ts';
import { amplitudeAt, decibels, harmonicsOf, partialAt, strongestOther } from '../../support/measure.ts';
import { patchOf } from '../../support/patches.ts';
import { expectSpectrum, fourierSeries, play, range, renderLeft, SINE } from '../../support/spectra.ts';
import { SWEPT_RATES } from '../../support/sweep.ts';

const GROUPS = [
  ['upperEven', 1, 0],
  ['upperOdd', 1, 1],
  ['lowerEven', -1, 0],
  ['lowerOdd', -1, 1],
];

function group({ carrier, modulator, index }, side, parity) {
  const orders = range(0, 30).filter((n) => n % 2 === parity);
  return orders.map((n) => [carrier + side * n * modulator, (n === 0 ? 1 : 2) * besselJ(n, index)]);
}

describe.each(SWEPT_RATES)('at %i Hz', (sampleRate) => {
  const settled = { sampleRate, settling: 1 };

  describe.each([
    { carrier: 5000, modulator: 200, index: 5 },
    { carrier: 1234, modulator: 71, index: 1.5 },
    { carrier: 9000, modulator: 313, index: 11 },
  ])('with %o', (set) => {
    const sidebands = range(-30, 30).map((n) => [set.carrier + n * set.modulator, besselJ(n, set.index), SINE]);

    test.each(GROUPS)('spsb’s %s follows 2·Jₙ, with J₀ at the carrier', (outlet, side, parity) => {
      expectSpectrum(play('spsb', set, { ...settled, outlet }), group(set, side, parity), sampleRate);
    });

    test.each(['fm', 'heterodyne-fm'])('%s follows Jₙ', (type) => {
      expectSpectrum(play(type, set, { sampleRate }), sidebands, sampleRate);
    });

    test('spsb’s four outlets add up to twice FM', () => {
      const patch = patchOf({ it: { type: 'spsb', set } }, GROUPS.map(([name]) => `it.${name}>out.left`).join(' '));
      const doubled = sidebands.map(([frequency, amplitude]) => [frequency, 2 * amplitude]);
      expectSpectrum(renderLeft(patch, 2, sampleRate).subarray(sampleRate), doubled, sampleRate);
    });
  });

  test('a signal wired into spsb replaces its modulating sine', () => {
    const patch = patchOf(
      { tone: { type: 'oscillator', set: { frequency: 330 } }, it: { type: 'spsb', set: { carrier: 700, index: 3 } } },
      'tone.cos>it.signal it.upperOdd>out.left',
    );
    const lines = group({ carrier: 700, modulator: 330, index: 3 }, 1, 1);
    expectSpectrum(renderLeft(patch, 2, sampleRate).subarray(sampleRate), lines, sampleRate);
  });

  test.each([
    ['up', 130, 130],
    ['down', 130, -130],
    ['up', -45, -45],
  ])('frequency-shifter’s %s at shift %i moves every partial by %i Hz', (outlet, shift, moved) => {
    const source = { type: 'chebyshev', set: { frequency: 500, h2: 0.5, h7: 0.25 } };
    const patch = patchOf(
      { source, it: { type: 'frequency-shifter', set: { shift } } },
      `source.out>it.in it.${outlet}>out.left`,
    );
    const lines = [500, 1000, 3500].map((frequency, index) => [frequency + moved, 2 ** -index]);
    expectSpectrum(renderLeft(patch, 2, sampleRate).subarray(sampleRate), lines, sampleRate);
  });

  describe('spsb-stack at 200 Hz with its formant at 2000', () => {
    const render = () => play('spsb-stack', { frequency: 200, formant: 2000, index1: 2, index2: 2 }, settled);
    const stageOne = group({ carrier: 800, modulator: 100, index: 2 }, 1, 0);

    /** Stage 2 with an exact Hilbert transform: the harmonics of cos(2·signal), moved up by 200 Hz. */
    function stageTwo(lines) {
      const signal = (phase) =>
        lines.reduce((sum, [hz, level, offset]) => sum + level * Math.cos((Math.PI * hz * phase) / 100 + offset), 0);
      const harmonics = fourierSeries((phase) => Math.cos(2 * signal(phase)), 200, 80);
      return harmonics.map(([frequency, amplitude]) => [frequency + 200, amplitude]);
    }

    test('has the ideal’s fundamental and formant within 1 dB, and a gap between them', () => {
      const samples = render();
      for (const [frequency, ideal] of stageTwo(stageOne.map((line) => [...line, SINE]))) {
        const level = amplitudeAt(samples, frequency, sampleRate);
        if ([200, 2000, 2200].includes(frequency)) expect(Math.abs(decibels(level / ideal))).toBeLessThan(1);
        if (frequency >= 800 && frequency <= 1600) expect(decibels(level)).toBeLessThan(-45);
      }
    });

    test('follows its series, given the phases and the faint wrong sidebands that the allpass pair leaves in stage 1', () => {
      const first = play('spsb', { carrier: 800, modulator: 100, index: 2 }, { ...settled, outlet: 'upperEven' });
      const measured = (frequency) => partialAt(first, frequency, sampleRate);
      const wanted = stageOne.map(([frequency, level]) => [frequency, Math.abs(level), measured(frequency).phase]);
      const leaked = [400, 600].map((frequency) => [
        frequency,
        measured(frequency).amplitude,
        measured(frequency).phase,
      ]);
      expectSpectrum(render(), stageTwo([...wanted, ...leaked]), sampleRate);
    });
  });

  test.each([
    [200, 2000],
    [150, 1090],
    [310, 1500],
  ])('spsb-stack at %i Hz, formant %i, is harmonic with nothing below its fundamental', (frequency, formant) => {
    const samples = play('spsb-stack', { frequency, formant, index1: 2, index2: 1 }, settled);
    const harmonics = harmonicsOf(frequency, sampleRate).slice(1);
    expect(decibels(strongestOther(samples, harmonics, sampleRate).amplitude)).toBeLessThan(-80);
    const region = strongestOther(samples, harmonics.slice(0, 3), sampleRate).frequency;
    expect(Math.abs(region - formant)).toBeLessThan(1.5 * frequency + 2);
  });
});
