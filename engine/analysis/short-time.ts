import FFT from 'fft.js';
import { WORKING_RATE } from './prepare.ts';
import { FRAME_RATE } from './tracks.ts';

export const FFT_SIZE = 1024;
export const BINS = FFT_SIZE / 2 + 1;
export const BIN_HZ = WORKING_RATE / FFT_SIZE;
const HOP = WORKING_RATE / FRAME_RATE;

export const frameCount = (samples: Float32Array): number => Math.ceil(samples.length / HOP);

/** Power spectra of a sound at the working rate, frame by frame. */
export class ShortTime {
  private readonly fft = new FFT(FFT_SIZE);
  private readonly padded = new Float64Array(FFT_SIZE);
  private readonly transform = new Float64Array(2 * FFT_SIZE);
  private readonly power = new Float64Array(BINS);
  private readonly windows: Float64Array[] = [];

  constructor(private readonly samples: Float32Array) {}

  /** Under a Hann window. The bins add up to the mean square, and the next call overwrites them. */
  powerAt(frame: number, seconds: number): Float64Array {
    const { samples, padded, transform, power } = this;
    const half = Math.min(FFT_SIZE / 2, Math.round((seconds * WORKING_RATE) / 2));
    const hann = (this.windows[half] ??= Float64Array.from(
      { length: 2 * half },
      (_, index) => Math.sin((Math.PI * index) / (2 * half)) ** 2,
    ));
    // At either end the window stays inside the sound, since a cut edge would smear the spectrum.
    const first = Math.max(0, Math.min(frame * HOP - half, samples.length - 2 * half));
    for (let index = 0; index < hann.length; index++) padded[index] = hann[index] * samples[first + index];
    this.fft.realTransform(transform, padded.fill(0, hann.length));
    const scale = 2 / (FFT_SIZE * 0.375 * hann.length);
    for (let bin = 0; bin < BINS; bin++) power[bin] = scale * (transform[2 * bin] ** 2 + transform[2 * bin + 1] ** 2);
    return power;
  }

  /** The autocorrelation of a sound with this power spectrum, for as many lags as `into` holds. */
  autocorrelate(power: Float64Array, into: Float64Array): void {
    const { padded, transform } = this;
    for (let bin = 0; bin < FFT_SIZE; bin++) padded[bin] = power[Math.min(bin, FFT_SIZE - bin)];
    this.fft.realTransform(transform, padded);
    for (let lag = 0; lag < into.length; lag++) into[lag] = transform[2 * lag] / 2;
  }
}
