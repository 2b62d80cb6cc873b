import { type MathOp } from './signal.ts';

export type Meaning = (a: number, b: number, c: number) => number;

export const SCRAMBLE_FACTOR = 0x045d9f3b;

function roundToEven(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

function scramble(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), SCRAMBLE_FACTOR);
  const twice = Math.imul(once ^ (once >>> 16), SCRAMBLE_FACTOR);
  return twice ^ (twice >>> 16);
}

/** What each operation means, in float64. Constant folding and the interpreter both read it. */
const MEANINGS: Record<MathOp, Meaning> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  neg: (a) => -a,
  abs: Math.abs,
  min: (a, b) => (b < a ? b : a),
  max: (a, b) => (a < b ? b : a),
  floor: Math.floor,
  round: roundToEven,
  sqrt: Math.sqrt,
  less: (a, b) => Number(a < b),
  lessOrEqual: (a, b) => Number(a <= b),
  equal: (a, b) => Number(a === b),
  select: (condition, a, b) => (condition !== 0 ? a : b),
  sin: (cycles) => Math.sin(2 * Math.PI * (cycles - Math.round(cycles))),
  cos: (cycles) => Math.cos(2 * Math.PI * (cycles - Math.round(cycles))),
  exp2: (a) => 2 ** a,
  log2: Math.log2,
  tanh: Math.tanh,
  pow: (a, b) => a ** b,
  toInteger: (a, scale) => roundToEven(a * scale) | 0,
  // 24 bits, so that the result is exact in float32 and never rounds up to 1.
  toFraction: (bits) => (bits >>> 8) / 2 ** 24,
  integerAdd: (a, b) => (a + b) | 0,
  scramble,
};

const BY_NAME: ReadonlyMap<string, Meaning> = new Map(Object.entries(MEANINGS));

/** Nothing for an operation that is not mathematics. */
export const meaningOf = (op: string): Meaning | undefined => BY_NAME.get(op);

export const givesInteger = (op: string): boolean => op === 'toInteger' || op === 'integerAdd' || op === 'scramble';
