import { describe, expect, test } from 'vitest';
import { decibels, largestDifference, partialAt, peak } from '../support/measure.ts';
import { patchOf, steadySecond } from '../support/patches.ts';
import { SWEPT_RATES, sampled } from '../support/sweep.ts';

/** Shifting a sine with the pair gives |real ± j·imag| / 2 on the two sides. */
function sidebands(frequency, sampleRate, quality) {
  const patch = patchOf(
    { tone: { type: 'oscillator', set: { frequency } }, pair: { type: 'hilbert', options: { quality } } },
    'tone.cos>pair.in pair.real>out.left pair.imag>out.right',
  );
  const [real, imag] = Object.values(steadySecond(patch, sampleRate)).map((channel) =>
    partialAt(channel, frequency, sampleRate),
  );
  const lag = real.phase - imag.phase;
  const side = (sign) =>
    Math.hypot(real.amplitude + sign * imag.amplitude * Math.sin(lag), imag.amplitude * Math.cos(lag)) / 2;
  return { right: decibels(side(1)), wrong: decibels(side(-1)) };
}

const spaced = (from, to, count) =>
  Array.from({ length: count }, (_, index) => from * (to / from) ** (index / (count - 1)));

describe.each(SWEPT_RATES)('hilbert at %i Hz', (sampleRate) => {
  test('imag lags real by 90°, with the wrong sideband 80 dB down from 50 Hz to 20 kHz', () => {
    for (const frequency of sampled(spaced(50, 20000, 40), 10)) {
      const { right, wrong } = sidebands(frequency, sampleRate, 'fine');
      expect(Math.abs(right), `${frequency} Hz`).toBeLessThan(0.01);
      expect(wrong, `${frequency} Hz`).toBeLessThan(-80);
    }
  });

  test('the light pair keeps it 48 dB down from 100 Hz', () => {
    for (const frequency of sampled(spaced(100, 20000, 20), 5))
      expect(sidebands(frequency, sampleRate, 'light').wrong).toBeLessThan(-48);
  });

  test('DC goes to real alone', () => {
    const patch = patchOf({ pair: { type: 'hilbert', set: { in: 0.7 } } }, 'pair.real>out.left pair.imag>out.right');
    const { left, right } = steadySecond(patch, sampleRate);
    expect(largestDifference(left, new Float32Array(sampleRate).fill(0.7))).toBeLessThan(1e-3);
    expect(peak(right)).toBeLessThan(1e-3);
  });
});
