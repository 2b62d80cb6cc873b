import { describe, expect, test } from 'vitest';
import { scaledBesselI } from '../../support/bessel.ts';
import { amplitudeAt, decibels, largestDifference, largestStep, peak } from '../../support/measure.ts';
import { patchOf } from '../../support/patches.ts';
import { expectSpectrum, play, range, renderLeft } from '../../support/spectra.ts';
import { SWEPT_RATES } from '../../support/sweep.ts';

/** Equation 16 of "Synthesis of Resonance by Nonlinear Distortion Methods". */
function modfmIndex(frequency, bandwidth) {
  const g = 2 ** (-frequency / (0.295 * bandwidth));
  return (2 * g) / (1 - g) ** 2;
}

/** An envelope around each of the two harmonics that bracket the centre. */
function formant({ frequency, center, shift = 0 }, envelope) {
  const lower = Math.floor((center - shift) / frequency);
  const upperShare = (center - shift) / frequency - lower;
  return range(-150, 150).map((n) => [
    shift + (lower + n) * frequency,
    (1 - upperShare) * envelope(Math.abs(n)) + upperShare * envelope(Math.abs(n - 1)),
  ]);
}

function modfmEnvelope(frequency, bandwidth, scale = 'none') {
  const k = modfmIndex(Math.abs(frequency), bandwidth);
  const levels = range(0, 400).map((n) => scaledBesselI(n, k));
  return (n) => levels[n] / (scale === 'peak' ? levels[0] : 1);
}

const times = (factor, lines) => lines.map(([frequency, amplitude]) => [frequency, factor * amplitude]);

const SETTINGS = [
  { frequency: 200, center: 3000, bandwidth: 400, shift: 0 },
  { frequency: 110, center: 1234, bandwidth: 130, shift: 0 },
  { frequency: 150, center: 2020, bandwidth: 600, shift: 40 },
  { frequency: 300, center: 100, bandwidth: 500, shift: 0 },
  { frequency: -120, center: 1000, bandwidth: 200, shift: 25 },
];

