import { expect, test } from 'vitest';
import { compilePatch } from '../../patches/build/build.ts';
import { renderPatch } from '../../patches/build/render.ts';
import { amplitudeAt, decibels, mean, rms } from '../support/measure.ts';
import { patchOf, RATES } from '../support/patches.ts';

const effect = (type, set) =>
  patchOf(
    { mic: { type: 'input' }, effect: { type, set: { mix: 1, ...set } } },
    'mic.left>effect.left effect.left>out.left effect.right>out.right',
  );
const IMPULSE = [Float32Array.of(1)];

test('echoes alternate from left to right, each weaker by the feedback', () => {
  const { left, right } = renderPatch(effect('stereo-delay', { time: 0.125, feedback: 0.5 }), {
    seconds: 0.6,
    input: IMPULSE,
  });
  const areas = (samples) => [1, 2, 3, 4].map((echo) => 200 * mean(samples.subarray(echo * 6000, echo * 6000 + 200)));
  expect(areas(left)).toEqual([1, 0, 0.25, 0].map((area) => expect.closeTo(area, 4)));
  expect(areas(right)).toEqual([0, 0.5, 0, 0.125].map((area) => expect.closeTo(area, 4)));
});

test.each(RATES)('the reverb’s low tones fall 60 dB in its decay time at %i Hz', (sampleRate) => {
  // A smooth bump, whose spectrum ends near 1 kHz.
  const length = Math.round(sampleRate / 500);
  const input = [Float32Array.from({ length }, (_, n) => Math.sin((Math.PI * n) / length) ** 2)];
  const { left } = renderPatch(effect('reverb', { decay: 2 }), { seconds: 2.5, sampleRate, input });
  const levelAt = (time) => decibels(rms(left.subarray(time * sampleRate, (time + 0.5) * sampleRate)));
  expect(Math.abs(levelAt(0.5) - levelAt(1.5) - 30)).toBeLessThan(1.5);
});

test('the reverb’s tail is dense, and its two sides are uncorrelated', () => {
  const { left, right } = renderPatch(effect('reverb', { decay: 20 }), { seconds: 1, input: IMPULSE });
  const [a, b] = [left, right].map((samples) => samples.subarray(14400, 24000));
  // In Gaussian noise, 31.7% of samples lie beyond one standard deviation.
  const deviation = rms(a);
  expect(mean(a.map((x) => Number(Math.abs(x) > deviation)))).toBeCloseTo(0.317, 1);
  expect(Math.abs(mean(a.map((x, n) => x * b[n])) / (deviation * rms(b)))).toBeLessThan(0.15);
});

test.each(['reverb', 'stereo-delay'])('%s runs once, however many voices feed it', (type) => {
  const patch = patchOf({ note: { type: 'note' }, effect: { type } }, 'note.gate>effect.left effect.left>out.left');
  const scopes = [...compilePatch(patch).program.cells.values()].map(({ perVoice }) => perVoice);
  expect(new Set(scopes)).toEqual(new Set([false]));
});

test('with no bounce, each side echoes itself', () => {
  const input = [Float32Array.of(1), Float32Array.of(0)];
  const patch = patchOf(
    { mic: { type: 'input' }, it: { type: 'stereo-delay', set: { mix: 1, time: 0.125, feedback: 0.5, bounce: 0 } } },
    'mic.left>it.left mic.right>it.right it.left>out.left it.right>out.right',
  );
  const { left, right } = renderPatch(patch, { seconds: 0.3, input });
  expect(200 * mean(left.subarray(12000, 12200))).toBeCloseTo(0.5, 4);
  expect(rms(right)).toBe(0);
});

test('an echo is 3 dB down at tone', () => {
  const input = [Float32Array.from({ length: 9600 }, (_, n) => Math.sin((2 * Math.PI * n) / 48))];
  const { left } = renderPatch(effect('stereo-delay', { time: 0.01, feedback: 0, tone: 1000 }), {
    seconds: 0.2,
    input,
  });
  expect(decibels(amplitudeAt(left.subarray(4800), 1000, 48000))).toBeCloseTo(-3, 1);
});
