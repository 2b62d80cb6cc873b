import { type Builder } from './builder.ts';
import { changesBySample, type Value } from './value.ts';

/** Whether this is a product of one factor that changes by the sample and one that changes more slowly. */
const isUneven = (value: Value): boolean =>
  value.op === 'mul' && value.a.rate !== value.b.rate && changesBySample(value);
const slowerOf = ({ a, b }: Value): Value => (a.rate < b.rate ? a : b);
const fasterOf = ({ a, b }: Value): Value => (a.rate < b.rate ? b : a);

/**
 * Gathers the slow factors of a product, so that they are multiplied outside the loop. Like every rule, it pays no
 * heed to who else uses a value: if it did, a probe could change the rounding of what is heard.
 */
export function gatherSlowFactors(value: Value, make: Builder): Value {
  if (!isUneven(value)) return value;
  const slow = slowerOf(value);
  const fast = fasterOf(value);
  if (fast.op === 'neg') return make.mul(make.op('neg', slow), fast.a);
  const isSquare = fast.op === 'mul' && fast.a === fast.b;
  const inner = isSquare ? fast.a : fast;
  if (!isUneven(inner)) return value;
  const factor = (x: Value): Value => (isSquare ? make.mul(x, x) : x);
  return make.mul(make.mul(slow, factor(slowerOf(inner))), factor(fasterOf(inner)));
}
