import { describe, expect, test } from 'vitest';
import { levelsAlong, periodOf, spectrumOf } from '../../../editor/scopes/analysis.ts';
import { frequencyTicks, hertzAt, shareOf, steadyScale } from '../../../editor/scopes/axes.ts';
import { sampleAt, Trigger } from '../../../editor/scopes/trigger.ts';
import { strongestPeak } from '../../../engine/analysis/spectrum.ts';
import { RATES } from '../../support/patches.ts';

const TAU = 2 * Math.PI;
const trace = (wave: (time: number) => number, sampleRate = 48000, start = 0) => ({
  samples: Float32Array.from({ length: 32768 }, (_, index) => wave(start + index / sampleRate)),
  sampleRate,
});
/** Crosses zero some twenty times in each of its cycles. */
const formant = (time: number) => Math.exp(3 * (Math.cos(TAU * 110 * time) - 1)) * Math.cos(TAU * 1100 * time);

describe('the spectrum', () => {
  test.each(RATES)('reads a sine within 0.05 Hz and 0.05 dB wherever it falls between bins, at %i Hz', (rate) => {
    for (const frequency of [55, 440, 1000.7, 1002.2, 15003.3]) {
      const peak = strongestPeak(spectrumOf(trace((time) => 0.1 * Math.sin(TAU * frequency * time), rate)));
      expect(Math.abs(peak.frequency - frequency)).toBeLessThan(0.05);
      expect(Math.abs(peak.level + 20)).toBeLessThan(0.05);
    }
  });

  test('shows a line 80 dB under its neighbour 100 Hz away', () => {
    const spectrum = spectrumOf(trace((time) => Math.sin(TAU * 1000 * time) + 1e-4 * Math.sin(TAU * 1100 * time)));
    expect(Math.abs(strongestPeak(spectrum, 1050, 1150).level + 80)).toBeLessThan(1);
  });

  test('reads DC at its own level', () => {
    expect(strongestPeak(spectrumOf(trace(() => 0.1)))).toEqual({ frequency: 0, level: expect.closeTo(-20, 3) });
  });

  test.each(['linear', 'log'] as const)('keeps a narrow line when squeezed onto a %s axis', (scale) => {
    const axis = { scale, highest: 24000 };
    const levels = levelsAlong(spectrumOf(trace((time) => Math.sin(TAU * 9011 * time))), axis, 100);
    // The window loses at most 0.83 dB between bins.
    expect(levels[Math.floor(100 * shareOf(axis, 9011))]).toBeGreaterThan(-0.83);
    expect(levels.filter((level) => level > -80)).toHaveLength(1);
  });
});

describe('the waveform', () => {
  test('finds the period of a formant, and not of its carrier', () => {
    expect(periodOf(trace(formant))).toBeCloseTo(48000 / 110, 1);
    const whistle = (time: number) => (1 + 0.25 * Math.cos(TAU * 110 * time)) * Math.cos(TAU * 880 * time);
    expect(periodOf(trace(whistle))).toBeCloseTo(48000 / 110, 1);
  });

  test('finds no period in silence, DC or a ramp', () => {
    expect([() => 0, () => 0.5, (time: number) => time].map((wave) => periodOf(trace(wave)))).toEqual(
      Array(3).fill(undefined),
    );
  });

  test('stands still from frame to frame, on two cycles or more', () => {
    const trigger = new Trigger();
    const pictures = Array.from({ length: 30 }, (_, frame) => {
      const now = trace(formant, 48000, frame * 0.0333);
      const { start, seconds } = trigger.sweep(now, 0, frame * 33.3);
      expect(seconds).toBe(0.02);
      return Array.from({ length: 900 }, (_, index) => sampleAt(now.samples, start + index));
    });
    const drift = pictures.flatMap((picture) => picture.map((value, index) => Math.abs(value - pictures[0][index])));
    expect(Math.max(...drift)).toBeLessThan(0.01);
  });

  test('scales to hold a large signal, and rolls for one that does not repeat', () => {
    const sweep = new Trigger().sweep(
      trace(() => 440),
      0,
      0,
    );
    expect(sweep).toMatchObject({ low: 440, high: 440, reach: 500, seconds: 0.5 });
  });
});

test('a scale grows at once, and does not flicker at a boundary', () => {
  expect([steadyScale(1, 1.1), steadyScale(2, 0.95), steadyScale(2, 0.7)]).toEqual([2, 2, 1]);
});

test('a log axis gives each decade equal room, and ticks are round', () => {
  const axis = { scale: 'log', highest: 20000 } as const;
  expect(shareOf(axis, 200)).toBeCloseTo(1 / 3, 12);
  expect(hertzAt(axis, 2 / 3)).toBeCloseTo(2000, 9);
  expect(frequencyTicks(axis, 4)).toEqual([100, 1000, 10000]);
  expect(frequencyTicks({ scale: 'linear', highest: 22050 }, 6)).toEqual([0, 5000, 10000, 15000, 20000]);
});
