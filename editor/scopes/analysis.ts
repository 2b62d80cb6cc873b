import { type Spectrum, SpectrumAnalyser } from '../../engine/analysis/spectrum.ts';
import { type Trace } from '../sound/signals.ts';
import { type FrequencyAxis, hertzAt } from './axes.ts';

/** Bins this narrow part the harmonics of a low note, and the picture still follows a knob. */
const WIDEST_BIN_HERTZ = 6;
const LARGEST_SIZE = 32768;

const analysers = new Map<number, SpectrumAnalyser>();

function analyserFor(sampleRate: number): SpectrumAnalyser {
  const size = Math.min(LARGEST_SIZE, 2 ** Math.ceil(Math.log2(sampleRate / WIDEST_BIN_HERTZ)));
  const analyser = analysers.get(size) ?? new SpectrumAnalyser(size);
  analysers.set(size, analyser);
  return analyser;
}

export const spectrumOf = ({ samples, sampleRate }: Trace): Spectrum =>
  analyserFor(sampleRate).spectrum(samples, sampleRate);

export const periodOf = ({ samples, sampleRate }: Trace): number | undefined => analyserFor(sampleRate).period(samples);

/** One level a pixel. Where bins crowd, the strongest stands for them all, so that no line is lost. */
export function levelsAlong({ levels, binHertz }: Spectrum, axis: FrequencyAxis, pixels: number): Float32Array {
  const binAt = (pixel: number): number => Math.min(levels.length - 1, hertzAt(axis, pixel / pixels) / binHertz);
  return new Float32Array(pixels).map((_, pixel) => {
    const [from, to] = [binAt(pixel), binAt(pixel + 1)];
    const below = Math.floor(from);
    let level = levels[below] + (from - below) * (levels[Math.ceil(from)] - levels[below]);
    for (let bin = Math.ceil(from); bin <= to; bin++) level = Math.max(level, levels[bin]);
    return level;
  });
}
