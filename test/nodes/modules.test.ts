import { describe, expect, test } from 'vitest';
import { renderPatch } from '../../patches/build/render.ts';
import { besselJ } from '../support/bessel.ts';
import { drive } from '../support/drive.ts';
import { amplitudeAt, decibels, largestDifference, partialAt, peak, rms, strongestOther } from '../support/measure.ts';
import { patchOf } from '../support/patches.ts';
import { play, range } from '../support/spectra.ts';
import { SWEPT_RATES } from '../support/sweep.ts';

const RATE = 48000;
const signal = (seconds, at, rate = RATE) => Float32Array.from({ length: seconds * rate }, (_, n) => at(n / rate, n));
const sine = (frequency, level, seconds, rate = RATE) =>
  signal(seconds, (t) => level * Math.sin(2 * Math.PI * frequency * t), rate);

/** The gain and the phase at some frequencies, from the response to a faint click. */
function response(node, frequencies, rate) {
  const samples = drive(node, { in: signal(0.25, (_, n) => (n === 0 ? 1e-3 : 0), rate) }, 'out', rate);
  return frequencies.map((frequency) => {
    const [re, im] = [Math.cos, Math.sin].map((part) =>
      samples.reduce((sum, x, n) => sum + x * part((-2 * Math.PI * frequency * n) / rate), 0),
    );
    return { gain: 1e3 * Math.hypot(re, im), phase: Math.atan2(im, re) };
  });
}

describe.each(SWEPT_RATES)('at %i Hz', (rate) => {
  const FREQUENCIES = [100, 700, 1000, 2000, 4000, 8000];
  /** The analog frequency that a digital one stands for, over a corner of 1 kHz. */
  const analog = (frequency) => Math.tan((Math.PI * frequency) / rate) / Math.tan((Math.PI * 1000) / rate);
  const expectGains = (node, gainAt) =>
    response(node, FREQUENCIES, rate).forEach(({ gain }, index) =>
      expect(decibels(gain), `${FREQUENCIES[index]} Hz`).toBeCloseTo(decibels(gainAt(analog(FREQUENCIES[index]))), 1),
    );

  test.each([0, 0.5, 0.9])('the ladder is 1/((1 + s)⁴ + 4·%d)', (resonance) => {
    expectGains(
      { type: 'ladder', set: { resonance, bass: 0 } },
      (w) => 1 / Math.hypot(1 - 6 * w ** 2 + w ** 4 + 4 * resonance, 4 * w - 4 * w ** 3),
    );
  });

  test.each([110, 1000, 7000])('with no input, the ladder sings at %d Hz from resonance 1, and not below', (cutoff) => {
    const sung = (resonance) =>
      play('ladder', { cutoff, resonance }, { sampleRate: rate, settling: 0.5, seconds: 0.5 });
    for (const samples of [sung(1), sung(1.2)]) {
      expect(peak(samples)).toBeGreaterThan(0.1);
      const rises = [...samples].flatMap((x, n) => (x < 0 && samples[n + 1] >= 0 ? n + x / (x - samples[n + 1]) : []));
      const frequency = (rate * (rises.length - 1)) / (rises.at(-1) - rises[0]);
      expect(Math.abs(1200 * Math.log2(frequency / cutoff)), 'cents off').toBeLessThan(1);
    }
    expect(peak(sung(0.99))).toBe(0);
  });

  test.each([9, -15])('the equalizer’s shapes at %d dB are those of the analog prototypes', (gain) => {
    const [a, q] = [10 ** (gain / 40), 1.3];
    const shelf = (w) =>
      (a * Math.hypot(a - w ** 2, (Math.sqrt(a) * w) / q)) / Math.hypot(1 - a * w ** 2, (Math.sqrt(a) * w) / q);
    const bell = (w) => Math.hypot(1 - w ** 2, (w * a) / q) / Math.hypot(1 - w ** 2, w / (a * q));
    for (const [shape, gainAt] of Object.entries({ bell, 'low-shelf': shelf, 'high-shelf': (w) => shelf(1 / w) }))
      expectGains({ type: 'eq', options: { shape }, set: { gain, q } }, gainAt);
  });

  test.each([
    ['one-pole', {}, (frequency) => -2 * Math.atan(analog(frequency))],
    ['two-pole', { q: 2 }, (frequency) => -2 * Math.atan2(analog(frequency) / 2, 1 - analog(frequency) ** 2)],
    [
      'delay',
      { time: 40 / rate, feedback: 0.5 },
      (frequency) => -2 * Math.atan(3 * Math.tan((Math.PI * frequency * 40) / rate)),
    ],
  ])('three %s all-pass stages keep the level and turn the phase', (kind, set, phaseAt) => {
    response({ type: 'allpass', options: { kind, stages: 3 }, set }, FREQUENCIES, rate).forEach(
      ({ gain, phase }, index) => {
        expect(gain).toBeCloseTo(1, 3);
        expect(Math.cos(phase - 3 * phaseAt(FREQUENCIES[index]))).toBeCloseTo(1, 5);
      },
    );
  });

  test('the limiter delays what is quiet, and turns down what is loud without clipping it', () => {
    const limit = (samples) => drive({ type: 'limiter', set: { ceiling: -6 } }, { left: samples }, 'left', rate);
    const quiet = signal(0.1, (_, n) => (n === 9 ? 0.4 : 0), rate);
    const latency = limit(quiet).indexOf(quiet[9]) - 9;
    expect(latency / rate).toBeCloseTo(0.0015, 3);

    // A clipped sample would show as a sudden change of gain.
    const bursts = signal(0.2, (t, n) => (n % 2003 === 2000 ? 1 + 40 * t : 0.1), rate);
    const limited = limit(bursts).subarray(latency);
    const gains = limited.map((x, n) => x / bursts[n]);
    expect(peak(limited)).toBeCloseTo(10 ** (-6 / 20), 5);
    expect(largestDifference(gains.subarray(1), gains)).toBeLessThan(0.04);

    const tone = limit(sine(1000, 4, 0.5, rate)).subarray(-rate / 4);
    expect(decibels(amplitudeAt(tone, 1000, rate))).toBeCloseTo(-6, 1);
    expect(decibels(strongestOther(tone, [1000], rate).amplitude)).toBeLessThan(-70);
  });
});

