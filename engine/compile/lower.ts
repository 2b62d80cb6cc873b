import { SCRAMBLE_FACTOR } from '../signal/operations.ts';
import { type Builder } from './builder.ts';
import {
  cosPolynomial,
  exp2Polynomial,
  log2Polynomial,
  powPolynomial,
  ROUNDING_BIAS,
  sinPolynomial,
  tanhPolynomial,
  withoutSign,
  withSignFlipped,
} from './polynomials.ts';
import { NONE, type Value } from './value.ts';

function scramble(make: Builder, bits: Value): Value {
  const fold = (x: Value): Value => make.op('xor', x, make.shift('shiftRight', x, 16));
  const stir = (x: Value): Value => make.op('integerMul', fold(x), make.integer(SCRAMBLE_FACTOR));
  return fold(stir(stir(bits)));
}

const isConstant = ({ op, immediate }: Value, value: number): boolean => op === 'constant' && immediate === value;

/** A comparison is a mask turned into 1 or 0, and can simply be turned back. */
function maskOf(make: Builder, condition: Value): Value {
  return condition.op === 'and' && isConstant(condition.b, 1) ? condition.a : make.op('maskUnequal', condition, 0);
}

function choose(make: Builder, mask: Value, whenSet: Value, whenClear: Value): Value {
  if (isConstant(whenClear, 0)) return make.op('and', mask, whenSet);
  if (whenClear.op !== 'blend' || whenClear.a !== whenSet) return make.op('blend', whenSet, whenClear, mask);
  return make.op('blend', whenSet, whenClear.b, make.op('or', mask, whenClear.c));
}

function fractionOf(make: Builder, bits: Value, shift: 'shiftRight' | 'shiftRightSigned'): Value {
  return make.mul(make.op('convert', make.shift(shift, bits, 8)), 2 ** -24);
}

/** A phase brought within half a cycle of 0. A phasor's is there already, if its integer is read with a sign. */
export function centred(make: Builder, { op, a, range, image }: Value): Value {
  if (op === 'toFraction') return fractionOf(make, a.image, 'shiftRightSigned');
  return range.low >= -0.5 && range.high <= 0.5 ? image : make.sub(image, make.op('round', image));
}

/** Spells an operation in ones that the processor has. */
export function lowerOperation(value: Value, make: Builder): Value {
  const a = value.a.image;
  const b = value.b.image;
  switch (value.op) {
    case 'sin':
      return sinPolynomial(make, centred(make, value.a));
    case 'cos':
      return cosPolynomial(make, centred(make, value.a));
    case 'exp2':
      return exp2Polynomial(make, a, value.a.range);
    case 'log2':
      return log2Polynomial(make, a);
    case 'tanh':
      return tanhPolynomial(make, a);
    case 'pow':
      return powPolynomial(make, a, b);
    case 'abs':
      return withoutSign(make, a);
    case 'neg':
      return withSignFlipped(make, a);
    case 'less':
      return make.op('and', make.op('maskLess', a, b), 1);
    case 'lessOrEqual':
      return make.op('and', make.op('maskLessOrEqual', a, b), 1);
    case 'equal':
      return make.op('and', make.op('maskEqual', a, b), 1);
    case 'select':
      return choose(make, maskOf(make, a), b, value.c.image);
    case 'toFraction':
      return fractionOf(make, a, 'shiftRight');
    case 'scramble':
      return scramble(make, a);
    case 'lookup':
      return make.copy(value, make.add(a, ROUNDING_BIAS));
    case 'gradual':
      return a;
    case 'mix':
      // The mask matters: an idle voice may hold NaN, and 0 × NaN is NaN.
      return make.copy(value, make.op('and', maskOf(make, b), make.mul(a, b)), NONE);
    default:
      return make.copy(value);
  }
}
