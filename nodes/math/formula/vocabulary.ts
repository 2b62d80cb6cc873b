import * as ops from '../../../engine/signal/index.ts';
import { type Signal } from '../../../engine/signal/index.ts';
import { type Rates } from '../../definition/rates.ts';
import { hertzToKey, keyToHertz } from '../../definition/tuning.ts';

const { abs, add, div, equal, exp, floor, less, lessOrEqual, mul, neg, select, sub } = ops;

/** Takes the divisor's sign, so that it wraps phases the same way on both sides of 0. */
const modulo = (a: Signal, b: Signal): Signal => sub(a, mul(b, floor(div(a, b))));
const isTrue = (x: Signal): Signal => less(0, abs(x));

/** A function's `length` is the number of arguments that a formula must give it. */
export const FUNCTIONS = new Map<string, (...args: Signal[]) => Signal>([
  ['sin', ops.sin],
  ['cos', ops.cos],
  ['tan', (x) => div(ops.sin(x), ops.cos(x))],
  ['sinh', (x) => mul(0.5, sub(exp(x), exp(neg(x))))],
  ['cosh', (x) => mul(0.5, add(exp(x), exp(neg(x))))],
  ['tanh', ops.tanh],
  ['exp', exp],
  ['expm1', (x) => mul(ops.tanh(mul(x, 0.5)), add(exp(x), 1))],
  ['exp2', ops.exp2],
  ['log', ops.log],
  ['ln', ops.log],
  ['log2', ops.log2],
  ['log10', (x) => mul(ops.log2(x), Math.log10(2))],
  ['pow', ops.pow],
  ['sqrt', ops.sqrt],
  ['abs', abs],
  ['sign', ops.sign],
  ['floor', floor],
  ['ceil', (x) => neg(floor(neg(x)))],
  ['round', (x) => floor(add(x, 0.5))],
  ['fract', ops.fract],
  ['mod', modulo],
  ['min', ops.min],
  ['max', ops.max],
  ['clamp', ops.clamp],
  ['mix', ops.lerp],
  ['if', select],
  ['dbtoa', (decibels) => ops.exp2(mul(decibels, Math.log2(10) / 20))],
  ['atodb', (amplitude) => mul(ops.log2(abs(amplitude)), 20 * Math.log10(2))],
  ['i0e', ops.scaledBesselI0],
  ['i1e', ops.scaledBesselI1],
]);

/** These follow the patch's tuning. */
export const TUNED_FUNCTIONS = new Map([
  ['mtof', keyToHertz],
  ['ftom', hertzToKey],
]);

export const CONSTANTS = new Map<string, (rates: Rates) => ops.Operand>([
  ['pi', () => Math.PI],
  ['π', () => Math.PI],
  ['tau', () => ops.TAU],
  ['e', () => Math.E],
  ['samplerate', ({ sampleRate }) => sampleRate],
  ['nyquist', ({ sampleRate }) => div(sampleRate, 2)],
  ['baserate', ({ sampleRate, oversampling }) => div(sampleRate, oversampling)],
]);

export interface Operator {
  readonly precedence: number;
  readonly apply: (a: Signal, b: Signal) => Signal;
}

/** Signs bind tighter than products and looser than powers, so −x^2 is −(x^2). */
export const SIGN_PRECEDENCE = 6;
export const POWER_PRECEDENCE = 7;

export const OPERATORS = new Map<string, Operator>([
  ['||', { precedence: 1, apply: (a, b) => ops.max(isTrue(a), isTrue(b)) }],
  ['&&', { precedence: 2, apply: (a, b) => mul(isTrue(a), isTrue(b)) }],
  ['<', { precedence: 3, apply: less }],
  ['<=', { precedence: 3, apply: lessOrEqual }],
  ['>', { precedence: 3, apply: ops.greater }],
  ['>=', { precedence: 3, apply: (a, b) => lessOrEqual(b, a) }],
  ['==', { precedence: 3, apply: equal }],
  ['!=', { precedence: 3, apply: (a, b) => sub(1, equal(a, b)) }],
  ['+', { precedence: 4, apply: add }],
  ['-', { precedence: 4, apply: sub }],
  ['*', { precedence: 5, apply: mul }],
  ['/', { precedence: 5, apply: div }],
  ['%', { precedence: 5, apply: modulo }],
  ['^', { precedence: POWER_PRECEDENCE, apply: ops.pow }],
]);
