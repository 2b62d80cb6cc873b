import { mul, neg, square } from '../signal/arithmetic.ts';
import { Rate, type Signal } from '../signal/signal.ts';

/** For a product of one factor that changes by the sample and one that does not, the place of the slow one; else −1. */
function slowFactor({ op, args }: Signal): number {
  if (op !== 'mul' || (args[0].rate === Rate.sample) === (args[1].rate === Rate.sample)) return -1;
  return args[0].rate === Rate.sample ? 1 : 0;
}

/**
 * Gathers the slow factors of a product, so that they are multiplied outside the loop. Like every rule, it pays no
 * heed to who else uses a signal: if it did, a probe could change the rounding of what is heard.
 */
export function gatherSlowFactors(signal: Signal): Signal {
  const at = slowFactor(signal);
  if (at < 0) return signal;
  const [slow, fast] = [signal.args[at], signal.args[1 - at]];
  if (fast.op === 'neg') return mul(neg(slow), fast.args[0]);
  const isSquare = fast.op === 'mul' && fast.args[0] === fast.args[1];
  const inner = isSquare ? fast.args[0] : fast;
  const innerAt = slowFactor(inner);
  if (innerAt < 0) return signal;
  const [innerSlow, innerFast] = [inner.args[innerAt], inner.args[1 - innerAt]];
  return isSquare ? mul(slow, square(innerSlow), square(innerFast)) : mul(slow, innerSlow, innerFast);
}
