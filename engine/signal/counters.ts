// Phases and noise, which count in 32-bit integers. Those wrap by themselves, and their sums are exact.
import { abs, clamp, div, floor, fract, greater, less, mul, select, sub } from './arithmetic.ts';
import { integerState } from './memory.ts';
import { fixedValue, highestValue } from './rate.ts';
import { constant, integer, type Operand, operation, type Signal } from './signal.ts';

const CYCLE = 2 ** 32;
/** The golden ratio's share of a cycle. Its multiples spread more evenly than those of any other step. */
const GOLDEN = 0x9e3779b9 | 0;

const plus = (a: Signal, b: Signal): Signal => operation('integerAdd', [a, b]);
/** The scale may depend on nothing but the sample rate. The product is taken in float64. */
const toInteger = (x: Operand, scale: Operand): Signal => operation('toInteger', [x, scale]);
const toFraction = (count: Signal): Signal => operation('toFraction', [count]);

/** The sum of the steps before this sample. */
function counter(step: Signal, restart: Operand = 0): Signal {
  const kept = integerState();
  const now = select(restart, integer(0), kept);
  kept.next = plus(now, step);
  return now;
}

/** The samples of another rate, as they pass at this one. */
export interface Pace {
  /** The step as many times over as samples of the other rate pass in this sample. */
  repeat(step: Signal): Signal;
  /** How far the other rate's current sample lies ahead of this one, from 0 to 1 of its samples. */
  readonly lead: Signal;
}

const OWN_PACE: Pace = {
  repeat: (step) => step,
  get lead() {
    return constant(0);
  },
};

/** `ratio` is the other rate over this one. */
export function paceOf(ratio: Operand): Pace {
  if (fixedValue(ratio) === 1) return OWN_PACE;
  const whole = floor(ratio);
  const step = toInteger(floor(mul(sub(ratio, whole), CYCLE)), -1);
  const count = counter(step);
  const lead = toFraction(count);
  const hasExtra = greater(toFraction(plus(count, step)), lead);
  return {
    lead,
    repeat(step) {
      const usual = Array.from({ length: highestValue(whole) }, (_, time) =>
        select(less(time, whole), step, integer(0)),
      ).reduce(plus, integer(0));
      return select(hasExtra, plus(usual, step), usual);
    },
  };
}

/** A phase in cycles, from 0. Its step is rounded, which puts the frequency off by up to sampleRate/2³³. */
export function accumulatePhase(
  frequency: Operand,
  sampleRate: Operand,
  restart: Operand = 0,
  pace = OWN_PACE,
): Signal {
  return toFraction(counter(pace.repeat(toInteger(frequency, div(CYCLE, sampleRate))), restart));
}

/** Of `x·scale`, this many bits after the point are read. Eight more before it fill a fraction's 24. */
const FINE_BITS = 16;
/** The largest product that `toInteger` rounds exactly. */
const LARGEST_PRODUCT = 2 ** 50;

/** x·scale, rounded up in some samples and down in others, so that its mean is right to 2⁻¹⁶. */
function ditheredStep(x: Operand, scale: Operand): Signal {
  const fineScale = mul(scale, 2 ** (FINE_BITS + 8));
  const fine = toFraction(
    toInteger(clamp(x, div(-LARGEST_PRODUCT, fineScale), div(LARGEST_PRODUCT, fineScale)), fineScale),
  );
  const dropped = sub(fract(sub(mul(fine, 2 ** 8), 0.5)), 0.5);
  const nearest = toInteger(x, scale);
  const other = plus(nearest, toInteger(select(less(dropped, 0), -1, 1), 1));
  return select(less(toFraction(counter(integer(GOLDEN))), abs(dropped)), other, nearest);
}

/**
 * A phase that keeps time for hours, at a few more operations than `accumulatePhase`. It goes through one cycle in
 * `samples` samples for each unit of the sum of `speeds`, which is taken without rounding.
 */
export function keepTime(speeds: readonly Operand[], samples: Operand, restart: Operand = 0): Signal {
  const step = speeds.map((speed) => ditheredStep(speed, div(CYCLE, samples))).reduce(plus);
  // A fraction drops eight bits. Half of that makes it round, so a cycle that is due on a sample starts on it.
  return toFraction(plus(counter(step, restart), integer(2 ** 7)));
}

/**
 * Uniform in 0..1: a hash of the sample count, so the same seed and stream always give the same run. `ago` looks back
 * by a whole number of samples.
 */
export function uniformNoise(seed: Operand, stream: number, pace = OWN_PACE, ago: Operand = 0): Signal {
  const count = plus(counter(pace.repeat(integer(GOLDEN))), toInteger(ago, -GOLDEN));
  const start = operation('scramble', [plus(toInteger(seed, 1024), integer(stream))]);
  return toFraction(operation('scramble', [plus(count, start)]));
}
