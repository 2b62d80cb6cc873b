import { deflateSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { analyze } from '../../../engine/analysis/analyze.ts';
import { burg, rootsOf } from '../../../engine/analysis/linear-prediction.ts';
import { decodeTracks, encodeTracks } from '../../../engine/analysis/track-text.ts';
import { type Belief, correct, independent, predict } from '../../../engine/analysis/unscented.ts';
import { largestDifference } from '../../support/measure.ts';
import { cascade, joined, mono, VOWELS, whiteNoise, withUpperFormants } from '../../support/synthetic-voices.ts';

const vector = (...values: number[]) => Float64Array.from(values);
const covariance = ({ axes }: Belief, a: number, b: number) => axes.reduce((sum, axis) => sum + axis[a] * axis[b], 0);

test('Burg’s method recovers the filter that coloured a noise', () => {
  const sound = Float64Array.from(whiteNoise(20000));
  for (let n = 2; n < sound.length; n++) sound[n] += 1.2 * sound[n - 1] - 0.8 * sound[n - 2];
  expect(largestDifference(burg(sound, 2), [1, -1.2, 0.8])).toBeLessThan(0.02);
});

test('the roots of (z − 0.5)(z² + 0.81) are found', () => {
  const { re, im } = rootsOf(vector(1, -0.5, 0.81, -0.405));
  expect(largestDifference(re.sort(), [0, 0, 0.5])).toBeLessThan(1e-9);
  expect(largestDifference(im.sort(), [-0.9, 0, 0.9])).toBeLessThan(1e-9);
});

describe('the unscented filter', () => {
  const sum = {
    values: [6],
    variances: [1],
    expect: ([a, b]: number[], into: number[]) => into.fill(a + b),
  };

  test.each([1, 3])('is the Kalman filter when the measurement is linear, in %i passes', (passes) => {
    const belief = correct(independent([0, 0], [1, 2]), sum, passes);
    expect(largestDifference(vector(...belief.mean), [1, 4])).toBeLessThan(1e-12);
    const entries = vector(covariance(belief, 0, 0), covariance(belief, 0, 1), covariance(belief, 1, 1));
    expect(largestDifference(entries, [5 / 6, -2 / 3, 4 / 3])).toBeLessThan(1e-12);
  });

  test('predicts A·P·Aᵀ + Q', () => {
    const known = correct(independent([0, 0], [1, 2]), sum, 1);
    const belief = predict(known, [0, 2], [1, 0.5], [1, 0]);
    expect(largestDifference(vector(...belief.mean), [1, 3])).toBeLessThan(1e-12);
    const entries = vector(covariance(belief, 0, 0), covariance(belief, 0, 1), covariance(belief, 1, 1));
    expect(largestDifference(entries, [11 / 6, -1 / 3, 1 / 3])).toBeLessThan(1e-12);
  });
});

describe('tracks as text', () => {
  const vowel = (pitch: number) => cascade({ pitch, formants: withUpperFormants(VOWELS.had) });
  const analysis = analyze(mono(joined(vowel(100), vowel(250), new Float32Array(1600), whiteNoise(1600))));
  const text = encodeTracks(analysis);

  test('come back within half a step', () => {
    const back = decodeTracks(text);
    const cents = (a: Float32Array, b: Float32Array) => 1200 * largestDifference(a.map(Math.log2), b.map(Math.log2));
    expect(back.voicing).toEqual(analysis.voicing);
    expect(cents(back.pitch, analysis.pitch)).toBeLessThan(1.01);
    expect(largestDifference(back.loudness, analysis.loudness)).toBeLessThanOrEqual(0.25);
    analysis.formants.forEach(({ frequency, bandwidth, level }, index) => {
      expect(cents(back.formants[index].frequency, frequency)).toBeLessThan(10.01);
      expect(cents(back.formants[index].bandwidth, bandwidth)).toBeLessThan(150.01);
      expect(largestDifference(back.formants[index].level, level)).toBeLessThanOrEqual(0.5);
    });
    expect(encodeTracks(back)).toBe(text);
  });

  test.each([
    ['other text', 'hello'],
    ['a later version', text.replace(/^\d/, '3')],
    ['another version’s data', text.replace(/^2/, '1')],
    ['a wrong length', text.replace(':80:', ':81:')],
    ['a cut', text.slice(0, -40)],
    ['too many frames', text.replace(':80:', ':9999999:')],
    ['more data than stated', `1:5:1:${Buffer.from(deflateSync(new Uint8Array(1e6))).toString('base64')}`],
  ])('are refused for %s', (_, damaged) => expect(() => decodeTracks(damaged)).toThrow(/damaged/));
});
