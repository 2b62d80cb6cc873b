// The transcendental functions in float32. Coefficients are minimax fits of relative error, which each comment gives.
import { type Builder, type Operand } from './builder.ts';
import { ANYWHERE, type Op, type Range, type Value } from './value.ts';

const SINE = [25.1327328, -64.8343395, 67.0327056, -38.0304322, 12.0085497];
const COSINE = [1, -19.7391891, 64.935991, -85.3574316, 59.192277, -21.7233188];
const EXP2_MINUS_ONE = [0.693147143, 0.240223513, 0.0555050022, 0.00966624986, 0.00133335446];
const LOG2 = [2.88539042, 0.961588301, 0.595781815];

/** Adding this leaves a float32's nearest whole number in its lowest bits. */
export const ROUNDING_BIAS = 1.5 * 2 ** 23;
const EXPONENT_BIAS = 127;
const SIGN_BIT = 0x80000000;
const MANTISSA_BITS = 23;
const EXPONENT_ROUNDER = ROUNDING_BIAS + EXPONENT_BIAS;
const BITS_OF_SQRT_HALF = 0x3f3504f3;

// WebAssembly has these two, but engines build their masks afresh at every use.
export const withoutSign = (make: Builder, x: Value): Value => make.op('and', x, make.integer(~SIGN_BIT));
export const withSignFlipped = (make: Builder, x: Value): Value => make.op('xor', x, make.integer(SIGN_BIT));

/** Whatever can make sums and products: a `Builder` of values, or a target's writer of code. */
export interface Arithmetic<Result> {
  op(op: Op, a: Result | number, b?: Result | number, c?: Result | number): Result;
}

export function horner<Result>(make: Arithmetic<Result>, x: Result, coefficients: readonly number[]): Result {
  let sum: Result | number = coefficients[coefficients.length - 1];
  for (let power = coefficients.length - 2; power >= 0; power--)
    sum = make.op('add', make.op('mul', sum, x), coefficients[power]);
  return sum as Result;
}

/** 3e-7, within half a cycle of 0. The zeros are factored out, so that quotients of sines hold up near them. */
export function sinPolynomial<Result>(make: Arithmetic<Result>, cycles: Result): Result {
  const squared = make.op('mul', cycles, cycles);
  return make.op('mul', make.op('mul', cycles, make.op('sub', 0.25, squared)), horner(make, squared, SINE));
}

/** 1e-6 in 1 − cos, within half a cycle of 0. Exactly 1 at phase 0, where ModFM multiplies any error by its index. */
export function cosPolynomial<Result>(make: Arithmetic<Result>, cycles: Result): Result {
  return horner(make, make.op('mul', cycles, cycles), COSINE);
}

/** 2^x = scale·(1 + excess), with 4e-7 in the excess. */
function splitPower(make: Builder, x: Value): { scale: Value; excess: Value } {
  const biased = make.add(x, EXPONENT_ROUNDER);
  const fraction = make.sub(x, make.sub(biased, EXPONENT_ROUNDER));
  return {
    scale: make.shift('shiftLeft', biased, MANTISSA_BITS),
    excess: make.mul(fraction, horner(make, fraction, EXP2_MINUS_ONE)),
  };
}

/** The limits are the exponents that spell 0 and infinity, so the result is never a slow denormal for long. */
export function exp2Polynomial(make: Builder, x: Value, { low, high }: Range = ANYWHERE): Value {
  const floored = low > 1 - EXPONENT_BIAS ? x : make.op('max', x, -EXPONENT_BIAS);
  const limited = high < EXPONENT_BIAS ? floored : make.op('min', floored, EXPONENT_BIAS + 1);
  const { scale, excess } = splitPower(make, limited);
  return make.mul(scale, make.add(excess, 1));
}

/** By way of e^2x − 1, which keeps small arguments accurate. */
export function tanhPolynomial(make: Builder, x: Value): Value {
  const limited = make.op('min', make.op('max', make.mul(x, 2 * Math.LOG2E), -30), 30);
  const { scale, excess } = splitPower(make, limited);
  const grown = make.add(make.mul(scale, excess), make.sub(scale, 1));
  return make.op('div', grown, make.add(grown, 2));
}

const ifEqual = (make: Builder, a: Operand, b: Operand, then: Operand, otherwise: Operand): Value =>
  make.op('blend', then, otherwise, make.op('maskEqual', a, b));
const ifLess = (make: Builder, a: Operand, b: Operand, then: Operand, otherwise: Operand): Value =>
  make.op('blend', then, otherwise, make.op('maskLess', a, b));

/** 1e-7, as an odd series in (m − 1)/(m + 1) for the mantissa m between √½ and √2. */
export function log2Polynomial(make: Builder, x: Value): Value {
  const offset = make.op('integerSub', x, make.integer(BITS_OF_SQRT_HALF));
  const exponent = make.shift('shiftRightSigned', offset, MANTISSA_BITS);
  const mantissa = make.op('integerSub', x, make.shift('shiftLeft', exponent, MANTISSA_BITS));
  const ratio = make.op('div', make.sub(mantissa, 1), make.add(mantissa, 1));
  const series = make.mul(ratio, horner(make, make.mul(ratio, ratio), LOG2));
  const positive = ifLess(make, x, Infinity, make.add(make.op('convert', exponent), series), x);
  return ifLess(make, 0, x, positive, ifEqual(make, x, 0, -Infinity, NaN));
}

/** As `Math.pow`: anything to the 0 is 1, and a negative base needs a whole exponent. */
export function powPolynomial(make: Builder, base: Value, exponent: Value): Value {
  const half = make.mul(exponent, 0.5);
  const parity = ifEqual(make, half, make.op('round', half), 1, -1);
  const signIfNegative = ifEqual(make, exponent, make.op('round', exponent), parity, NaN);
  const magnitude = exp2Polynomial(make, make.mul(exponent, log2Polynomial(make, withoutSign(make, base))));
  return ifEqual(make, exponent, 0, 1, make.mul(magnitude, ifLess(make, base, 0, signIfNegative, 1)));
}
