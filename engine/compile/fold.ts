import { div, mul, neg, sqrt, square } from '../signal/arithmetic.ts';
import { givesInteger, isMath, meaningOf } from '../signal/operations.ts';
import { constant, integer, Rate, type Signal } from '../signal/signal.ts';

const LARGEST_MULTIPLIED_POWER = 64;

const valueOf = (signal: Signal | undefined): number | undefined =>
  signal?.op === 'constant' ? signal.value : undefined;

function wholePower(base: Signal, exponent: number): Signal {
  if (exponent < 0) return div(1, wholePower(base, -exponent));
  if (exponent < 2) return exponent === 0 ? constant(1) : base;
  const evenPart = square(wholePower(base, exponent >> 1));
  return exponent % 2 === 0 ? evenPart : mul(evenPart, base);
}

/** Works out in float64 what is known at compile time, and drops operations that change nothing. */
export function foldConstants(signal: Signal): Signal {
  const { args } = signal;
  if (args.length === 0) return signal;
  const [a, b, c] = [args[0], args.at(1) as Signal, args.at(2) as Signal];
  const first = valueOf(a);
  const second = valueOf(b);
  if (signal.rate === Rate.constant && args.every(({ op }) => op === 'constant') && isMath(signal)) {
    const value = meaningOf(signal)(first ?? 0, second ?? 0, valueOf(c) ?? 0, signal.immediate);
    return givesInteger(signal) ? integer(value) : constant(value);
  }
  switch (signal.op) {
    case 'add':
      return first === 0 ? b : second === 0 ? a : signal;
    case 'sub':
      return second === 0 ? a : first === 0 ? neg(b) : signal;
    case 'mul':
      if (first === 0 || second === 0) return constant(0);
      return first === 1 ? b : second === 1 ? a : signal;
    case 'div':
      // Only these reciprocals are exact, and an inexact one would move the steps of a following floor.
      if (second === undefined || !Number.isInteger(Math.log2(Math.abs(second)))) return signal;
      return second === 1 ? a : mul(a, 1 / second);
    case 'select':
      return first === undefined ? signal : first !== 0 ? b : c;
    case 'pow':
      if (second === 0.5) return sqrt(a);
      if (second === undefined || !Number.isInteger(second)) return signal;
      return Math.abs(second) <= LARGEST_MULTIPLIED_POWER ? wholePower(a, second) : signal;
    case 'integerAdd':
      return second === 0 ? a : signal;
    case 'abs':
      return a.low >= 0 ? a : signal;
    case 'floor':
      return a.op === 'toFraction' ? constant(0) : signal;
    case 'watch':
      return first !== undefined && Number.isFinite(Math.fround(first)) ? a : signal;
    case 'lookup':
      return first !== undefined && Number.isFinite(first) ? constant(signal.table[first]) : signal;
    default:
      return signal;
  }
}
