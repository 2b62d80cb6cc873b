import { type Operand, operation, type Signal, toSignal } from './signal.ts';

export const TAU = 2 * Math.PI;

function chain(op: 'add' | 'mul', operands: readonly Operand[]): Signal {
  let result = toSignal(operands[0]);
  for (let index = 1; index < operands.length; index++) result = operation(op, [result, operands[index]]);
  return result;
}

export const add = (...terms: Operand[]): Signal => (terms.length === 0 ? toSignal(0) : chain('add', terms));
export const mul = (...factors: Operand[]): Signal => chain('mul', factors);
export const sub = (a: Operand, b: Operand): Signal => operation('sub', [a, b]);
export const div = (a: Operand, b: Operand): Signal => operation('div', [a, b]);
export const neg = (x: Operand): Signal => operation('neg', [x]);
export const abs = (x: Operand): Signal => operation('abs', [x]);
export const min = (a: Operand, b: Operand): Signal => operation('min', [a, b]);
export const max = (a: Operand, b: Operand): Signal => operation('max', [a, b]);
export const floor = (x: Operand): Signal => operation('floor', [x]);
export const ceil = (x: Operand): Signal => neg(floor(neg(x)));
/** Halves go to the even neighbour. */
export const round = (x: Operand): Signal => operation('round', [x]);
export const sqrt = (x: Operand): Signal => operation('sqrt', [x]);

// Comparisons give 1 or 0.
export const less = (a: Operand, b: Operand): Signal => operation('less', [a, b]);
export const lessOrEqual = (a: Operand, b: Operand): Signal => operation('lessOrEqual', [a, b]);
export const greater = (a: Operand, b: Operand): Signal => less(b, a);
export const equal = (a: Operand, b: Operand): Signal => operation('equal', [a, b]);
export const select = (condition: Operand, whenSet: Operand, whenZero: Operand): Signal =>
  operation('select', [condition, whenSet, whenZero]);

export const sinCycles = (phase: Operand): Signal => operation('sin', [phase]);
export const cosCycles = (phase: Operand): Signal => operation('cos', [phase]);
export const exp2 = (x: Operand): Signal => operation('exp2', [x]);
export const log2 = (x: Operand): Signal => operation('log2', [x]);
export const tanh = (x: Operand): Signal => operation('tanh', [x]);
export const pow = (base: Operand, exponent: Operand): Signal => operation('pow', [base, exponent]);

export const sin = (radians: Operand): Signal => sinCycles(mul(radians, 1 / TAU));
export const cos = (radians: Operand): Signal => cosCycles(mul(radians, 1 / TAU));
export const exp = (x: Operand): Signal => exp2(mul(x, Math.LOG2E));
export const log = (x: Operand): Signal => mul(log2(x), Math.LN2);
export const square = (x: Operand): Signal => mul(x, x);
export const fract = (x: Operand): Signal => sub(x, floor(x));
export const sign = (x: Operand): Signal => sub(greater(x, 0), less(x, 0));
export const clamp = (x: Operand, low: Operand, high: Operand): Signal => min(max(x, low), high);
export const lerp = (from: Operand, to: Operand, amount: Operand): Signal => add(from, mul(amount, sub(to, from)));

/** Σ coefficients[n]·xⁿ, by Horner's rule. */
export function polynomial(x: Operand, coefficients: readonly Operand[]): Signal {
  return toSignal(
    coefficients.reduceRight((higher, coefficient) => operation('add', [operation('mul', [higher, x]), coefficient])),
  );
}
