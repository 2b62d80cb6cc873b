import { mul } from '../signal/arithmetic.ts';
import { type Circuit, rewrite } from '../signal/graph.ts';
import { SCRAMBLE_FACTOR } from '../signal/operations.ts';
import {
  cosPolynomial,
  exp2Polynomial,
  log2Polynomial,
  powPolynomial,
  sinPolynomial,
  tanhPolynomial,
} from '../signal/polynomials.ts';
import { type BitOp, integer, operation, type Signal } from '../signal/signal.ts';

function scramble(bits: Signal): Signal {
  const fold = (x: Signal): Signal => operation('xor', [x, operation('shiftRight', [x], 16)]);
  const stir = (x: Signal): Signal => operation('integerMul', [fold(x), integer(SCRAMBLE_FACTOR)]);
  return fold(stir(stir(bits)));
}

/** Spells every operation in ones that the processor has. */
export function lowerOperations(circuit: Circuit): Circuit {
  const masks = new Map<Signal, Signal>();
  const maskOf = (condition: Signal): Signal => masks.get(condition) ?? operation('maskUnequal', [condition, 0]);
  const comparison = (op: BitOp, args: readonly Signal[]): Signal => {
    const mask = operation(op, args);
    const truth = operation('and', [mask, 1]);
    masks.set(truth, mask);
    return truth;
  };

  return rewrite(circuit, (signal) => {
    const [a, b, c] = signal.args;
    switch (signal.op) {
      case 'sin':
        return sinPolynomial(a);
      case 'cos':
        return cosPolynomial(a);
      case 'exp2':
        return exp2Polynomial(a);
      case 'log2':
        return log2Polynomial(a);
      case 'tanh':
        return tanhPolynomial(a);
      case 'pow':
        return powPolynomial(a, b);
      case 'less':
        return comparison('maskLess', signal.args);
      case 'lessOrEqual':
        return comparison('maskLessOrEqual', signal.args);
      case 'equal':
        return comparison('maskEqual', signal.args);
      case 'select':
        return c.op === 'constant' && c.value === 0
          ? operation('and', [maskOf(a), b])
          : operation('blend', [b, c, maskOf(a)]);
      case 'toFraction':
        return mul(operation('convert', [operation('shiftRight', [a], 8)]), 2 ** -24);
      case 'scramble':
        return scramble(a);
      case 'mix':
        // The mask matters: an idle voice may hold NaN, and 0 × NaN is NaN.
        return { op: 'sum', args: [operation('and', [mul(a, b), maskOf(b)])], heard: signal.heard };
      default:
        return signal;
    }
  });
}
