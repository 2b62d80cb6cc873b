import { decodeTracks } from '../../engine/analysis/track-text.ts';
import { AnalysisError, DEFAULT_FORMANTS, usualPitch } from '../../engine/analysis/tracks.ts';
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
};

function table(track: Float32Array, convert: (value: number) => number): Float32Array {
  return new Float32Array(track.length + 1).map((_, frame) => convert(track[frame % track.length]));
}

const fromDecibels = (decibels: number): number => (decibels * Math.log2(10)) / 20;

function decodeTables(text: string): TrackTables {
  const analysis = decodeTracks(text);
  const usual = Math.log2(usualPitch(analysis));
  return {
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
