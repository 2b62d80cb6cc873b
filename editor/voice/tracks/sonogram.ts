import { SpectrumAnalyser } from '../../../engine/analysis/spectrum.ts';
import { clamp } from '../../../engine/analysis/tracks.ts';
import { type KeptRecording } from '../audio/messages.ts';
import { hertzAt, type Span, timeAt } from './view.ts';

/** Short enough to blur the harmonics into formants. */
const WINDOW_SECONDS = 0.016;
const RANGE_DB = 55;
/** Speech falls by about 6 dB an octave above here, and the picture makes up for it. */
const TILT_HERTZ = 500;

/** A recording's spectrogram as strengths from 0 to 1, a row after another from the top. */
export function sonogram(
  { samples, sampleRate }: Pick<KeptRecording, 'samples' | 'sampleRate'>,
  view: Span,
  topHertz: number,
  columns: number,
  rows: number,
): Float32Array {
  const analyser = new SpectrumAnalyser(2 ** Math.round(Math.log2(WINDOW_SECONDS * sampleRate)));
  const frequencies = Array.from({ length: rows }, (_, row) => hertzAt(1 - (row + 0.5) / rows, topHertz));
  const tilts = frequencies.map((hertz) => 10 * Math.log10(1 + (hertz / TILT_HERTZ) ** 2));
  const decibels = new Float32Array(columns * rows).fill(-Infinity);
  // Silence must not be turned up until it shows.
  let loudest = -60;
  for (let column = 0; column < columns; column++) {
    const end = Math.round(timeAt(view, (column + 0.5) / columns) * sampleRate) + analyser.size / 2;
    const { levels, binHertz } = analyser.spectrum(samples.subarray(0, end), sampleRate);
    for (let row = 0; row < rows; row++) {
      const bin = frequencies[row] / binHertz;
      const below = Math.floor(bin);
      const level = levels[below] + (bin - below) * (levels[below + 1] - levels[below]) + tilts[row];
      if (!Number.isFinite(level)) continue;
      decibels[row * columns + column] = level;
      loudest = Math.max(loudest, level);
    }
  }
  return decibels.map((level) => clamp(1 + (level - loudest) / RANGE_DB, 0, 1));
}
