import { div, mul, neg, sqrt, square } from '../signal/arithmetic.ts';
import { type Circuit, rewrite } from '../signal/graph.ts';
import { givesInteger, meaningOf } from '../signal/operations.ts';
import { constant, integer, isOperation, type Operation, type Signal } from '../signal/signal.ts';

const LARGEST_MULTIPLIED_POWER = 64;

const valueOf = (signal: Signal | undefined): number | undefined =>
  signal?.op === 'constant' ? signal.value : undefined;

function wholePower(base: Signal, exponent: number): Signal {
  if (exponent < 0) return div(1, wholePower(base, -exponent));
  if (exponent < 2) return exponent === 0 ? constant(1) : base;
  const evenPart = square(wholePower(base, exponent >> 1));
  return exponent % 2 === 0 ? evenPart : mul(evenPart, base);
}

function simplify(signal: Operation): Signal {
  const [a, b, c] = signal.args;
  const [first, second] = [valueOf(a), valueOf(b)];
  if (signal.args.every(({ op }) => op === 'constant')) {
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
    default:
      return signal;
  }
}

/** Works out in float64 what is known at compile time, and drops operations that change nothing. */
export function foldConstants(circuit: Circuit): Circuit {
  return rewrite(circuit, (signal) => {
    if (isOperation(signal)) return simplify(signal);
    if (signal.op !== 'watch' && signal.op !== 'lookup') return signal;
    const known = valueOf(signal.args[0]);
    if (known === undefined || !Number.isFinite(Math.fround(known))) return signal;
    return signal.op === 'lookup' ? constant(signal.table[known]) : signal.args[0];
  });
}
