// The elliptic half-band filter as two chains of allpass sections (Valenzuela and Constantinides, 1983).
// It serves for oversampling and, shifted by a quarter of the sample rate, as a Hilbert pair.
import { add, div, mul, sub } from './arithmetic.ts';
import { feedback, previous, state } from './memory.ts';
import { type Operand, type Signal } from './signal.ts';

export interface HalfBand {
  /** Coefficients of the chain that takes the newer sample, and of the chain that lags by one. */
  readonly leading: readonly number[];
  readonly lagging: readonly number[];
}

function arithmeticGeometricMean(a: number, b: number): number {
  return Math.abs(a - b) < 1e-15 ? a : arithmeticGeometricMean((a + b) / 2, Math.sqrt(a * b));
}

/** Jacobi's theta functions θ₁ and θ₄ at one angle. */
function thetas(nome: number, angle: number): [number, number] {
  let first = 0;
  let fourth = 1;
  for (let n = 0; n < 20; n++) {
    first += 2 * (-1) ** n * nome ** ((n + 0.5) ** 2) * Math.sin((2 * n + 1) * angle);
    fourth -= 2 * (-1) ** n * nome ** ((n + 1) ** 2) * Math.cos(2 * (n + 1) * angle);
  }
  return [first, fourth];
}

/**
 * The cheapest filter that is `rejection` dB down in its stopband. `margin` is the distance from a quarter of the
 * sample rate to either band edge, as a share of the sample rate.
 */
export function designHalfBand(margin: number, rejection: number): HalfBand {
  const modulus = Math.tan(Math.PI * (0.25 - margin)) ** 2;
  const complement = Math.sqrt(1 - modulus ** 2);
  const nome = Math.exp((-Math.PI * arithmeticGeometricMean(1, complement)) / arithmeticGeometricMean(1, modulus));
  const leastOrder = (2 * Math.log(10 ** (-rejection / 10) / 4)) / Math.log(nome);
  const count = Math.max(2, Math.ceil((leastOrder - 1) / 2));
  const coefficients = Array.from({ length: count }, (_, index) => {
    const [first, fourth] = thetas(nome, (Math.PI * (index + 1)) / (2 * count + 1));
    const zero = (first / fourth) ** 2;
    const damping = Math.sqrt((1 - zero * modulus) * (1 - zero / modulus)) / (1 + zero);
    return (1 - damping) / (1 + damping);
  });
  return {
    leading: coefficients.filter((_, index) => index % 2 === 0),
    lagging: coefficients.filter((_, index) => index % 2 === 1),
  };
}

/** Two allpass versions of x, the second a quarter cycle behind the first. */
export function quadraturePair(x: Signal, { leading, lagging }: HalfBand): [Signal, Signal] {
  // In this form a sample passes each section in one multiply-add, and comes out upside down.
  const section = (input: Signal, coefficient: number): Signal => {
    const held = state();
    const output = sub(previous(held), mul(coefficient, input));
    held.next = add(input, mul(coefficient, output));
    return output;
  };
  const chain = (input: Signal, coefficients: readonly number[]): Signal =>
    mul(coefficients.reduce(section, input), (-1) ** coefficients.length);
  return [chain(x, leading), chain(previous(x), lagging)];
}

/**
 * The same pair, with the same phases, for a design that was made for `ratio` times this sample rate. Each section is
 * split into its two poles, and those are moved along the frequency axis.
 */
export function warpedQuadraturePair(x: Signal, { leading, lagging }: HalfBand, ratio: Operand): [Signal, Signal] {
  // A pole is given as tan(π·corner/rate). In this form a low one keeps all its digits.
  const section = (input: Signal, pole: number): Signal => {
    const held = state();
    const distance = sub(input, held);
    held.next = add(held, mul(div(mul(2 * pole, ratio), add(1, mul(pole, ratio))), distance));
    return sub(held.next, distance);
  };
  const polesOf = (coefficient: number): number[] => {
    const low = (1 - Math.sqrt(coefficient)) / (1 + Math.sqrt(coefficient));
    return [low, 1 / low];
  };
  const chain = (coefficients: readonly number[], delay: number[]): Signal =>
    mul([...delay, ...coefficients.flatMap(polesOf)].reduce(section, x), (-1) ** coefficients.length);
  return [chain(leading, []), chain(lagging, [1])];
}

/**
 * A low-pass that ends its passband and starts its stopband at any two shares of the sample rate: a half-band filter
 * with each delay replaced by a first-order allpass, which slides its corner along the frequency axis.
 */
export function warpedLowpass(x: Signal, passband: number, stopband: number, rejection: number): Signal {
  const [low, high] = [passband, stopband].map((edge) => Math.tan(Math.PI * edge));
  const corner = Math.sqrt(low * high);
  const { leading, lagging } = designHalfBand(Math.atan(high / corner) / Math.PI - 0.25, rejection);
  const warp = (corner - 1) / (corner + 1);
  const section = (input: Signal, coefficient: number): Signal => {
    const scale = 1 + coefficient * warp ** 2;
    const [inputBefore, outputBefore] = [previous(input), state()];
    return (outputBefore.next = add(
      mul((coefficient + warp ** 2) / scale, sub(input, previous(outputBefore))),
      mul((2 * warp * (1 + coefficient)) / scale, sub(inputBefore, outputBefore)),
      previous(inputBefore),
    ));
  };
  return mul(0.5, add(leading.reduce(section, x), lagging.reduce(section, allpassChain([x], [warp])[0])));
}

/** First-order allpass sections in series, fed several consecutive samples in each turn of the loop. */
function allpassChain(samples: readonly Signal[], coefficients: readonly number[]): readonly Signal[] {
  return coefficients.reduce((inputs, coefficient) => {
    const outputs: Signal[] = [];
    feedback((stored) =>
      inputs.reduce((held, x) => {
        const y = add(mul(coefficient, x), held);
        outputs.push(y);
        return sub(x, mul(coefficient, y));
      }, stored),
    );
    return outputs;
  }, samples);
}

export function doubleRate(samples: readonly Signal[], { leading, lagging }: HalfBand): Signal[] {
  const later = allpassChain(samples, lagging);
  return allpassChain(samples, leading).flatMap((earlier, index) => [earlier, later[index]]);
}

export function halveRate(samples: readonly Signal[], { leading, lagging }: HalfBand): Signal[] {
  const everyOther = (first: number): Signal[] => samples.filter((_, index) => index % 2 === first);
  const earlier = allpassChain(everyOther(0), lagging);
  return allpassChain(everyOther(1), leading).map((later, index) => mul(0.5, add(later, earlier[index])));
}