describe.each(SWEPT_RATES)('at %i Hz', (sampleRate) => {
  test.each(SETTINGS)('paf follows g^|n| with %o', (set) => {
    const lines = formant(set, (n) => 2 ** ((-n * Math.abs(set.frequency)) / set.bandwidth));
    expectSpectrum(play('paf', set, { sampleRate }), lines, sampleRate);
  });

  test.each(SETTINGS)('modfm-formant follows e^−k·Iₙ(k), or Iₙ/I₀ when scaled, with %o', (set) => {
    for (const scale of ['none', 'peak']) {
      const lines = formant(set, modfmEnvelope(set.frequency, set.bandwidth, scale));
      expectSpectrum(play('modfm-formant', set, { sampleRate, options: { scale } }), lines, sampleRate);
    }
  });

  test.each([
    { carrier: 3000, modulator: 200, index: 4 },
    { carrier: 440, modulator: 311, index: 25 },
    { carrier: 700, modulator: 100, index: 0 },
    { carrier: 6000, modulator: 40, index: 600 },
  ])('modfm follows e^−k·Iₙ(k) with %o', (set) => {
    const lines = range(-140, 140).map((n) => [set.carrier + n * set.modulator, scaledBesselI(n, set.index)]);
    expectSpectrum(play('modfm', set, { sampleRate }), lines, sampleRate);
  });

  describe.each([
    [{ frequency: 100, center: 1000, bandwidth: 200, resonance: 0.1 }, 'none'],
    [{ frequency: 130, center: 1700, bandwidth: 300, resonance: 0.6, shift: 30 }, 'peak'],
    [{ frequency: 90, center: 1200, q: 4, spread: 6, resonance: 0.4 }, 'none'],
  ])('with %o and scale %s', (set, scale) => {
    const { frequency, center, resonance, q, spread } = set;
    const narrow = q ? center / q : set.bandwidth;
    const peakLines = times(resonance, formant(set, modfmEnvelope(frequency, narrow, scale)));
    const band = (around, width) => {
      const envelope = modfmEnvelope(frequency, q ? spread * narrow : width, scale);
      return range(-400, 400).map((n) => [around + n * frequency, (1 - resonance) * envelope(Math.abs(n))]);
    };
    const more = { sampleRate, options: { scale } };

    test('modfm-lowpass adds a band around 0 Hz to the formant', () => {
      expectSpectrum(play('modfm-lowpass', set, more), [...band(0, 2 * center), ...peakLines], sampleRate);
    });

    test('modfm-notch takes the formant from that band', () => {
      expectSpectrum(play('modfm-notch', set, more), [...band(0, 2 * center), ...times(-1, peakLines)], sampleRate);
    });

    test('modfm-highpass adds that band’s pulse, with every other sample flipped', () => {
      const below = Math.min(sampleRate / 48000, 1) ** 1.2;
      const width = q ? spread * narrow : ((48000 - 2 * center) / 3) * below;
      const l = modfmIndex(frequency, width);
      const gain = (1 - resonance) / (scale === 'peak' ? scaledBesselI(0, l) : 1);
      const flip = (n) => (sampleRate > 48000 ? 2 * Math.cos((2 * Math.PI * 24000 * n) / sampleRate) : (-1) ** n);
      const frames = 1500;
      const { shift, bandwidth } = { shift: 0, bandwidth: narrow, ...set };
      const alone = play('modfm-formant', { frequency, center, bandwidth, shift }, more);
      const expected = range(0, frames - 1).map((n) => {
        const pulse = Math.exp(l * (Math.cos((2 * Math.PI * frequency * n) / sampleRate) - 1));
        return resonance * alone[n] + gain * below * flip(n) * pulse;
      });
      const samples = play('modfm-highpass', set, more).subarray(0, frames);
      expect(largestDifference(samples, expected) / peak(expected)).toBeLessThan(1e-3);
    });
  });

  test.each([
    [1000, 100],
    [60, 5],
    [15000, 2000],
  ])('resonator at %i Hz, %i wide, has the impulse response Rⁿ·sin ω(n + 1)/sin ω', (center, bandwidth) => {
    const patch = patchOf(
      { click: { type: 'differentiator', set: { in: 1 } }, it: { type: 'resonator', set: { center, bandwidth } } },
      'click.out>it.in it.out>out.left',
    );
    const [radius, angle] = [Math.exp((-Math.PI * bandwidth) / sampleRate), (2 * Math.PI * center) / sampleRate];
    const gain = (48000 / sampleRate) ** 2;
    const samples = renderLeft(patch, 0.25, sampleRate);
    const expected = Array.from(samples, (_, n) => (gain * radius ** n * Math.sin(angle * (n + 1))) / Math.sin(angle));
    expect(largestDifference(samples, expected) / peak(expected)).toBeLessThan(1e-4);
  });

  /** Holds the first cycles against a wave given in seconds since the cycle began. */
  function expectCycles(type, set, wave) {
    const samples = play(type, set, { sampleRate, seconds: 0.05 });
    const expected = Array.from(samples, (_, n) => wave((n / sampleRate) % (1 / set.frequency)));
    expect(largestDifference(samples, expected) / peak(expected)).toBeLessThan(1e-4);
  }

  test('heterodyne-resonator is a decay times a sine, begun again in each cycle', () => {
    const set = { frequency: 113, center: 1130, bandwidth: 150 };
    expectCycles('heterodyne-resonator', set, (t) => Math.exp(-Math.PI * 150 * t) * Math.sin(2 * Math.PI * 1130 * t));
  });

  test.each([
    { frequency: 113, center: 870, bandwidth: 60, attack: 0.003 },
    { frequency: 331, center: 2500, bandwidth: 25, attack: 0.001 },
  ])('fof is the sum of all its overlapping grains with %o', (set) => {
    const grain = (t) =>
      ((1 - Math.cos(Math.PI * Math.min(t / set.attack, 1))) / 2) *
      Math.exp(-Math.PI * set.bandwidth * t) *
      Math.sin(2 * Math.PI * set.center * t);
    expectCycles('fof', set, (t) => range(0, 80).reduce((sum, age) => sum + grain(t + age / set.frequency), 0));
  });

  test.each([
    [4, 4],
    [12, 7],
  ])('vosim asked for %i pulses plays %i, each smaller than the last', (pulses, played) => {
    expectCycles('vosim', { frequency: 113, center: 870, pulses, decay: 0.8 }, (t) =>
      870 * t < played ? 0.8 ** Math.floor(870 * t) * Math.sin(Math.PI * 870 * t) ** 2 : 0,
    );
  });
});

