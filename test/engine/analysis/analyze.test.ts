import { describe, expect, test } from 'vitest';
import { analyze } from '../../../engine/analysis/analyze.ts';
import { captureVowel } from '../../../engine/analysis/capture.ts';
import { median } from '../../../engine/analysis/tracks.ts';
import { type Recording } from '../../../engine/media/recording.ts';
import { decibels, rms } from '../../support/measure.ts';
import {
  BANDWIDTHS,
  cascade,
  joined,
  medians,
  mono,
  relativeError,
  VOWELS,
  vowelErrors,
  whiteNoise,
  withUpperFormants,
} from '../../support/synthetic-voices.ts';
import { sampled, sweep } from '../../support/sweep.ts';

const HEAD = withUpperFormants(VOWELS.head);
const head = cascade({ pitch: 120, formants: HEAD });

function expectVowel(recording: Recording, pitch: number, [first, second]: number[]) {
  const found = medians(analyze(recording));
  expect(relativeError(found[0], pitch)).toBeLessThan(0.01);
  expect(relativeError(found[1], first)).toBeLessThan(0.08);
  expect(relativeError(found[2], second)).toBeLessThan(0.05);
}

describe.each(sweep([100, 200], [200]))('ten vowels from a resonator cascade at %i Hz, with three sources', (pitch) => {
  test('have their pitch within 1%, F1 within 8% and F2 within 5%, and fare worse by linear prediction', () => {
    const [kalman, lpc] = [vowelErrors(pitch, 'kalman'), vowelErrors(pitch, 'lpc')];
    [0.01, 0.08, 0.05].forEach((limit, track) => expect(Math.max(...kalman[track])).toBeLessThan(limit));
    for (const track of [1, 2]) expect(median(kalman[track])).toBeLessThan(median(lpc[track]));
  });
});

test.each(sampled(Object.entries(VOWELS), 2))('no formant is invented in “%s” made of only three', (_, formants) => {
  expectVowel(mono(cascade({ pitch: 100, formants, sampleRate: 48000, seconds: 0.2 }), 48000), 100, formants);
});

test.each([
  ['a woman', 223, [610, 2330, 2990, 4100, 5100]],
  ['a child', 260, [690, 2610, 3570, 4700, 5800]],
  ['a bass', 62, HEAD],
])('%s is tracked', (_, pitch, formants) => {
  expectVowel(mono(cascade({ pitch, formants, sampleRate: 22050 }), 22050), pitch, formants);
});

test.each(sampled([440, 700, 1047], 2))('a sung %i Hz is not taken for an octave of it', (pitch) => {
  expect(relativeError(medians(analyze(mono(cascade({ pitch, formants: HEAD }))))[0], pitch)).toBeLessThan(0.01);
});

const hiss = whiteNoise(head.length);
test.each<[string, Recording]>([
  ['an offset', mono(head.map((sample) => 0.1 * sample + 0.5))],
  ['noise 20 dB down', mono(head.map((sample, index) => sample + (0.1 * rms(head) * hiss[index]) / rms(hiss)))],
  ['clipping at half the peak', mono(head.map((sample) => Math.max(-0.25, Math.min(0.25, sample))))],
  ['a level of −60 dB', mono(head.map((sample) => 0.002 * sample))],
  ['channels in opposite phase', { sampleRate: 16000, channels: [head, head.map((sample) => -sample)] }],
  ['an empty left channel', { sampleRate: 16000, channels: [head.map(() => 0), head] }],
  ['a rate of 8 kHz', mono(cascade({ pitch: 120, formants: HEAD.slice(0, 4), sampleRate: 8000 }), 8000)],
  ['a rate of 96 kHz', mono(cascade({ pitch: 120, formants: HEAD, sampleRate: 96000 }), 96000)],
])('a vowel is found in spite of %s', (_, recording) => expectVowel(recording, 120, HEAD));

test('a glide of pitch and formants is followed frame by frame', () => {
  const pitch = (time: number) => 100 * 2 ** time;
  const formants = (time: number) => withUpperFormants([730 - 400 * time, 1090 + 1100 * time, 2440 + 500 * time]);
  const analysis = analyze(mono(cascade({ pitch, formants, seconds: 1 })));
  for (let frame = 5; frame < 95; frame++) {
    const [first, second] = formants(frame / 100);
    expect(relativeError(analysis.pitch[frame], pitch(frame / 100))).toBeLessThan(0.01);
    expect(relativeError(analysis.formants[0].frequency[frame], first)).toBeLessThan(0.08);
    expect(relativeError(analysis.formants[1].frequency[frame], second)).toBeLessThan(0.05);
  }
});

