/** Frame n describes the sound around n / FRAME_RATE seconds. */
export const FRAME_RATE = 100;
export const LONGEST_SECONDS = 30 * 60;
/** Detail makes the tracks three times as large, so a longer recording goes without. */
export const LONGEST_DETAILED_SECONDS = 10 * 60;
export const DEFAULT_FORMANTS = 5;
export const MOST_FORMANTS = 8;
/** Levels are in dB relative to the frame's loudness, and go no lower. */
export const LOWEST_LEVEL = -70;
/** The loudness of silence, in dB. */
export const SILENCE = -120;

export interface Resonance {
  /** In Hz. */
  readonly frequency: number;
  /** In Hz, between the half-power points. */
  readonly bandwidth: number;
}

export interface FormantTrack {
  readonly frequency: Float32Array;
  readonly bandwidth: Float32Array;
  /** The power in this formant's part of the spectrum. */
  readonly level: Float32Array;
}

/** A second account of the same sound, as levels for operators and bands of noise that all play at once. */
export interface Detail {
  /** The pitched sound of the bass and of each formant. */
  readonly tones: readonly Float32Array[];
  /** What those leave of it, in each of `VOICED_BANDS`. */
  readonly fills: readonly Float32Array[];
  /** In each of `BANDS`. */
  readonly noises: readonly Float32Array[];
  /** A gain on all the noise, in dB, at each of a frame's `BURST_STEPS`. */
  readonly bursts: readonly Float32Array[];
}

/** One value a frame in each track. The powers of `bass`, the formants and `hiss` add up to the loudness. */
export interface Analysis {
  /** In Hz. Across unvoiced frames it joins the voiced ones on either side. */
  readonly pitch: Float32Array;
  /** 1 or 0. */
  readonly voicing: Float32Array;
  /** RMS, in dB relative to 1. */
  readonly loudness: Float32Array;
  /** The level of what lies below the first formant. */
  readonly bass: Float32Array;
  /** The level of what lies above the last. */
  readonly hiss: Float32Array;
  readonly formants: readonly FormantTrack[];
  readonly detail?: Detail;
}

/** The message is for users. */
export class AnalysisError extends Error {
  override name = 'AnalysisError';

  constructor(
    readonly reason: 'silent' | 'unpitched' | 'too-short' | 'too-long' | 'settings' | 'damaged',
    message: string,
  ) {
    super(message);
  }
}

/** Told how much is done, from 0 to 1. Throwing from it cancels the work. */
export type Progress = (fraction: number) => void;

export const secondsOf = ({ pitch }: Analysis): number => pitch.length / FRAME_RATE;

export function quantile(values: ArrayLike<number>, fraction: number): number {
  return Float64Array.from(values).sort()[Math.round(fraction * (values.length - 1))];
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

/** The median over voiced frames, or over all if none is. */
export function usualPitch({ pitch, voicing }: Pick<Analysis, 'pitch' | 'voicing'>): number {
  const voiced = pitch.filter((_, frame) => voicing[frame] > 0);
  return median(voiced.length > 0 ? voiced : pitch);
}

export const clamp = (x: number, low: number, high: number): number => Math.min(high, Math.max(low, x));

/** An analysis made of some of another's frames. */
export function pickFrames(analysis: Analysis, frames: readonly number[]): Analysis {
  const pick = (track: Float32Array): Float32Array => Float32Array.from(frames, (frame) => track[frame]);
  const { detail } = analysis;
  return {
    pitch: pick(analysis.pitch),
    voicing: pick(analysis.voicing),
    loudness: pick(analysis.loudness),
    bass: pick(analysis.bass),
    hiss: pick(analysis.hiss),
    formants: analysis.formants.map(({ frequency, bandwidth, level }) => ({
      frequency: pick(frequency),
      bandwidth: pick(bandwidth),
      level: pick(level),
    })),
    ...(detail && {
      detail: {
        tones: detail.tones.map(pick),
        fills: detail.fills.map(pick),
        noises: detail.noises.map(pick),
        bursts: detail.bursts.map(pick),
      },
    }),
  };
}
