import { add, mul, sub } from './arithmetic.ts';
import { constant, type Signal } from './signal.ts';

/**
 * Clenshaw's recurrence, which adds up a series in sin nθ or cos nθ from one cosine. For weights from n = 1, it gives
 * the two terms b₁ and b₂: the sine series is b₁·sin θ, and the cosine series b₁·cos θ − b₂.
 */
export function clenshaw(cosine: Signal, weights: readonly Signal[]): [Signal, Signal] {
  const twice = mul(2, cosine);
  return weights.reduceRight<[Signal, Signal]>(
    ([sum, before], weight) => [add(sub(weight, before), mul(twice, sum)), sum],
    [constant(0), constant(0)],
  );
}
