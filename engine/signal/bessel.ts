// e^−|x|·I₀(x) and e^−|x|·I₁(x), to about 1e-6: Abramowitz and Stegun, formulas 9.8.1 to 9.8.4.
import { abs, div, exp, less, max, min, mul, neg, polynomial, select, sign, sqrt, square } from './arithmetic.ts';
import { type Operand, type Signal } from './signal.ts';

const KNEE = 3.75;
const I0_NEAR = [1, 3.5156229, 3.0899424, 1.2067492, 0.2659732, 0.0360768, 0.0045813];
const I0_FAR = [
  0.39894228, 0.01328592, 0.00225319, -0.00157565, 0.00916281, -0.02057706, 0.02635537, -0.01647633, 0.00392377,
];
const I1_NEAR = [0.5, 0.87890594, 0.51498869, 0.15084934, 0.02658733, 0.00301532, 0.00032411];
const I1_FAR = [
  0.39894228, -0.03988024, -0.00362018, 0.00163801, -0.01031555, 0.02282967, -0.02895312, 0.01787654, -0.00420059,
];

/** Each branch sees only arguments from its own side of the knee, so the unused one stays finite. */
function inTwoRanges(size: Signal, nearSeries: (small: Signal) => Signal, far: readonly number[]): Signal {
  const small = min(size, KNEE);
  const large = max(size, KNEE);
  return select(
    less(size, KNEE),
    mul(nearSeries(small), exp(neg(small))),
    div(polynomial(div(KNEE, large), far), sqrt(large)),
  );
}

export function scaledBesselI0(x: Operand): Signal {
  return inTwoRanges(abs(x), (small) => polynomial(square(mul(small, 1 / KNEE)), I0_NEAR), I0_FAR);
}

export function scaledBesselI1(x: Operand): Signal {
  const series = (small: Signal): Signal => mul(small, polynomial(square(mul(small, 1 / KNEE)), I1_NEAR));
  return mul(sign(x), inTwoRanges(abs(x), series, I1_FAR));
}
