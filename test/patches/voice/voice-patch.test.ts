import { describe, expect, test } from 'vitest';
import { analyze } from '../../../engine/analysis/analyze.ts';
import { encodeTracks } from '../../../engine/analysis/track-text.ts';
import { resample } from '../../../engine/media/resample.ts';
import { storedAnalysis, voicePatch } from '../../../patches/voice/voice-patch.ts';
import { checkPatch } from '../../../patches/build/check.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { type Patch, type PatchNode } from '../../../patches/format/patch.ts';
import { readPatch } from '../../../patches/files/read.ts';
import { writePatch } from '../../../patches/files/write.ts';
import {
  cascade,
  joined,
  medians,
  mono,
  relativeError,
  VOWELS,
  whiteNoise,
  withUpperFormants,
} from '../../support/synthetic-voices.ts';
import { amplitudeAt, decibels, harmonicsOf, peak, rms, strongestOther } from '../../support/measure.ts';
import { patchOf, steadySecond } from '../../support/patches.ts';
import { safeGain } from '../../../patches/voice/headroom.ts';

const RATE = 48000;
const vowel = (pitch: number, formants: number[], seconds = 0.3) =>
  cascade({ pitch, formants: withUpperFormants(formants), sampleRate: RATE, seconds });
const between = (samples: Float32Array, from: number, to: number) => samples.subarray(from * RATE, to * RATE);
const play = (patch: Patch, seconds = 0.3, notes: number[] = []) => renderPatch(patch, { seconds, notes }).left;

function expectVowel(samples: Float32Array, pitch: number, [first, second]: number[]) {
  const found = medians(analyze(mono(samples, RATE)));
  expect(relativeError(found[0], pitch)).toBeLessThan(0.01);
  expect(relativeError(found[1], first)).toBeLessThan(0.12);
  expect(relativeError(found[2], second)).toBeLessThan(0.12);
}

describe('the resynthesis', () => {
  const noise = resample(whiteNoise(4800), 16000, RATE).map((sample) => 0.1 * sample);
  const original = joined(vowel(100, VOWELS.hod), new Float32Array(0.3 * RATE), vowel(140, VOWELS.heed), noise);
  const analysis = analyze(mono(original, RATE));
  const patch = readPatch(writePatch(voicePatch(analysis)));
  const sound = play(patch, 1.2);

  test('is a patch with no problems, which gives its tracks back', () => {
    expect(checkPatch(patch)).toEqual([]);
    const stored = storedAnalysis(patch.nodes.get('player') as PatchNode);
    expect(stored && encodeTracks(stored)).toBe(encodeTracks(analysis));
  });

  test('has the vowels of the original', () => {
    expectVowel(between(sound, 0, 0.3), 100, VOWELS.hod);
    expectVowel(between(sound, 0.6, 0.9), 140, VOWELS.heed);
  });

  test.each([0.05, 0.65, 0.95])('is within 2.5 dB of the original from %f s', (from) => {
    const level = (samples: Float32Array) => decibels(rms(between(samples, from, from + 0.2)));
    expect(Math.abs(level(sound) - level(original))).toBeLessThan(2.5);
  });

  test('is in step with the original, and unvoiced for noise', () => {
    expect(decibels(rms(between(sound, 0.34, 0.58)))).toBeLessThan(-50);
    expect(rms(between(sound, 0.6, 0.62))).toBeGreaterThan(0.03);
    expect(() => analyze(mono(between(sound, 0.93, 1.2), RATE))).toThrow(/no pitch/);
  });

  test('does not clip, even when the original does', () => {
    const loud = vowel(80, VOWELS.had).map((sample) => Math.tanh(8 * sample));
    expect(peak(play(voicePatch(analyze(mono(loud, RATE)))))).toBeLessThan(1);
  });
});