test('voicing and loudness tell silence, a vowel and noise apart', () => {
  const noise = hiss.map((sample) => 0.1 * sample);
  const analysis = analyze(mono(joined(new Float32Array(4800), head, noise)));
  const within = (track: Float32Array, part: number) => track.subarray(30 * part + 3, 30 * part + 28);
  expect([0, 1, 2].map((part) => [...new Set(within(analysis.voicing, part))])).toEqual([[0], [1], [0]]);
  expect(median(within(analysis.loudness, 0))).toBeLessThan(-100);
  expect(median(within(analysis.loudness, 1))).toBeCloseTo(decibels(rms(head)), 0);
  expect(median(within(analysis.loudness, 2))).toBeCloseTo(decibels(rms(noise)), 0);
});

test.each(sampled([1, 3, 8], 2))('asking for %i formants leaves F1 where it is', (formants) => {
  const analysis = analyze(mono(head), { formants });
  expect(analysis.formants).toHaveLength(formants);
  expect(relativeError(medians(analysis)[1], HEAD[0])).toBeLessThan(0.08);
});

function brownNoise() {
  let sum = 0;
  return whiteNoise(32000).map((sample) => (sum = 0.99 * sum + 0.02 * sample));
}

test.each<[string, RegExp, Recording]>([
  ['silence', /is silent/, mono(new Float32Array(8000))],
  ['a steady offset', /is silent/, mono(new Float32Array(8000).fill(0.3))],
  ['white noise', /no pitch/, mono(whiteNoise(32000))],
  ['rumble', /no pitch/, mono(brownNoise())],
  ['a click', /no pitch/, mono(new Float32Array(8000).fill(1, 4000, 4001))],
  ['20 ms', /too short: 20 ms/, mono(head.subarray(0, 320))],
  ['31 minutes', /too long: 31 minutes/, mono(new Float32Array(31 * 60 * 4000), 4000)],
  ['a rate of 1234 Hz', /rate is 1234 Hz/, mono(head, 1234)],
])('%s is refused with its cause', (_, message, recording) => expect(() => analyze(recording)).toThrow(message));

test('progress rises to 1, and throwing from it cancels', () => {
  const reports: number[] = [];
  analyze(mono(head), { onProgress: (fraction) => reports.push(fraction) });
  expect(reports).toEqual([...new Set(reports)].sort((a, b) => a - b));
  expect(reports.at(-1)).toBe(1);
  expect(() => analyze(mono(head), { onProgress: () => AbortSignal.abort().throwIfAborted() })).toThrow(/abort/);
});

describe('capturing a vowel', () => {
  const hod = withUpperFormants(VOWELS.hod);
  const analysis = analyze(mono(joined(head, cascade({ pitch: 100, formants: hod }), new Float32Array(3200))));

  /** The cascade's gain in dB, with its source's one pole at 100 Hz. */
  function gainAt(frequency: number) {
    const toPole = (centre: number, bandwidth: number) => {
      const [radius, angle] = [Math.exp((-Math.PI * bandwidth) / 16000), (2 * Math.PI * (frequency - centre)) / 16000];
      return decibels(Math.hypot(1 - radius * Math.cos(angle), radius * Math.sin(angle)));
    };
    return hod.reduce((sum, f, n) => sum - toPole(f, BANDWIDTHS[n]) - toPole(-f, BANDWIDTHS[n]), -toPole(0, 200));
  }

  test('gives the frequency, peak level and bandwidth of five formants', () => {
    const row = captureVowel(analysis, 0.35, 0.55);
    expect(row).toHaveLength(5);
    row.forEach(({ frequency, level, bandwidth }, index) => {
      expect(relativeError(frequency, hod[index])).toBeLessThan(0.03);
      expect(Math.abs(level - (gainAt(hod[index]) - gainAt(hod[0])))).toBeLessThan(3);
      expect(relativeError(bandwidth, BANDWIDTHS[index])).toBeLessThan(0.35);
    });
  });

  test('refuses a stretch with no voice', () => expect(() => captureVowel(analysis, 0.7, 0.8)).toThrow(/no voiced/));
});
