import { BANDS, BURST_STEPS, VOICED_BANDS } from '../../engine/analysis/bands.ts';
import { decodeTracks } from '../../engine/analysis/track-text.ts';
import {
  type Analysis,
  AnalysisError,
  DEFAULT_FORMANTS,
  type Detail,
  LOWEST_LEVEL,
  usualPitch,
} from '../../engine/analysis/tracks.ts';
import { OptionError } from '../definition/define.ts';

/**
 * Tracks as the player reads them. All but voicing are in log₂, so that a straight line between two values is an
 * even glide. Each table ends with its first value again, to close the loop.
 */
export interface TrackTables {
  readonly frames: number;
  readonly usualPitch: number;
  /** Relative to the usual pitch. */
  readonly contour: Float32Array;
  readonly voicing: Float32Array;
  readonly loudness: Float32Array;
  readonly bass: Float32Array;
  readonly hiss: Float32Array;
  readonly formants: readonly Readonly<Record<'center' | 'bandwidth' | 'level', Float32Array>>[];
  readonly hasDetail: boolean;
  /** As amplitudes, with the loudness in them. The bursts' steps are in one table. */
  readonly detail: Omit<Detail, 'bursts'> & { readonly bursts: Float32Array };
}

const steady = (value: number): Float32Array => Float32Array.of(value, value);

/** What a player holds until it is given tracks: silence, from a uniform tube. */
const BLANK: TrackTables = {
  frames: 1,
  usualPitch: Math.log2(110),
  contour: steady(0),
  voicing: steady(0),
  loudness: steady(-60),
  bass: steady(0),
  hiss: steady(0),
  formants: Array.from({ length: DEFAULT_FORMANTS }, (_, index) => ({
    center: steady(Math.log2(500 + 1000 * index)),
    bandwidth: steady(Math.log2(100)),
    level: steady(0),
  })),
  hasDetail: false,
  detail: { tones: [], fills: [], noises: [], bursts: steady(1) },
};

function table(track: Float32Array, convert: (value: number, frame: number) => number): Float32Array {
  return new Float32Array(track.length + 1).map((_, frame) =>
    convert(track[frame % track.length], frame % track.length),
  );
}

const fromDecibels = (decibels: number): number => (decibels * Math.log2(10)) / 20;

/** For a morph to tracks that have none: formants are tone while voiced, and otherwise noise in the band that holds them. */
function guessDetail({ voicing, bass, hiss, formants }: Analysis): Detail {
  const silence = (): Float32Array => voicing.map(() => LOWEST_LEVEL);
  const noises = BANDS.map(silence).with(VOICED_BANDS.length - 2, hiss.slice());
  voicing.forEach((isVoiced, frame) => {
    for (const { frequency, level } of isVoiced ? [] : formants) {
      const noise = noises.at(
        BANDS.findIndex(({ center, bandwidth }) => frequency[frame] < center + bandwidth / 2),
      ) as Float32Array;
      noise[frame] = Math.max(noise[frame], level[frame]);
    }
  });
  const whileVoiced = (track: Float32Array): Float32Array =>
    track.map((level, frame) => (voicing[frame] ? level : LOWEST_LEVEL));
  const tones = [bass, ...formants.map(({ level }) => level)].map(whileVoiced);
  return { tones, fills: VOICED_BANDS.map(silence), noises, bursts: [] };
}

function detailTables(analysis: Analysis): TrackTables['detail'] {
  const { tones, fills, noises, bursts } = analysis.detail ?? guessDetail(analysis);
  const amplitudes = (track: Float32Array): Float32Array =>
    table(track, (level, frame) => (level > LOWEST_LEVEL ? 2 ** fromDecibels(level + analysis.loudness[frame]) : 0));
  const steps = new Float32Array(BURST_STEPS * analysis.pitch.length).map(
    (_, at) => bursts.at(at % BURST_STEPS)?.[Math.floor(at / BURST_STEPS)] ?? 0,
  );
  return {
    tones: tones.map(amplitudes),
    fills: fills.map(amplitudes),
    noises: noises.map(amplitudes),
    bursts: table(steps, (gain) => 2 ** fromDecibels(gain)),
  };
}

function decodeTables(text: string): TrackTables {
  const analysis = decodeTracks(text);
  const usual = Math.log2(usualPitch(analysis));
  let detail: TrackTables['detail'] | undefined;
  return {
    hasDetail: analysis.detail !== undefined,
    get detail() {
      return (detail ??= detailTables(analysis));
    },
    frames: analysis.pitch.length,
    usualPitch: usual,
    contour: table(analysis.pitch, (pitch) => Math.log2(pitch) - usual),
    voicing: table(analysis.voicing, (voicing) => voicing),
    loudness: table(analysis.loudness, fromDecibels),
    bass: table(analysis.bass, fromDecibels),
    hiss: table(analysis.hiss, fromDecibels),
    formants: analysis.formants.map(({ frequency, bandwidth, level }) => ({
      center: table(frequency, Math.log2),
      bandwidth: table(bandwidth, Math.log2),
      level: table(level, fromDecibels),
    })),
  };
}

/** Ports, the readout and every recompile ask for the same tracks again. */
const recent = new Map<string, TrackTables>();
const MOST_RECENT = 6;

export function tablesOf(text: string): TrackTables {
  if (text === '') return BLANK;
  try {
    const tables = recent.get(text) ?? decodeTables(text);
    recent.delete(text);
    recent.set(text, tables);
    if (recent.size > MOST_RECENT) recent.delete([...recent.keys()][0]);
    return tables;
  } catch (error) {
    throw error instanceof AnalysisError ? new OptionError(error.message) : error;
  }
}
