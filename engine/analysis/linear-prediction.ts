import { FRAME_RATE, type Resonance } from './tracks.ts';

const WINDOW_SECONDS = 0.04;
const PRE_EMPHASIS_HZ = 50;
/** Poles this near to 0 Hz or the ceiling shape the slope of the spectrum, and are no formants. */
const EDGE_HZ = 90;

/** Burg's method. Gives 1, a₁ … aₚ of the filter that whitens `forward`, which it uses up. */
export function burg(forward: Float64Array, order: number): Float64Array {
  const backward = forward.slice();
  let filter = new Float64Array(order + 1);
  filter[0] = 1;
  for (let stage = 1; stage <= order; stage++) {
    let [product, energy] = [0, 1e-30];
    for (let index = stage; index < forward.length; index++) {
      product += forward[index] * backward[index - stage];
      energy += forward[index] ** 2 + backward[index - stage] ** 2;
    }
    const reflection = (-2 * product) / energy;
    for (let index = stage; index < forward.length; index++) {
      const ahead = forward[index];
      forward[index] += reflection * backward[index - stage];
      backward[index - stage] += reflection * ahead;
    }
    filter = filter.map((value, index, last) => (index <= stage ? value + reflection * last[stage - index] : 0));
  }
  return filter;
}

/** All the roots of zᵖ + a₁zᵖ⁻¹ + … + aₚ at once, by the Durand–Kerner iteration. */
export function rootsOf(polynomial: Float64Array): { re: Float64Array; im: Float64Array } {
  const count = polynomial.length - 1;
  const start = (index: number): number => (2 * Math.PI * (index + 0.4)) / count;
  const re = new Float64Array(count).map((_, index) => 0.95 * Math.cos(start(index)));
  const im = new Float64Array(count).map((_, index) => 0.95 * Math.sin(start(index)));
  for (let pass = 0, moved = 1; pass < 60 && moved > 1e-12; pass++) {
    moved = 0;
    for (let root = 0; root < count; root++) {
      let [valueRe, valueIm, othersRe, othersIm] = [1, 0, 1, 0];
      for (let index = 0; index < count; index++) {
        const nextValue = valueRe * re[root] - valueIm * im[root] + polynomial[index + 1];
        valueIm = valueRe * im[root] + valueIm * re[root];
        valueRe = nextValue;
        if (index === root) continue;
        const apartRe = re[root] - re[index];
        const apartIm = im[root] - im[index];
        const nextOthers = othersRe * apartRe - othersIm * apartIm;
        othersIm = othersRe * apartIm + othersIm * apartRe;
        othersRe = nextOthers;
      }
      const size = othersRe ** 2 + othersIm ** 2 + 1e-300;
      re[root] -= (valueRe * othersRe + valueIm * othersIm) / size;
      im[root] -= (valueIm * othersRe - valueRe * othersIm) / size;
      moved += (valueRe ** 2 + valueIm ** 2) / size;
    }
  }
  return { re, im };
}

/** Gives a function from a frame to the resonances of its all-pole model, from low to high. There may be fewer than asked. */
export function linearPredictor(
  samples: Float32Array,
  sampleRate: number,
  count: number,
): (frame: number) => Resonance[] {
  const length = Math.round(WINDOW_SECONDS * sampleRate);
  const hann = Float64Array.from({ length }, (_, index) => Math.sin((Math.PI * (index + 0.5)) / length) ** 2);
  const emphasis = Math.exp((-2 * Math.PI * PRE_EMPHASIS_HZ) / sampleRate);
  const windowed = new Float64Array(length);
  return (frame) => {
    const centred = Math.round((frame * sampleRate) / FRAME_RATE - length / 2);
    const first = Math.max(1, Math.min(centred, samples.length - length));
    for (let index = 0; index < length; index++) {
      windowed[index] = hann[index] * (samples[first + index] - emphasis * samples[first + index - 1]);
    }
    const { re, im } = rootsOf(burg(windowed, 2 * count));
    return Array.from(re, (_, root) => ({
      frequency: (Math.atan2(im[root], re[root]) * sampleRate) / (2 * Math.PI),
      bandwidth: Math.abs((Math.log(Math.hypot(re[root], im[root])) * sampleRate) / Math.PI),
    }))
      .filter(({ frequency }) => frequency > EDGE_HZ && frequency < sampleRate / 2 - EDGE_HZ)
      .sort((a, b) => a.frequency - b.frequency);
  };
}
