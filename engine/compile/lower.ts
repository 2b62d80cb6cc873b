import { mul } from '../signal/arithmetic.ts';
import { SCRAMBLE_FACTOR } from '../signal/operations.ts';
import {
  cosPolynomial,
  exp2Polynomial,
  log2Polynomial,
  powPolynomial,
  sinPolynomial,
  tanhPolynomial,
  withoutSign,
  withSignFlipped,
} from '../signal/polynomials.ts';
import { type BitOp, create, integer, operation, type Signal } from '../signal/signal.ts';

function scramble(bits: Signal): Signal {
  const fold = (x: Signal): Signal => operation('xor', [x, operation('shiftRight', [x], 16)]);
  const stir = (x: Signal): Signal => operation('integerMul', [fold(x), integer(SCRAMBLE_FACTOR)]);
  return fold(stir(stir(bits)));
}

const isConstant = (signal: Signal, value: number): boolean => signal.op === 'constant' && signal.value === value;
const comparison = (op: BitOp, args: readonly Signal[]): Signal => operation('and', [operation(op, [...args]), 1]);

/** A comparison is a mask turned into 1 or 0, and can simply be turned back. */
function maskOf(condition: Signal): Signal {
  const isComparison = condition.op === 'and' && isConstant(condition.args[1], 1);
  return isComparison ? condition.args[0] : operation('maskUnequal', [condition, 0]);
}

function choose(mask: Signal, whenSet: Signal, whenClear: Signal): Signal {
  if (isConstant(whenClear, 0)) return operation('and', [mask, whenSet]);
  if (whenClear.op !== 'blend' || whenClear.args[0] !== whenSet) return operation('blend', [whenSet, whenClear, mask]);
  return operation('blend', [whenSet, whenClear.args[1], operation('or', [mask, whenClear.args[2]])]);
}

/** Spells an operation in ones that the processor has. */
function spell(signal: Signal): Signal {
  const { args } = signal;
  switch (signal.op) {
    case 'sin':
      return sinPolynomial(args[0]);
    case 'cos':
      return cosPolynomial(args[0]);
    case 'exp2':
      return exp2Polynomial(args[0]);
    case 'log2':
      return log2Polynomial(args[0]);
    case 'tanh':
      return tanhPolynomial(args[0]);
    case 'pow':
      return powPolynomial(args[0], args[1]);
    case 'abs':
      return withoutSign(args[0]);
    case 'neg':
      return withSignFlipped(args[0]);
    case 'less':
      return comparison('maskLess', args);
    case 'lessOrEqual':
      return comparison('maskLessOrEqual', args);
    case 'equal':
      return comparison('maskEqual', args);
    case 'select':
      return choose(maskOf(args[0]), args[1], args[2]);
    case 'toFraction':
      return mul(operation('convert', [operation('shiftRight', [args[0]], 8)]), 2 ** -24);
    case 'scramble':
      return scramble(args[0]);
    case 'mix':
      // The mask matters: an idle voice may hold NaN, and 0 × NaN is NaN.
      return create('sum', [operation('and', [maskOf(args[1]), mul(args[0], args[1])])], { heard: signal.heard });
    default:
      return signal;
  }
}

/** The range carries over, since it could not be told from the bit operations. */
export function lowerOperations(signal: Signal, { low, high }: Signal): Signal {
  const lowered = spell(signal);
  lowered.low = low;
  lowered.high = high;
  return lowered;
}
