// What formants alone would lose.
import { expect, test } from 'vitest';
import { alignTo } from '../../../engine/analysis/alignment.ts';
import { analyze } from '../../../engine/analysis/analyze.ts';
import { decodeTracks, encodeTracks } from '../../../engine/analysis/track-text.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { wireResynthesis } from '../../../patches/voice/resynthesis.ts';
import { storedAnalysis, voicePatch } from '../../../patches/voice/voice-patch.ts';
import { amplitudeAt, decibels, harmonicsOf, OCTAVE_EDGES, octaveLevels, rms } from '../../support/measure.ts';
import { patchOf, steadySecond } from '../../support/patches.ts';
import { cascade, joined, mono, VOWELS, whiteNoise, withUpperFormants } from '../../support/synthetic-voices.ts';
import { longTest } from '../../support/sweep.ts';

const RATE = 48000;
const vowel = (formants, seconds = 0.3, pitch = 120) =>
  cascade({ pitch, formants: withUpperFormants(formants), sampleRate: RATE, seconds });
const silence = (seconds) => new Float32Array(seconds * RATE);
const between = (samples, from, to) => samples.subarray(Math.round(from * RATE), Math.round(to * RATE));
const again = (samples, sampleRate = RATE) =>
  renderPatch(wireResynthesis(decodeTracks(encodeTracks(analyze(mono(samples, RATE))))), {
    seconds: samples.length / RATE,
    sampleRate,
  }).left;
const hiss = (center, bandwidth, level) =>
  renderPatch(patchOf({ it: { type: 'noise-band', set: { center, bandwidth, level } } }, 'it.out>out.left'), {
    seconds: 0.5,
  }).left;

test('a vowel’s harmonics come back within 3 dB on average, valleys and all', () => {
  const original = vowel(VOWELS.heed);
  const [before, after] = [original, again(original)].map((samples) => between(samples, 0.05, 0.25));
  const errors = Float32Array.from({ length: 35 }, (_, n) =>
    decibels(amplitudeAt(after, 120 * (n + 1), RATE) / amplitudeAt(before, 120 * (n + 1), RATE)),
  );
  expect(rms(errors)).toBeLessThan(3);
});

longTest.each([2800, 6000, 11000])('a hiss around %i Hz keeps its shape', (center) => {
  const original = joined(vowel(VOWELS.hod), hiss(center, center / 2, 0.05));
  const [before, after] = [original, again(original)].map((samples) =>
    octaveLevels(between(samples, 0.35, 0.75), RATE),
  );
  const strong = before.flatMap((level, band) =>
    level > Math.max(...before) - 20 ? Math.abs(after[band] - level) : [],
  );
  expect(Math.max(...strong)).toBeLessThan(3);
});

longTest('a hiss is as loud at 16 kHz as at 48', () => {
  const original = joined(vowel(VOWELS.hod), hiss(5500, 1500, 0.05));
  expect(
    Math.abs(decibels(rms(again(original, 16000).subarray(5600, 12000)) / rms(between(original, 0.35, 0.75)))),
  ).toBeLessThan(2);
});

test('a sound can be pitched below and noisy above', () => {
  const noise = hiss(6800, 2000, 0.02);
  const sound = between(again(vowel(VOWELS.heed, 0.5).map((sample, at) => sample + noise[at])), 0.05, 0.45);
  const pitchedShare = (frequencies, band) => {
    const power = frequencies.reduce((sum, frequency) => sum + amplitudeAt(sound, frequency, RATE) ** 2 / 2, 0);
    return power / 10 ** (octaveLevels(sound, RATE)[band] / 10);
  };
  const inOctave = (band) =>
    harmonicsOf(120, RATE).filter((each) => each > OCTAVE_EDGES[band] && each < OCTAVE_EDGES[band + 1]);
  expect(pitchedShare(inOctave(3), 3)).toBeGreaterThan(0.9);
  expect(pitchedShare(inOctave(8), 8)).toBeLessThan(0.3);
});

test('a burst of 4 ms between two frames stays within 10 ms', () => {
  const sound = again(
    joined(
      vowel(VOWELS.hod),
      silence(0.103),
      whiteNoise(192).map((sample) => 0.2 * sample),
      silence(0.093),
    ),
  );
  const energy = (from, to) => rms(between(sound, from, to)) ** 2 * (to - from);
  expect(energy(0.4, 0.41) / energy(0.36, 0.45)).toBeGreaterThan(0.9);
});

longTest('tracks with and without detail morph to each other', () => {
  const [first, second] = [VOWELS.hod, VOWELS.head].map((formants) => analyze(mono(vowel(formants), RATE)));
  for (const [from, other] of [
    [first, { ...second, detail: undefined }],
    [{ ...first, detail: undefined }, second],
  ]) {
    const { left } = renderPatch(voicePatch(from, { blend: { other, as: 'cross' } }), { seconds: 0.3 });
    expect(amplitudeAt(left, 1800, RATE) / amplitudeAt(left, 1080, RATE)).toBeGreaterThan(2);
  }
});

longTest('a morph lays the second recording’s syllables on the first’s', () => {
  const say = (pitch, [lead, a, gap, b, tail]) =>
    analyze(
      mono(
        joined(
          silence(lead),
          vowel(VOWELS.hod, a, pitch),
          silence(gap),
          vowel(VOWELS.heed, b, pitch),
          vowel(VOWELS.hod, tail, pitch),
        ),
        RATE,
      ),
    );
  const [first, second] = [say(110, [0.1, 0.4, 0.1, 0.15, 0.35]), say(190, [0.4, 0.15, 0.25, 0.5, 0.15])];
  const aligned = storedAnalysis(
    voicePatch(first, { blend: { other: second, as: 'morph' } }).nodes.get('player'),
    'other',
  );
  const heard = (frame) =>
    aligned.loudness[frame] < -60 ? 'rest' : aligned.formants[1].frequency[frame] > 1700 ? 'ee' : 'ah';
  expect([6, 14, 46, 55, 64, 71, 79, 105].map(heard).join(' ')).toBe('rest ah ah rest ee ee ah ah');
  expect(alignTo(first, first)).toEqual(first);
});

longTest.each([80, 300])('a tracked band at a pitch of %i Hz has an RMS within 2 dB of its level', (frequency) => {
  const patch = patchOf(
    { it: { type: 'tracked-band', set: { frequency, center: 1800, level: 0.1 } } },
    'it.out>out.left',
  );
  expect(Math.abs(decibels(rms(steadySecond(patch, RATE, 0.1).left) / 0.1))).toBeLessThan(2);
});