describe('a voice patch', () => {
  const [low, high] = [vowel(100, VOWELS.hod), vowel(144, VOWELS.hid, 0.5)].map((each) => analyze(mono(each, RATE)));

  test('for the keyboard waits for a note, and sings at its pitch', () => {
    const patch = voicePatch(low, { keyboard: true });
    expect(peak(play(patch))).toBe(0);
    expectVowel(play(patch, 0.3, [45]), 110, VOWELS.hod);
  });

  test('morphs to the geometric mean of two voices', () => {
    const halfway = VOWELS.hod.map((frequency, index) => Math.sqrt(frequency * VOWELS.hid[index]));
    expectVowel(play(voicePatch(low, { blend: { other: high, as: 'morph' } })), 120, halfway);
  });

  test('crosses the pitch of one with the formants of the other', () => {
    expectVowel(play(voicePatch(low, { blend: { other: high, as: 'cross' } })), 100, VOWELS.hid);
  });
});

test.each([
  ['tracked-formant', { frequency: 80, center: 1500, bandwidth: 120 }],
  ['tracked-formant', { frequency: 300, center: 1000, bandwidth: 60 }],
  ['tracked-formant', { voicing: 0, center: 2500 }],
  ['noise-band', { center: 3000, bandwidth: 1000 }],
])('%s with %j has an RMS within 2 dB of its level', (type, set) => {
  const patch = patchOf({ node: { type, set: { ...set, level: 0.1 } } }, 'node.out>out.left');
  expect(Math.abs(decibels(rms(steadySecond(patch, RATE, 0.1).left) / 0.1))).toBeLessThan(2);
});

describe('the ModFM vocoder', () => {
  function vocode(sound: Float32Array, set = {}) {
    const nodes = { mic: { type: 'input' }, vocoder: { type: 'modfm-vocoder', set } };
    const patch = patchOf(nodes, 'mic.left>vocoder.in vocoder.out>out.left');
    return renderPatch(patch, { seconds: sound.length / RATE, input: [sound] }).left.subarray(0.15 * RATE);
  }

  test.each([VOWELS.hod, VOWELS.head, VOWELS.hid])(
    'keeps the pitch and level of the vowel %i, %i, %i',
    (...formants) => {
      const original = vowel(120, formants, 0.4);
      const sound = vocode(original);
      expect(relativeError(medians(analyze(mono(sound, RATE)))[0], 120)).toBeLessThan(0.01);
      expect(Math.abs(decibels(rms(sound) / rms(original)))).toBeLessThan(3);
    },
  );

  test.each([
    [500, 0],
    [2000, 0],
    [1000, 7],
  ])('turns a sine at %i Hz, shifted by %i st, into a formant there on the played pitch', (center, shift) => {
    const sine = Float32Array.from({ length: RATE / 2 }, (_, n) => 0.3 * Math.sin((2 * Math.PI * center * n) / RATE));
    const sound = vocode(sine, { frequency: 70, shift, sibilance: 0 });
    const harmonics = harmonicsOf(70, RATE).slice(0, 80);
    const levels = harmonics.map((frequency) => amplitudeAt(sound, frequency, RATE));
    const strongest = Math.max(...levels);
    const moment = (order: number) => levels.reduce((sum, level, n) => sum + level ** 2 * harmonics[n] ** order, 0);
    expect(relativeError(moment(1) / moment(0), center * 2 ** (shift / 12))).toBeLessThan(0.06);
    expect(decibels(strongestOther(sound, harmonics, RATE).amplitude / strongest)).toBeLessThan(-40);
  });

  test('is silent in silence', () => expect(peak(vocode(new Float32Array(RATE / 4)))).toBe(0));
});

test('a quiet recording is not made louder', () => {
  const quiet = cascade({ pitch: 130, formants: withUpperFormants(VOWELS.head) }).map((x) => x / 20);
  expect(safeGain(analyze({ sampleRate: 16000, channels: [quiet] }))).toBe(1);
});
