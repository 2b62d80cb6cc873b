import { expect } from 'vitest';
import { renderPatch } from '../../patches/build/render.ts';
import { type Patch } from '../../patches/format/patch.ts';
import { amplitudeAt, decibels, strongestOther } from './measure.ts';
import { patchOf } from './patches.ts';

/** A cosine's frequency, which may be negative, its amplitude, and its phase in radians. */
export type Line = [frequency: number, amplitude: number, phase?: number];

export const SINE = -Math.PI / 2;

export const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, n) => first + n);

/** The left channel. A render silences what is not finite, so the fault is the only sign of it. */
export function renderLeft(patch: Patch, seconds: number, sampleRate = 48000) {
  const { left, fault } = renderPatch(patch, { seconds, sampleRate });
  expect(fault).toBeUndefined();
  return left;
}

/** One outlet of one node, after time to settle. */
export function play(type: string, set = {}, more = {}) {
  const { sampleRate = 48000, options = {}, outlet = 'out', settling = 0, seconds = 1 } = more;
  const patch = patchOf({ it: { type, set, options } }, `it.${outlet}>out.left`);
  return renderLeft(patch, settling + seconds, sampleRate).subarray(-Math.round(seconds * sampleRate));
}

/** What sampling leaves of some lines: amplitudes by frequency, with those that fold onto each other added in phase. */
export function folded(lines: Line[], sampleRate: number) {
  const sums = new Map<number, [number, number]>();
  for (const [frequency, amplitude, phase = 0] of lines) {
    const signed = frequency - sampleRate * Math.round(frequency / sampleRate);
    const key = Number(Math.abs(signed).toFixed(6));
    const [re, im] = sums.get(key) ?? [0, 0];
    sums.set(key, [re + amplitude * Math.cos(phase), im + Math.sign(signed) * amplitude * Math.sin(phase)]);
  }
  return new Map([...sums].map(([frequency, [re, im]]) => [frequency, Math.hypot(re, im)]));
}

/**
 * Partials down to −60 dB are within 0.05 dB, weaker ones are off by less than −80 dB, and nothing else is above
 * −80 dB, all against the strongest partial.
 */
export function expectSpectrum(samples: Float32Array, lines: Line[], sampleRate = 48000) {
  const all = folded(lines, sampleRate);
  const strongest = Math.max(...all.values());
  const partials = [...all].filter(([, amplitude]) => amplitude > 1e-5 * strongest);
  expect(partials.length).toBeGreaterThan(0);
  for (const [frequency, expected] of partials) {
    const measured = amplitudeAt(samples, frequency, sampleRate);
    const where = `${frequency} Hz`;
    if (expected > 1e-3 * strongest) expect(Math.abs(decibels(measured / expected)), where).toBeLessThan(0.05);
    else expect(decibels((measured - expected) / strongest), where).toBeLessThan(-80);
  }
  const expected = partials.map(([frequency]) => frequency);
  const other = strongestOther(samples, expected, sampleRate);
  expect(decibels(other.amplitude / strongest), `stray line at ${other.frequency} Hz`).toBeLessThan(-80);
}

/** The first harmonics of a smooth wave given over one cycle, by numerical integration. */
export function fourierSeries(wave: (phase: number) => number, frequency: number, last: number): Line[] {
  const phases = range(0, 2047).map((index) => index / 2048);
  const values = phases.map(wave);
  return range(0, last).map((n) => {
    const [re, im] = [Math.cos, Math.sin].map(
      (part) => values.reduce((sum, x, index) => sum + x * part(2 * Math.PI * n * phases[index]), 0) / values.length,
    );
    return [n * frequency, (n === 0 ? 1 : 2) * Math.hypot(re, im), -Math.atan2(im, re)];
  });
}