test('drive saturates the ladder by tanh', () => {
  const samples = drive({ type: 'ladder', set: { resonance: 0, drive: 5 } }, { in: signal(0.05, () => 0.4) });
  expect(samples.at(-1)).toBeCloseTo(1.5 * Math.tanh(2 / 1.5), 4);
});

test('the chorus’s copy is a tone in phase modulation, opposite on the two sides', () => {
  const node = { type: 'chorus', set: { rate: 10, time: 0.002, depth: 0.1, mix: 1 } };
  const [left, right] = ['left', 'right'].map((side) =>
    drive(node, { left: sine(1000, 1, 1.1) }, side).subarray(-RATE),
  );
  const index = 2 * Math.PI * 1000 * 0.002 * 0.1;
  for (const n of range(-3, 3))
    expect(amplitudeAt(left, 1000 + 10 * n, RATE)).toBeCloseTo(Math.abs(besselJ(n, index)), 3);
  expect(Math.cos(partialAt(left, 1010, RATE).phase - partialAt(right, 1010, RATE).phase)).toBeCloseTo(-1, 4);
});

describe('the compressor', () => {
  const steady = (level) => signal(0.2, () => 10 ** (level / 20));

  test.each([
    [-40, -40],
    [-20, -20 - (0.75 * 4 ** 2) / 16],
    [-8, -17],
    [4, -14],
  ])('takes %d dB to %d dB, and then makes up', (level, expected) => {
    const node = { type: 'compressor', set: { threshold: -20, ratio: 4, knee: 8, makeup: 3 } };
    expect(decibels(drive(node, { left: steady(level) }, 'right').at(-1))).toBeCloseTo(expected + 3, 2);
  });

  test('ducks by its sidechain, with its time constants', () => {
    const set = { threshold: -20, ratio: 2, knee: 0, attack: 0.002, release: 0.1 };
    const node = { type: 'compressor', options: { listen: 'sidechain' }, set };
    const samples = drive(node, { left: steady(0), sidechain: signal(0.2, (t) => Number(t < 0.05)) }, 'left');
    expect(decibels(samples[0.002 * RATE - 1])).toBeCloseTo(-10 * (1 - 1 / Math.E), 2);
    expect(decibels(samples[0.15 * RATE])).toBeCloseTo(-10 / Math.E / (1 - 0.002 / 0.1), 2);
  });
});

test('the crusher holds every sixth sample at a sixth of the rate, and rounds it to its bits', () => {
  const input = sine(313, 0.9, 0.1);
  const crushed = (rate) => [...drive({ type: 'crusher', set: { bits: 3, rate } }, { in: input })].map((x) => x + 0);
  const heldFor = (samples) => [...input].map((_, n) => Math.round(4 * input[n - (n % samples)]) / 4 + 0);
  expect(largestDifference(Float32Array.from(crushed(8000)), heldFor(6))).toBeLessThan(1e-6);
  expect(largestDifference(Float32Array.from(crushed(96000)), heldFor(1))).toBeLessThan(1e-6);
});

describe('on a live tone of 400 Hz, whose pitch is followed,', () => {
  function heard(type, outlet, set) {
    const patch = patchOf(
      { tone: { type: 'oscillator', set: { frequency: 400 } }, it: { type, set } },
      `tone.sin>it.in it.${outlet}>out.left`,
    );
    return renderPatch(patch, { seconds: 0.6 }).left.subarray(-RATE / 10);
  }

  test('adaptive FM has Jₙ(index) at n·ratio times the pitch from it', () => {
    const samples = heard('adaptive-fm', 'out', { ratio: 0.3, index: 1.5 });
    for (const n of range(-1, 4))
      expect(amplitudeAt(samples, 400 + 120 * n, RATE)).toBeCloseTo(Math.abs(besselJ(n, 1.5)), 2);
  });

  test.each([
    ['upperEven', [0, 2, 4]],
    ['upperOdd', [1, 3, 5]],
    ['lowerEven', [0, -2]],
    ['lowerOdd', [-1]],
  ])('adaptive SpSB’s %s has only its own sidebands', (outlet, orders) => {
    const samples = heard('adaptive-spsb', outlet, { ratio: 0.35, index: 0.6 });
    const levels = orders.map((n) => (n === 0 ? 1 : 2) * Math.abs(besselJ(n, 0.6)));
    orders.forEach((n, index) => expect(amplitudeAt(samples, 400 + 140 * n, RATE)).toBeCloseTo(levels[index], 2));
    expect(rms(samples)).toBeCloseTo(Math.hypot(...levels) * Math.SQRT1_2, 2);
  });
});
