import {
  type Analysis,
  AnalysisError,
  FRAME_RATE,
  LOWEST_LEVEL,
  median,
  pickFrames,
  type Resonance,
} from './tracks.ts';

const ROW_FORMANTS = 5;
const FEWEST_FRAMES = 3;

export interface VowelFormant extends Resonance {
  /** The height of the peak, in dB relative to the strongest. */
  readonly level: number;
}

/** A row for the formant table: the medians over the voiced frames between two times, in whole Hz and dB. */
export function captureVowel(analysis: Analysis, fromSeconds = 0, toSeconds = Infinity): VowelFormant[] {
  const [from, to] = [Math.min(fromSeconds, toSeconds), Math.max(fromSeconds, toSeconds)];
  const frames = [...analysis.voicing.keys()].filter(
    (frame) => analysis.voicing[frame] > 0 && frame / FRAME_RATE >= from && frame / FRAME_RATE <= to,
  );
  if (frames.length < FEWEST_FRAMES) {
    throw new AnalysisError('unpitched', 'There is no voiced sound in that stretch. Choose a held vowel.');
  }
  const held = pickFrames(analysis, frames);
  const pitch = median(held.pitch);
  const row = held.formants.slice(0, ROW_FORMANTS).map((track) => {
    const [frequency, bandwidth] = [median(track.frequency), median(track.bandwidth)];
    // A formant's power is shared by the harmonics under it, of which there is at least one.
    const harmonics = Math.max(1, (Math.PI * bandwidth) / (2 * pitch));
    return { frequency, bandwidth, level: median(track.level) - 10 * Math.log10(harmonics) };
  });
  const strongest = Math.max(...row.map(({ level }) => level));
  while (row.length < ROW_FORMANTS) {
    const last = row[row.length - 1];
    row.push({ ...last, frequency: last.frequency + 1000, level: -Infinity });
  }
  return row.map(({ frequency, level, bandwidth }) => ({
    frequency: Math.round(frequency),
    level: Math.round(Math.max(LOWEST_LEVEL, level - strongest)) || 0,
    bandwidth: Math.round(bandwidth),
  }));
}
