import FFT from 'fft.js';

/** The 4-term Blackman–Harris window: side lobes 92 dB down, and a main lobe 4 bins to each side. */
const WINDOW_TERMS = [0.35875, -0.48829, 0.14128, -0.01168];
export const SILENCE_DB = -200;
/** The first lag that repeats nearly as well as the best one is the period. */
const NEARLY_BEST = 0.995;
const LEAST_REPETITION = 0.5;

export const toDecibels = (amplitude: number): number => Math.max(SILENCE_DB, 20 * Math.log10(amplitude));

export interface Spectrum {
  /** In dB, where a sine of amplitude 1 reads 0, from DC up to Nyquist. */
  readonly levels: Float32Array;
  readonly binHertz: number;
}

export interface Peak {
  readonly frequency: number;
  readonly level: number;
}

/** The top of the parabola through three evenly spaced heights, as an offset from the middle one. */
function vertex(before: number, at: number, after: number): { offset: number; height: number } {
  const bend = before - 2 * at + after;
  const offset = at >= before && at >= after && bend < 0 ? (before - after) / (2 * bend) : 0;
  return { offset, height: at - ((before - after) * offset) / 4 };
}

/** Measures the ends of signals with one size of transform, which must be a power of two. */
export class SpectrumAnalyser {
  private readonly fft: FFT;
  private readonly weights: Float64Array;
  private readonly frame: Float64Array;
  private readonly bins: Float64Array;

  constructor(readonly size: number) {
    this.fft = new FFT(size);
    this.frame = new Float64Array(size);
    this.bins = new Float64Array(2 * size);
    this.weights = this.frame.map(
      (_, index) =>
        WINDOW_TERMS.reduce((sum, term, n) => sum + term * Math.cos((2 * Math.PI * n * index) / size), 0) /
        (WINDOW_TERMS[0] * size),
    );
  }

  /** The spectrum of the last `size` samples. */
  spectrum(samples: Float32Array, sampleRate: number): Spectrum {
    const { size, frame, bins, weights } = this;
    const start = samples.length - size;
    for (let index = 0; index < size; index++) frame[index] = (samples[start + index] ?? 0) * weights[index];
    this.fft.realTransform(bins, frame);
    const levels = new Float32Array(size / 2);
    for (let bin = 0; bin < levels.length; bin++) levels[bin] = toDecibels(2 * Math.sqrt(this.power(bin)));
    return { levels, binHertz: sampleRate / size };
  }

  /** In samples, by normalized autocorrelation: at most `size / 4`, and nothing if the signal does not repeat. */
  period(samples: Float32Array): number | undefined {
    const likeness = this.likenessByLag(samples.subarray(-this.size / 2));
    const peaks: { lag: number; height: number }[] = [];
    for (
      let lag = Math.max(
        1,
        likeness.findIndex((each) => each < 0),
      );
      lag < likeness.length - 1;
      lag++
    ) {
      if (!(likeness[lag] > likeness[lag - 1] && likeness[lag] >= likeness[lag + 1])) continue;
      const { offset, height } = vertex(likeness[lag - 1], likeness[lag], likeness[lag + 1]);
      if (height > LEAST_REPETITION) peaks.push({ lag: lag + offset, height });
    }
    const best = Math.max(...peaks.map(({ height }) => height));
    return peaks.find(({ height }) => height >= NEARLY_BEST * best)?.lag;
  }

  private power(bin: number): number {
    return this.bins[2 * bin] ** 2 + this.bins[2 * bin + 1] ** 2;
  }

  private likenessByLag(recent: Float32Array): Float64Array {
    const { size, frame, bins } = this;
    const mean = recent.reduce((sum, sample) => sum + sample, 0) / recent.length;
    const centred = recent.map((sample) => sample - mean);
    frame.fill(0).set(centred);
    this.fft.realTransform(bins, frame);
    // The power spectrum is real and even, so a second forward transform inverts it.
    for (let bin = 0; bin < size; bin++) frame[bin] = this.power(Math.min(bin, size - bin)) / size;
    this.fft.realTransform(bins, frame);
    let energy = 2 * bins[0];
    return new Float64Array(recent.length >> 1).map((_, lag) => {
      const likeness = (2 * bins[2 * lag]) / energy;
      energy -= centred[lag] ** 2 + centred[centred.length - 1 - lag] ** 2;
      return likeness;
    });
  }
}

/** The strongest line between two frequencies, placed between bins. */
export function strongestPeak({ levels, binHertz }: Spectrum, low = 0, high = Infinity): Peak {
  const binAt = (hertz: number): number => Math.min(levels.length - 2, Math.max(0, Math.round(hertz / binHertz)));
  let best = binAt(low);
  for (let bin = best; bin <= binAt(high); bin++) if (levels[bin] > levels[best]) best = bin;
  // DC has no mirror image to share its energy with, so the scale made for sines doubles it.
  if (best === 0) return { frequency: 0, level: levels[0] - toDecibels(2) };
  const { offset, height } = vertex(levels[best - 1], levels[best], levels[best + 1]);
  return { frequency: (best + offset) * binHertz, level: height };
}
