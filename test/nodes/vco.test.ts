import { expect, test } from 'vitest';
import { amplitudeAt, decibels, harmonicsOf, strongestOther } from '../support/measure.ts';
import { play, range } from '../support/spectra.ts';
import { sweep } from '../support/sweep.ts';

const RATE = 48000;
const AUDIBLE = 15000;
const WIDTH = 0.3;
/** Each wave as straight pieces: from, to, the value at the start, and the slope. */
const PIECES = {
  saw: [[0, 1, -1, 2]],
  pulse: [
    [0, WIDTH, 1, 0],
    [WIDTH, 1, -1, 0],
  ],
  triangle: [
    [0, 0.5, -1, 4],
    [0.5, 1, 1, -4],
  ],
};

/** Harmonic n of the wave run `ratio` times in a cycle, by integrating each piece exactly. */
function harmonic(shape, ratio, n) {
  const w = (2 * Math.PI * n) / ratio;
  let [re, im] = [0, 0];
  for (let cycle = 0; cycle < ratio; cycle++) {
    for (const [from, to, start, slope] of PIECES[shape].filter(([from]) => cycle + from < ratio)) {
      for (const [at, sign] of [
        [Math.min(cycle + to, ratio), 1],
        [cycle + from, -1],
      ]) {
        const value = start + slope * (at - cycle - from);
        re += sign * ((value * Math.sin(w * at)) / w + (slope * Math.cos(w * at)) / w ** 2);
        im += sign * ((value * Math.cos(w * at)) / w - (slope * Math.sin(w * at)) / w ** 2);
      }
    }
  }
  return (2 * Math.hypot(re, im)) / ratio;
}

const PLAIN = sweep([55, 439, 1759, 4186, -439], [1759]).map((frequency) => [frequency, 1]);
const SYNCED = sweep(
  [
    [439, 2.37],
    [439, 3],
    [887, 1.1],
    [113, 9.71],
    [439, 0.6],
  ],
  [[439, 2.37]],
);

test.each(Object.keys(PIECES).flatMap((shape) => [...PLAIN, ...SYNCED].map((each) => [shape, ...each])))(
  'a %s at %d Hz and a ratio of %d has its Fourier series, no DC, and aliases 70 dB down',
  (shape, signed, ratio) => {
    const [options, set] = ratio === 1 ? [{ shape }, {}] : [{ shape, sync: 'hard' }, { ratio }];
    const samples = play('vco', { frequency: signed, width: WIDTH, ...set }, { options, seconds: 0.5 });
    const frequency = Math.abs(signed);
    const expected = range(1, Math.floor(AUDIBLE / frequency)).map((n) => harmonic(shape, ratio, n));
    const strongest = Math.max(...expected);
    expected.forEach((amplitude, index) => {
      const error = Math.abs(amplitudeAt(samples, (index + 1) * frequency, RATE) - amplitude);
      expect(error, `harmonic ${index + 1}`).toBeLessThan(0.011 * amplitude + 1e-4);
    });
    expect(Math.abs(amplitudeAt(samples, 0, RATE))).toBeLessThan(1e-4);
    const skipped = [...harmonicsOf(frequency, RATE), ...range(AUDIBLE / 10, RATE / 20).map((n) => 10 * n)];
    expect(decibels(strongestOther(samples, skipped, RATE).amplitude / strongest)).toBeLessThan(-70);
  },
);