test.each([
  ['paf', 0.05],
  ['modfm-formant', 0.1],
])('%s is 3 dB down at half its bandwidth from the centre', (type, tolerance) => {
  const samples = play(type, { frequency: 50, center: 9000, bandwidth: 1000 });
  for (const edge of [8500, 9500]) {
    const drop = decibels(amplitudeAt(samples, edge, 48000) / amplitudeAt(samples, 9000, 48000));
    expect(Math.abs(drop + 3.01)).toBeLessThan(tolerance);
  }
});

test('a peak-scaled resonator passes its centre at unity gain', () => {
  for (const center of [80, 1000, 12000]) {
    const it = { type: 'resonator', set: { center, bandwidth: 40 }, options: { scale: 'peak' } };
    const patch = patchOf(
      { tone: { type: 'oscillator', set: { frequency: center } }, it },
      'tone.sin>it.in it.out>out.left',
    );
    expectSpectrum(renderLeft(patch, 1.5).subarray(-48000), [[center, 1]]);
  }
});

test('a peak-scaled notch at resonance 0.586 is 30 dB deep wherever its centre is', () => {
  for (const center of [500, 1000, 3000]) {
    const samples = play('modfm-notch', { frequency: 50, center, resonance: 0.586 }, { options: { scale: 'peak' } });
    expect(decibels(amplitudeAt(samples, center, 48000) / amplitudeAt(samples, 50, 48000))).toBeLessThan(-30);
  }
});

describe.each(['paf', 'modfm-formant', 'modfm-lowpass', 'modfm-notch'])('%s', (type) => {
  const set = { frequency: 100, center: 730, bandwidth: 60 };

  test('is right from the first sample', () => {
    const samples = play(type, set, { seconds: 0.02 });
    expect(largestDifference(samples.subarray(0, 480), samples.subarray(480)) / peak(samples)).toBeLessThan(1e-4);
  });

  test('follows a wired phase, so that a stack adds in cosine phase', () => {
    const patch = patchOf(
      {
        clock: { type: 'phasor', set: { frequency: 100 } },
        late: { type: 'add', set: { b: 0.25 } },
        it: { type, set },
      },
      'clock.phase>late.a late.out>it.phase it.out>out.left',
    );
    const alone = play(type, set, { seconds: 0.1 }).subarray(120);
    expect(largestDifference(renderLeft(patch, 0.05), alone) / peak(alone)).toBeLessThan(1e-4);
  });

  test.each([100, -100])('takes up jumps in center without a click at %i Hz', (frequency) => {
    const jumps = { type: 'lfo', options: { shape: 'square' }, set: { frequency: 37, offset: 650, depth: 220 } };
    const patch = patchOf({ jumps, it: { type, set: { ...set, frequency } } }, 'jumps.out>it.center it.out>out.left');
    const steady = [430, 870].map((center) => largestStep(play(type, { ...set, center }, { seconds: 0.02 })));
    expect(largestStep(renderLeft(patch, 1))).toBeLessThan(1.1 * Math.max(...steady));
  });
});
