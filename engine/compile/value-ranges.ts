import { ANYWHERE, type Range, type Value } from './value.ts';

/** The polynomials may pass ±1 by a rounding error. */
const WAVE: Range = { low: -1.00001, high: 1.00001 };
const TRUTH: Range = { low: 0, high: 1 };
const FRACTION: Range = { low: 0, high: 1 - 2 ** -24 };

/** As a product's bound: however large one factor is, it is finite, so 0 times it is 0. */
const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

const between = (low: number, high: number): Range =>
  low <= high && (low > -Infinity || high < Infinity) ? { low, high } : ANYWHERE;

function product(a: Range, low: number, high: number): Range {
  const w = times(a.low, low);
  const x = times(a.low, high);
  const y = times(a.high, low);
  const z = times(a.high, high);
  return between(Math.min(w, x, y, z), Math.max(w, x, y, z));
}

function rangeOf(value: Value): Range {
  const a = value.a.range;
  const b = value.b.range;
  switch (value.op) {
    case 'add':
      return between(a.low + b.low, a.high + b.high);
    case 'sub':
      return between(a.low - b.high, a.high - b.low);
    case 'mul': {
      const range = product(a, b.low, b.high);
      return value.a === value.b ? between(Math.max(range.low, 0), range.high) : range;
    }
    case 'div':
      return b.low > 0 || b.high < 0 ? product(a, 1 / b.high, 1 / b.low) : ANYWHERE;
    case 'neg':
      return between(-a.high, -a.low);
    case 'abs':
      return between(Math.max(a.low, -a.high, 0), Math.max(-a.low, a.high));
    case 'min':
      return between(Math.min(a.low, b.low), Math.min(a.high, b.high));
    case 'max':
      return between(Math.max(a.low, b.low), Math.max(a.high, b.high));
    case 'select':
      return between(Math.min(b.low, value.c.range.low), Math.max(b.high, value.c.range.high));
    case 'floor':
      return between(Math.floor(a.low), Math.floor(a.high));
    case 'sqrt':
      return between(Math.sqrt(Math.max(a.low, 0)), Math.sqrt(a.high));
    case 'exp2':
      return between(2 ** a.low, 2 ** a.high);
    case 'sin':
    case 'cos':
    case 'tanh':
      return WAVE;
    case 'less':
    case 'lessOrEqual':
    case 'equal':
      return TRUTH;
    case 'toFraction':
      return FRACTION;
    case 'guard':
    case 'gradual':
    case 'sampled':
    case 'interpolated':
      return a;
    default:
      return ANYWHERE;
  }
}

/** Sets a value's range from its arguments'. It ignores rounding, so only rules that can bear that may use it. */
export function noteBounds(value: Value): Value {
  value.range = rangeOf(value);
  return value;
}
