// The transcendental functions in float32. Coefficients are minimax fits of relative error, which each comment gives.
import { add, clamp, div, max, min, mul, polynomial, round, square, sub } from './arithmetic.ts';
import { constant, integer, type Operand, operation, type Signal } from './signal.ts';

const SINE = [25.1327328, -64.8343395, 67.0327056, -38.0304322, 12.0085497].map(constant);
const COSINE = [1, -19.7391891, 64.935991, -85.3574316, 59.192277, -21.7233188].map(constant);
const EXP2_MINUS_ONE = [0.693147143, 0.240223513, 0.0555050022, 0.00966624986, 0.00133335446].map(constant);
const LOG2 = [2.88539042, 0.961588301, 0.595781815].map(constant);

/** Adding this leaves a float32's nearest whole number in its lowest bits. */
export const ROUNDING_BIAS = 1.5 * 2 ** 23;
const EXPONENT_BIAS = 127;
const SIGN_BIT = 0x80000000;
const MANTISSA_BITS = 23;
const EXPONENT_ROUNDER = constant(ROUNDING_BIAS + EXPONENT_BIAS);
const BITS_OF_SQRT_HALF = 0x3f3504f3;

const blend = (mask: Signal, whenSet: Operand, whenClear: Operand): Signal =>
  operation('blend', [whenSet, whenClear, mask]);

// WebAssembly has these two, but engines build their masks afresh at every use.
export const withoutSign = (x: Signal): Signal => operation('and', [x, integer(~SIGN_BIT)]);
export const withSignFlipped = (x: Signal): Signal => operation('xor', [x, integer(SIGN_BIT)]);

const centred = (cycles: Signal): Signal =>
  cycles.low >= -0.5 && cycles.high <= 0.5 ? cycles : sub(cycles, round(cycles));

/** 3e-7. The zeros are factored out, so that quotients of sines hold up near them. */
export function sinPolynomial(cycles: Signal): Signal {
  const x = centred(cycles);
  const xSquared = square(x);
  return mul(mul(x, sub(0.25, xSquared)), polynomial(xSquared, SINE));
}

/** 1e-6 in 1 − cos. Exactly 1 at phase 0, where ModFM multiplies any error by its index. */
export function cosPolynomial(cycles: Signal): Signal {
  return polynomial(square(centred(cycles)), COSINE);
}

/** 2^x = scale·(1 + excess), with 4e-7 in the excess. */
function splitPower(x: Signal): { scale: Signal; excess: Signal } {
  const biased = add(x, EXPONENT_ROUNDER);
  const fraction = sub(x, sub(biased, EXPONENT_ROUNDER));
  return {
    scale: operation('shiftLeft', [biased], MANTISSA_BITS),
    excess: mul(fraction, polynomial(fraction, EXP2_MINUS_ONE)),
  };
}

/** The limits are the exponents that spell 0 and infinity, so the result is never a slow denormal for long. */
export function exp2Polynomial(x: Signal): Signal {
  const floored = x.low > 1 - EXPONENT_BIAS ? x : max(x, -EXPONENT_BIAS);
  const limited = x.high < EXPONENT_BIAS ? floored : min(floored, EXPONENT_BIAS + 1);
  const { scale, excess } = splitPower(limited);
  return mul(scale, add(excess, 1));
}

/** By way of e^2x − 1, which keeps small arguments accurate. */
export function tanhPolynomial(x: Signal): Signal {
  const { scale, excess } = splitPower(clamp(mul(x, 2 * Math.LOG2E), -30, 30));
  const grown = add(mul(scale, excess), sub(scale, 1));
  return div(grown, add(grown, 2));
}

/** 1e-7, as an odd series in (m − 1)/(m + 1) for the mantissa m between √½ and √2. */
export function log2Polynomial(x: Signal): Signal {
  const offset = operation('integerSub', [x, integer(BITS_OF_SQRT_HALF)]);
  const exponent = operation('shiftRightSigned', [offset], MANTISSA_BITS);
  const mantissa = operation('integerSub', [x, operation('shiftLeft', [exponent], MANTISSA_BITS)]);
  const ratio = div(sub(mantissa, 1), add(mantissa, 1));
  const result = add(operation('convert', [exponent]), mul(ratio, polynomial(square(ratio), LOG2)));
  const positive = blend(operation('maskLess', [x, Infinity]), result, x);
  const otherwise = blend(operation('maskEqual', [x, 0]), -Infinity, NaN);
  return blend(operation('maskLess', [0, x]), positive, otherwise);
}

/** As `Math.pow`: anything to the 0 is 1, and a negative base needs a whole exponent. */
export function powPolynomial(base: Signal, exponent: Signal): Signal {
  const half = mul(exponent, 0.5);
  const parity = blend(operation('maskEqual', [half, round(half)]), 1, -1);
  const signIfNegative = blend(operation('maskEqual', [exponent, round(exponent)]), parity, NaN);
  const magnitude = exp2Polynomial(mul(exponent, log2Polynomial(withoutSign(base))));
  const signed = mul(magnitude, blend(operation('maskLess', [base, 0]), signIfNegative, 1));
  return blend(operation('maskEqual', [exponent, 0]), 1, signed);
}
