import { describe, expect, test } from 'vitest';
import { renderProgram } from '../../../engine/player/offline.ts';
import { compilePatch } from '../../../patches/build/build.ts';
import { checkPatch } from '../../../patches/build/check.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { readPatch } from '../../../patches/files/read.ts';
import { writePatch } from '../../../patches/files/write.ts';
import { readInstrument } from '../../../patches/library/instruments.ts';
import { listLibrary } from '../../../patches/library/listing.ts';
import { SHELVES } from '../../../patches/library/shelves.ts';
import { demoPiece } from '../../../patches/panel/demo.ts';
import { applyPreset, capturePreset, withPreset } from '../../../patches/panel/presets.ts';
import { besselJ, scaledBesselI } from '../../support/bessel.ts';
import { loudness } from '../../support/loudness.ts';
import {
  amplitudeAt,
  decibels,
  harmonicsOf,
  largestDifference,
  mean,
  peak,
  rms,
  strongestOther,
} from '../../support/measure.ts';
import { oracle, patchOf, steadySecond } from '../../support/patches.ts';
import { sampled, sweep, SWEPT_RATES } from '../../support/sweep.ts';

const CHORDS = [
  [48, 52, 55, 60, 64, 67],
  [36, 43, 48, 52, 55, 60],
  [60, 64, 67, 72, 76, 79],
];
const instruments = listLibrary()
  .filter(({ playable }) => playable)
  .map(({ name }) => name);
const message = (status, first, second) => ({ time: 0, status, first, second });
const wheelAt = (position) => message(0xb0, 1, position);

test('forty instruments or more are made to be played, and each is on a shelf', () => {
  expect(instruments.length).toBeGreaterThanOrEqual(40);
  expect(Object.values(SHELVES).flat()).toEqual(instruments);
});

test.each([...instruments, 'talking-sequencer'])(
  '%s has a working panel, opens on its first preset, and survives a save',
  (name) => {
    const patch = readInstrument(name);
    expect(checkPatch(patch)).toEqual([]);
    expect(Math.min(patch.panel.length, patch.presets.size)).toBeGreaterThanOrEqual(3);
    expect(capturePreset(patch)).toEqual([...patch.presets.values()][0]);
    for (const preset of patch.presets.values()) expect(capturePreset(applyPreset(patch, preset))).toEqual(preset);
    expect(readPatch(writePatch(patch))).toEqual(patch);
  },
);

describe.each(sampled(instruments, 3))('%s', (name) => {
  const patch = readInstrument(name);

  test('no preset clips on a six-note chord at full velocity, wherever the wheel is', () => {
    for (const [preset] of sampled([...patch.presets], 2)) {
      const { program } = compilePatch(withPreset(patch, preset));
      for (const notes of sweep(CHORDS, CHORDS.slice(0, 1))) {
        for (const wheel of sweep([0, 127], [127])) {
          const { left, right, fault } = renderProgram(program, { seconds: 1.5, notes, messages: [wheelAt(wheel)] });
          expect(fault, preset).toBeUndefined();
          expect(Math.max(peak(left), peak(right)), preset).toBeLessThan(1);
          expect(peak(left), preset).toBeGreaterThan(0.02);
        }
      }
    }
  });

  test('answers to velocity and to the mod wheel', () => {
    const { program } = compilePatch(patch);
    const play = (velocity, wheel) =>
      renderProgram(program, { seconds: 1, messages: [wheelAt(wheel), message(0x90, 57, velocity)] }).left;
    const [usual, soft, turned] = [play(127, 0), play(40, 0), play(127, 127)];
    expect(decibels(rms(soft) / rms(usual))).toBeLessThan(-3);
    expect(rms(turned.map((x, n) => x - usual[n])) / rms(usual)).toBeGreaterThan(0.1);
  });

  test('has a demo within 3 dB of −25 LUFS, without DC', () => {
    const played = renderPatch(patch, demoPiece(patch.demo));
    expect(Math.abs(loudness(played) + 25)).toBeLessThan(3);
    expect(Math.abs(mean(played.left))).toBeLessThan(0.005);
  });
});

test('a panel control that has lost its knob is a warning, and an unknown preset an error', () => {
  const patch = patchOf({ tone: { type: 'oscillator' } }, '', {
    panel: [{ kind: 'knob', target: 'gone.frequency' }],
    presets: { Low: { 'tone.frequency': '55' } },
  });
  expect(checkPatch(patch)).toEqual([{ severity: 'warning', message: expect.stringContaining('gone.frequency') }]);
  expect(withPreset(patch, 'low').nodes.get('tone').set.get('frequency')).toBe(55);
  expect(() => withPreset(patch, 'Lwo')).toThrow('Did you mean "Low"?');
});

describe.each(SWEPT_RATES)('the instruments wired by hand, at %i Hz', (rate) => {
  const steady = (name) => steadySecond(readInstrument(`${name}-by-hand`), rate).left;
  const error = (samples, frequency, amplitude) =>
    Math.abs(decibels(amplitudeAt(samples, frequency, rate) / amplitude));
  const OFFSETS = [-3, -2, -1, 0, 1, 2, 3];

  test('PAF falls by g for each harmonic from its centre, and its waveform peaks at the level set', () => {
    const [samples, g] = [steady('paf-formant'), 2 ** (-110 / 400)];
    // The second term is the part of the spectrum that folds over at 0 Hz.
    for (const n of OFFSETS)
      expect(
        error(samples, 1100 + 110 * n, ((0.9 * (1 - g)) / (1 + g)) * (g ** Math.abs(n) + g ** (20 + n))),
      ).toBeLessThan(0.05);
  });

  test('ModFM follows e^−k·In(k) about its centre', () => {
    const [samples, g] = [steady('modfm-formant'), 2 ** (-110 / (0.295 * 400))];
    for (const n of OFFSETS)
      expect(error(samples, 1100 + 110 * n, 0.9 * scaledBesselI(n, (2 * g) / (1 - g) ** 2))).toBeLessThan(0.05);
  });

  test('the saw follows 1/n, with aliases 88 dB down', () => {
    const samples = steady('modfm-saw');
    for (const n of [1, 2, 3, 4, 5]) expect(error(samples, 110 * n, (0.6 * 2) / Math.PI / n)).toBeLessThan(0.1);
    expect(
      decibels(strongestOther(samples, harmonicsOf(110, rate), rate).amplitude / amplitudeAt(samples, 110, rate)),
    ).toBeLessThan(-88);
  });

  test('the SpSB stack has a fundamental, a gap and a formant', () => {
    const samples = steady('spsb-stack');
    const level = (frequency) => decibels(amplitudeAt(samples, frequency, rate) / 0.5);
    // Stage 2's carrier has the mean of cos(2·x): to a first approximation, J₀ of each of stage 1's two strong lines.
    expect(level(200)).toBeCloseTo(decibels(besselJ(0, 2 * besselJ(0, 2)) * besselJ(0, 4 * besselJ(2, 2))), 0);
    expect(Math.min(level(2000), level(2200))).toBeGreaterThan(-14);
    expect(Math.max(...[800, 1000, 1200, 1400, 1600].map(level))).toBeLessThan(-45);
  });

  test.each(['paf-formant', 'modfm-formant', 'spsb-stack'])('%s agrees with the interpreter', (name) => {
    const patch = readInstrument(`${name}-by-hand`);
    expect(
      largestDifference(renderPatch(patch, { seconds: 0.2, sampleRate: rate }).left, oracle(patch, rate / 5, rate)),
    ).toBeLessThan(1e-4);
  });
});
