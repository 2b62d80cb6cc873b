// A wavetable at many bandwidths. Each level has a third of an octave fewer harmonics than the one before.
import FFT from 'fft.js';
import { type Sound } from '../../engine/media/stored-sound.ts';
import { OptionError } from '../definition/define.ts';

export const MOST_HARMONICS = 512;
export const LEVELS_AN_OCTAVE = 3;
/** The last has no harmonics at all. */
export const LEVELS = 2 + LEVELS_AN_OCTAVE * Math.log2(MOST_HARMONICS);
/** A quintic B-spline reads this many points. */
export const TAPS = 6;
/** With this many points to a cycle of the highest harmonic, the spline's images are under (1/5)^6, which is −84 dB. */
const POINTS_A_CYCLE = 6;
const FEWEST_POINTS = 32;
const USUAL_CYCLE = 2048;
/** A file that is no whole number of usual frames is a single cycle, up to this length. */
const LONGEST_SINGLE_CYCLE = 8192;
const MOST_FRAMES = 512;

const harmonicsAt = (level: number): number => Math.floor(MOST_HARMONICS * 2 ** (-level / LEVELS_AN_OCTAVE) + 1e-9);

/** By level: the points in a cycle, and where they start within a frame. */
export const SIZES = Float32Array.from({ length: LEVELS }, (_, level) =>
  Math.max(FEWEST_POINTS, 2 ** Math.ceil(Math.log2(POINTS_A_CYCLE * harmonicsAt(level)))),
);
const startOf = (level: number): number => SIZES.subarray(0, level).reduce((sum, size) => sum + size + TAPS, 0);
export const STARTS = SIZES.map((_, level) => startOf(level));
export const FRAME_POINTS = startOf(LEVELS);

export interface Framing {
  readonly cycle: number;
  readonly frames: number;
}

/** `chosen` is the user's length of a frame, or 0. */
export function framingOf({ channels: [{ length }], cycle: stated }: Sound, chosen: number): Framing {
  const isSingle = length % USUAL_CYCLE !== 0 && length <= LONGEST_SINGLE_CYCLE;
  const cycle = Math.min(length, chosen || stated || (isSingle ? length : USUAL_CYCLE));
  const frames = Math.floor(length / cycle);
  if (frames <= MOST_FRAMES) return { cycle, frames };
  throw new OptionError(`The sound makes ${frames} frames of ${cycle} samples, and a wavetable holds ${MOST_FRAMES}.`);
}

const plans = new Map<number, FFT>();
const planFor = (size: number): FFT => plans.get(size) ?? (plans.set(size, new FFT(size)).get(size) as FFT);

/** Real and imaginary parts by turns, up to the last harmonic below the cycle's own Nyquist frequency. */
function spectrumOf(cycle: Float32Array): number[] {
  const { length } = cycle;
  const kept = 2 * (1 + Math.min(MOST_HARMONICS, Math.floor((length - 1) / 2)));
  const bins = new Array<number>(2 * length).fill(0);
  if (length > 1 && Number.isInteger(Math.log2(length))) planFor(length).realTransform(bins, cycle);
  else {
    const [cosines, sines] = [Math.cos, Math.sin].map((wave) =>
      Float64Array.from(cycle, (_, n) => wave((2 * Math.PI * n) / length)),
    );
    for (let bin = 0; bin < kept; bin += 2) {
      for (let n = 0, turn = 0; n < length; n++, turn = (turn + bin / 2) % length) {
        bins[bin] += cycle[n] * cosines[turn];
        bins[bin + 1] -= cycle[n] * sines[turn];
      }
    }
  }
  return bins.slice(0, kept).map((part) => part / length);
}

/** What each harmonic of a level is multiplied by, to make up for the spline's droop and the transform's scale. */
const LIFTS = Array.from(SIZES, (size, level) =>
  Float64Array.from({ length: harmonicsAt(level) + 1 }, (_, harmonic) => {
    const angle = (Math.PI * harmonic) / size;
    return harmonic === 0 ? size : 2 * size * (angle / Math.sin(angle)) ** TAPS;
  }),
);

function makeLevels({ channels }: Sound, { cycle, frames }: Framing): Float32Array {
  const mono = channels[0].map((sample, at) => (sample + channels[channels.length - 1][at]) / 2);
  const table = new Float32Array(frames * FRAME_POINTS);
  const spectra = Array.from({ length: frames }, (_, frame) =>
    spectrumOf(mono.subarray(frame * cycle, (frame + 1) * cycle)),
  );
  SIZES.forEach((size, level) => {
    const [bins, points] = [0, 1].map(() => new Float64Array(2 * size));
    spectra.forEach((spectrum, frame) => {
      const kept = Math.min(spectrum.length, 2 * LIFTS[level].length);
      for (let part = 0; part < kept; part++) bins[part] = spectrum[part] * LIFTS[level][part >> 1];
      planFor(size).inverseTransform(points, bins);
      const start = frame * FRAME_POINTS + STARTS[level];
      for (let at = 0; at < size + TAPS; at++) table[start + at] = points[2 * ((at + size + 1 - TAPS / 2) % size)];
    });
  });
  return table;
}

const made = new WeakMap<Sound, Framing & { readonly table: Float32Array }>();

/** Frame after frame, and within each, level after level. A level starts two points before phase 0. */
export function levelsOf(sound: Sound, framing: Framing): Float32Array {
  if (made.get(sound)?.cycle !== framing.cycle) made.set(sound, { ...framing, table: makeLevels(sound, framing) });
  return made.get(sound)?.table as Float32Array;
}
