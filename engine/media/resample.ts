/** Zero crossings of the sinc to each side, and the Kaiser β that goes with them: flat to 0.9 of Nyquist, then −90 dB. */
const CROSSINGS = 56;
const KAISER_BETA = 9;
const CUTOFF = 0.95;
/** Rates whose ratio needs more filter phases than this interpolate between neighbouring ones. */
const MOST_PHASES = 512;
const OUTPUTS_PER_REPORT = 2 ** 15;

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

function besselI0(x: number): number {
  let sum = 1;
  for (let n = 1, term = 1; term > 1e-12 * sum; n++) sum += term *= (x / (2 * n)) ** 2;
  return sum;
}

/** Weights for the `2·reach` inputs around a point that lies `fraction` past the last of the first half. */
function kernel(fraction: number, reach: number, cutoff: number): Float32Array {
  const weights = Float32Array.from({ length: 2 * reach }, (_, tap) => {
    const distance = tap - reach + 1 - fraction;
    const angle = Math.PI * cutoff * distance;
    const taper = besselI0(KAISER_BETA * Math.sqrt(Math.max(0, 1 - (distance / reach) ** 2)));
    return angle === 0 ? taper : (taper * Math.sin(angle)) / angle;
  });
  const sum = weights.reduce((total, weight) => total + weight, 0);
  return weights.map((weight) => weight / sum);
}

function weigh(samples: Float32Array, first: number, weights: Float32Array): number {
  const end = Math.min(weights.length, samples.length - first);
  // Two sums, so that neither addition waits for the other.
  let [even, odd] = [0, 0];
  let tap = Math.max(0, -first);
  for (; tap + 1 < end; tap += 2) {
    even += samples[first + tap] * weights[tap];
    odd += samples[first + tap + 1] * weights[tap + 1];
  }
  return even + odd + (tap < end ? samples[first + tap] * weights[tap] : 0);
}

/**
 * Band-limited conversion between rates, with no delay. At equal rates it gives back the same array. Fewer crossings
 * are faster, and blunt the edge of the band.
 */
export function resample(
  samples: Float32Array,
  fromRate: number,
  toRate: number,
  onProgress?: (fraction: number) => void,
  crossings = CROSSINGS,
): Float32Array {
  if (fromRate === toRate) return samples;
  const cutoff = CUTOFF * Math.min(1, toRate / fromRate);
  const reach = Math.ceil(crossings / cutoff);
  const phases = Math.min(MOST_PHASES, Math.ceil(toRate / greatestDivisor(fromRate, toRate)));
  const kernels: Float32Array[] = [];
  const kernelAt = (phase: number): Float32Array => (kernels[phase] ??= kernel(phase / phases, reach, cutoff));
  const output = new Float32Array(Math.ceil((samples.length * toRate) / fromRate));
  for (let index = 0; index < output.length; index++) {
    if (index % OUTPUTS_PER_REPORT === 0) onProgress?.(index / output.length);
    const whole = Math.floor((index * fromRate) / toRate);
    const place = ((index * fromRate - whole * toRate) * phases) / toRate;
    const phase = Math.floor(place);
    const first = whole - reach + 1;
    const near = weigh(samples, first, kernelAt(phase));
    output[index] = place > phase ? near + (place - phase) * (weigh(samples, first, kernelAt(phase + 1)) - near) : near;
  }
  return output;
}
