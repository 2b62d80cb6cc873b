import { givesInteger, meaningOf } from '../signal/operations.ts';
import { type Builder } from './builder.ts';
import { isLiteral, NONE, Rate, type Value } from './value.ts';

const LARGEST_MULTIPLIED_POWER = 64;

const numberIn = (value: Value): number | undefined =>
  value !== NONE && isLiteral(value) ? value.immediate : undefined;

function wholePower(make: Builder, base: Value, exponent: number): Value {
  if (exponent < 0) return make.op('div', 1, wholePower(make, base, -exponent));
  if (exponent < 2) return exponent === 0 ? make.constant(1) : base;
  const root = wholePower(make, base, exponent >> 1);
  const evenPart = make.mul(root, root);
  return exponent % 2 === 0 ? evenPart : make.mul(evenPart, base);
}

/** Works out in float64 what is known at compile time, and drops operations that change nothing. */
export function foldConstants(value: Value, make: Builder): Value {
  const { op, a, b, c } = value;
  const meaning = value.rate === Rate.constant && isLiteral(a) && isLiteral(b) && isLiteral(c) && meaningOf(op);
  // A choice is left to its own rule, which keeps an integer an integer.
  if (meaning && op !== 'select') {
    const result = meaning(a.immediate, b.immediate, c.immediate);
    return givesInteger(op) ? make.integer(result) : make.constant(result);
  }
  const first = numberIn(a);
  const second = numberIn(b);
  switch (op) {
    case 'add':
      return first === 0 ? b : second === 0 ? a : value;
    case 'sub':
      return second === 0 ? a : first === 0 ? make.op('neg', b) : value;
    case 'mul':
      if (first === 0 || second === 0) return make.constant(0);
      return first === 1 ? b : second === 1 ? a : value;
    case 'div':
      // Only these reciprocals are exact, and an inexact one would move the steps of a following floor.
      if (second === undefined || !Number.isInteger(Math.log2(Math.abs(second)))) return value;
      return make.mul(a, 1 / second);
    case 'select':
      return first === undefined ? value : first !== 0 ? b : c;
    case 'pow':
      if (second === 0.5) return make.op('sqrt', a);
      if (second === undefined || !Number.isInteger(second)) return value;
      return Math.abs(second) <= LARGEST_MULTIPLIED_POWER ? wholePower(make, a, second) : value;
    case 'toInteger':
      return first === 0 ? make.integer(0) : value;
    case 'integerAdd':
      return second === 0 ? a : value;
    case 'abs':
      return a.range.low >= 0 ? a : value;
    case 'floor':
      return a.op === 'toFraction' ? make.constant(0) : value;
    case 'sin':
    case 'cos':
      return a.op === 'sub' && a.b.op === 'floor' && a.b.a === a.a ? make.op(op, a.a) : value;
    case 'guard':
      return first !== undefined && Number.isFinite(Math.fround(first)) ? a : value;
    case 'gradual':
      return a.rate < Rate.sample ? a : value;
    case 'lookup':
      if (first === undefined || !Number.isFinite(first)) return value;
      return make.constant((value.details.table as Float32Array)[first]);
    default:
      return value;
  }
}
