import FFT from 'fft.js';

type Samples = Float32Array | Float64Array;

export const decibels = (amplitude: number) => 20 * Math.log10(Math.abs(amplitude));

export function peak(samples: ArrayLike<number>) {
  let largest = 0;
  for (let index = 0; index < samples.length; index++) largest = Math.max(largest, Math.abs(samples[index]));
  return largest;
}

export function mean(samples: Samples) {
  let sum = 0;
  for (let index = 0; index < samples.length; index++) sum += samples[index];
  return sum / samples.length;
}

export function rms(samples: Samples) {
  let sum = 0;
  for (let index = 0; index < samples.length; index++) sum += samples[index] * samples[index];
  return Math.sqrt(sum / samples.length);
}

export function largestDifference(a: Samples, b: ArrayLike<number>) {
  let largest = 0;
  for (let index = 0; index < a.length; index++) largest = Math.max(largest, Math.abs(a[index] - b[index]));
  return largest;
}

export const largestStep = (samples: Samples) => largestDifference(samples.subarray(1), samples);

/** The 7-term Blackman–Harris window: side lobes 180 dB down, and a main lobe 7 bins to each side. */
const WINDOW = [
  0.27105140069342, -0.43329793923448, 0.21812299954311, -0.06592544638803, 0.01081174209837, -0.00077658482522,
  0.00001388721735,
];
const LOBE_BINS = 7.5;
const windows = new Map<number, Float64Array>();

function windowOf(length: number) {
  const known = windows.get(length);
  if (known) return known;
  const made = new Float64Array(length);
  for (let index = 0; index <= length / 2; index++) {
    let sum = 0;
    for (let n = 0; n < WINDOW.length; n++) sum += WINDOW[n] * Math.cos((2 * Math.PI * n * index) / length);
    made[index] = made[(length - index) % length] = sum / (WINDOW[0] * length);
  }
  windows.set(length, made);
  return made;
}

/** Amplitude, and phase as a cosine, of the line at any frequency 8 bins or more from the next. At 0 Hz, the DC. */
export function partialAt(samples: Samples, frequency: number, sampleRate: number) {
  const weights = windowOf(samples.length);
  const stepCos = Math.cos((2 * Math.PI * frequency) / sampleRate);
  const stepSin = -Math.sin((2 * Math.PI * frequency) / sampleRate);
  let re = 0;
  let im = 0;
  let cos = 1;
  let sin = 0;
  for (let index = 0; index < samples.length; index++) {
    re += samples[index] * weights[index] * cos;
    im += samples[index] * weights[index] * sin;
    const turned = cos * stepCos - sin * stepSin;
    sin = cos * stepSin + sin * stepCos;
    cos = turned;
  }
  return { amplitude: (frequency === 0 ? 1 : 2) * Math.hypot(re, im), phase: Math.atan2(im, re) };
}

export const amplitudeAt = (samples: Samples, frequency: number, sampleRate: number) =>
  partialAt(samples, frequency, sampleRate).amplitude;

const transforms = new Map<number, FFT>();

/** The windowed transform, padded to a power of two, as real and imaginary parts in turn. */
function transformOf(samples: Samples, weights: Float64Array) {
  const size = 2 ** Math.ceil(Math.log2(samples.length));
  const padded = new Float64Array(size);
  for (let index = 0; index < samples.length; index++) padded[index] = samples[index] * weights[index];
  const transform = transforms.get(size) ?? new FFT(size);
  transforms.set(size, transform);
  const spectrum = new Float64Array(2 * size);
  transform.realTransform(spectrum, padded);
  return { size, spectrum };
}

/** The strongest line that is at none of the expected frequencies, to within 0.5 dB. */
export function strongestOther(samples: Samples, expected: readonly number[], sampleRate: number) {
  const { size, spectrum } = transformOf(samples, windowOf(samples.length));
  const skipped = new Uint8Array(size / 2);
  const reach = (LOBE_BINS * size) / samples.length;
  for (const frequency of expected) {
    const bin = (Math.abs(frequency) * size) / sampleRate;
    skipped.fill(1, Math.max(0, Math.floor(bin - reach)), Math.ceil(bin + reach) + 1);
  }
  let strongest = { frequency: 0, amplitude: 0 };
  for (let bin = 0; bin < size / 2; bin++) {
    const amplitude = 2 * Math.sqrt(spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2);
    if (!skipped[bin] && !(amplitude <= strongest.amplitude))
      strongest = { frequency: (bin * sampleRate) / size, amplitude };
  }
  return strongest;
}

/** The edges of the octave bands around 31.25 Hz, 62.5 Hz and so on. The last band ends at 15 kHz. */
export const OCTAVE_EDGES = Array.from({ length: 11 }, (_, n) => Math.min(15000, 1000 * 2 ** (n - 5.5)));

/** The power in each octave band, in dB. Only the two ends are faded, so that every moment counts alike. */
export function octaveLevels(samples: Samples, sampleRate: number) {
  const weights = new Float64Array(samples.length).fill(1);
  const fade = Math.round(samples.length / 10);
  for (let index = 0; index < fade; index++)
    weights[index] = weights[samples.length - 1 - index] = Math.sin((Math.PI * index) / (2 * fade)) ** 2;
  const { size, spectrum } = transformOf(samples, weights);
  const bins = OCTAVE_EDGES.map((edge) => (edge * size) / sampleRate + 0.5);
  return bins.slice(1).map((end, band) => {
    let power = 0;
    for (let bin = Math.floor(bins[band]); bin < end; bin++) {
      const share = Math.min(bin + 1, end) - Math.max(bin, bins[band]);
      power += share * (spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2);
    }
    return 10 * Math.log10((2 * power) / (size * samples.length));
  });
}

/** The band that differs most, of those within 40 dB of the loudest. */
export function worstBand(levels: readonly number[], expected: readonly number[]) {
  const floor = Math.max(...expected) - 40;
  const errors = expected.map((level, band) =>
    Math.max(level, levels[band]) > floor ? Math.abs(levels[band] - level) : 0,
  );
  const error = Math.max(...errors);
  return { error, where: `from ${Math.round(OCTAVE_EDGES[errors.indexOf(error)])} Hz` };
}

/** 0, f, 2f and so on, below Nyquist. */
export const harmonicsOf = (frequency: number, sampleRate: number) =>
  Array.from({ length: Math.ceil(sampleRate / 2 / frequency) }, (_, n) => n * frequency);
