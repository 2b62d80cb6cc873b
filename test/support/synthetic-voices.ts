import { analyze, type Tracker } from '../../engine/analysis/analyze.ts';
import { type Analysis, FRAME_RATE, median } from '../../engine/analysis/tracks.ts';
import { type Recording } from '../../engine/media/recording.ts';

/** F1 to F3 of men's vowels, after Peterson and Barney (1952). */
export const VOWELS = {
  heed: [270, 2290, 3010],
  hid: [390, 1990, 2550],
  head: [530, 1840, 2480],
  had: [660, 1720, 2410],
  hod: [730, 1090, 2440],
  hawed: [570, 840, 2410],
  hood: [440, 1020, 2240],
  whod: [300, 870, 2240],
  hud: [640, 1190, 2390],
  heard: [490, 1350, 1690],
};
export const BANDWIDTHS = [60, 90, 120, 180, 220];
export const withUpperFormants = (formants: number[]) => [...formants, 3500, 4500];

type Moving<Value> = Value | ((time: number) => Value);

export interface Voice {
  pitch: Moving<number>;
  formants: Moving<number[]>;
  /** Each pole of the source tilts it by −6 dB an octave above 100 Hz. */
  sourcePoles?: number;
  seconds?: number;
  sampleRate?: number;
}

/** Band-limited pulses through a cascade of two-pole resonators, with a peak of 0.5. */
export function cascade({ pitch, formants, sourcePoles = 1, seconds = 0.3, sampleRate = 16000 }: Voice) {
  const samples = new Float32Array(Math.round(seconds * sampleRate));
  const tilts = new Float64Array(sourcePoles);
  const memories = BANDWIDTHS.map(() => [0, 0]);
  const tilt = Math.exp((-2 * Math.PI * 100) / sampleRate);
  for (let index = 0, phase = 0.5; index < samples.length; index++) {
    const time = index / sampleRate;
    const frequency = typeof pitch === 'number' ? pitch : pitch(time);
    const terms = 2 * Math.floor((0.49 * sampleRate) / frequency) + 1;
    const below = Math.sin(Math.PI * phase);
    let sample = (Math.abs(below) < 1e-9 ? terms : Math.sin(Math.PI * terms * phase) / below) - 1;
    phase = (phase + frequency / sampleRate) % 1;
    for (let pole = 0; pole < sourcePoles; pole++) sample = tilts[pole] = sample + tilt * tilts[pole];
    (Array.isArray(formants) ? formants : formants(time)).forEach((centre, formant) => {
      const radius = Math.exp((-Math.PI * BANDWIDTHS[formant]) / sampleRate);
      const first = 2 * radius * Math.cos((2 * Math.PI * centre) / sampleRate);
      const memory = memories[formant];
      sample = (1 - first + radius ** 2) * sample + first * memory[0] - radius ** 2 * memory[1];
      [memory[1], memory[0]] = [memory[0], sample];
    });
    samples[index] = sample;
  }
  const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return samples.map((sample) => (0.5 * sample) / peak);
}

export const mono = (samples: Float32Array, sampleRate = 16000): Recording => ({ sampleRate, channels: [samples] });

/** Uniform in ±1, and the same each time. */
export function whiteNoise(length: number, seed = 1) {
  return Float32Array.from({ length }, () => (seed = (seed * 48271) % 2147483647) / 2 ** 30 - 1);
}

export const joined = (...parts: Float32Array[]) => Float32Array.from(parts.flatMap((part) => [...part]));
export const relativeError = (found: number, truth: number) => Math.abs(found / truth - 1);

/** The median pitch, then each formant's median frequency, between two times. */
export function medians({ pitch, formants }: Analysis, from = 0, to = Infinity) {
  const tracks = [pitch, ...formants.map(({ frequency }) => frequency)];
  return tracks.map((track) => median(track.subarray(from * FRAME_RATE, to * FRAME_RATE)));
}

/** The relative errors of pitch, F1 and F2, each over every vowel from a flat, a −6 and a −12 dB an octave source. */
export function vowelErrors(pitch: number, tracker: Tracker) {
  const errors = Object.values(VOWELS).flatMap((vowel) =>
    [0, 1, 2].map((sourcePoles) => {
      const found = medians(
        analyze(mono(cascade({ pitch, formants: withUpperFormants(vowel), sourcePoles })), { tracker }),
      );
      return [pitch, ...vowel].map((truth, track) => relativeError(found[track], truth));
    }),
  );
  return [0, 1, 2].map((track) => errors.map((each) => each[track]));
}
