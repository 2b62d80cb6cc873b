// Reading a delay line between samples, by barycentric interpolation: y = Σ (±gₖ·xₖ/(f − k)) / Σ (±gₖ/(f − k)), which
// is a windowed sinc that is exact at whole samples and at DC. It has no state, so the delay may move at any speed.
import { add, ceil, clamp, div, floor, max, mul, sub } from './arithmetic.ts';
import { delayLine, lookup } from './memory.ts';
import { type Operand, type Signal } from './signal.ts';

/** Samples on each side of the point that is read. */
const SIDE = 8;
const WINDOW_SHAPE = 12;
/** The window's ripple lifts some frequencies by up to 4.5e-6, halfway between samples. A loop must never gain. */
const RIPPLE = 5e-6;

/**
 * The window's height at the nth sample from the point, for a line that has `room` newer samples. With too few for
 * the whole window it is binomial, which makes Lagrange interpolation of the highest order that fits.
 */
function windowAt(n: number, room: number): number {
  if (room === SIDE) return Math.exp(WINDOW_SHAPE * (Math.sqrt(1 - ((n - 0.5) / (SIDE + 0.5)) ** 2) - 1));
  return n === 1 ? 1 : (windowAt(n - 1, room) * Math.max(room - n + 1, 0)) / (room + n - 1);
}

/** `heightOf` gives the window at the nth sample out, over that at the first. `tap` counts from the whole sample. */
function interpolateWith(fraction: Signal, heightOf: (n: number) => Operand, tap: (offset: number) => Signal): Signal {
  // The nth samples on either side share the denominator (f + n − 1)(f − n), which is this less n(n − 1).
  const bow = mul(fraction, sub(fraction, 1));
  const shares = Array.from({ length: SIDE }, (_, index) =>
    index === 0 ? 1 : mul(heightOf(index + 1), div(mul(bow, (-1) ** index), sub(bow, index * (index + 1)))),
  );
  const scale = div(add(1, mul(4 * RIPPLE, bow)), add(...shares.map((share, index) => mul(share, 2 * index + 1))));
  const terms = shares.flatMap((share, index) => [
    mul(mul(scale, share, sub(index + 1, fraction)), tap(-index)),
    mul(mul(scale, share, add(index, fraction)), tap(index + 1)),
  ]);
  // The smallest first, so that they are not lost in rounding.
  return add(...terms.reverse());
}

/** The value a fraction of the way from `sampleAt(0)` to `sampleAt(1)`, from those at −7 to 8. */
export const betweenSamples = (fraction: Signal, sampleAt: (offset: number) => Signal): Signal =>
  interpolateWith(fraction, (n) => windowAt(n, SIDE) / windowAt(1, SIDE), sampleAt);

/** The input some samples ago, from 1 up to `longestSamples`. */
export function delayPrecisely(input: Operand, samples: Operand, longestSamples: Operand): Signal {
  const longest = max(1, ceil(longestSamples));
  const line = delayLine(add(longest, SIDE));
  line.write(input);
  const delay = clamp(samples, 1, longest);
  const whole = floor(delay);
  const heightsAt = (n: number): Float32Array =>
    Float32Array.from({ length: SIDE }, (_, less) => windowAt(n, less + 1) / windowAt(1, less + 1));
  return interpolateWith(
    sub(delay, whole),
    (n) => lookup(heightsAt(n), sub(whole, 1)),
    (offset) => line.tap(offset > 0 ? add(whole, offset) : sub(whole, 0 - offset)),
  );
}
