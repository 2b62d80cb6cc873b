// A small spectrogram of how a patch begins.
import { SpectrumAnalyser } from '../../engine/analysis/spectrum.ts';
import { renderPatch } from '../../patches/build/render.ts';
import { type Patch } from '../../patches/format/patch.ts';
import { demoPiece } from '../../patches/panel/demo.ts';

const [WIDTH, HEIGHT] = [160, 56];
const SECONDS = 3;
const RATE = 24000;
const WINDOW = 1024;
const HERTZ = { lowest: 70, highest: 11000 };
const RANGE_DB = 58;
/** Sounds fall off upwards, and would leave the top of the picture empty. */
const TILT_DB_PER_OCTAVE = 2.5;

export interface SoundPicture {
  readonly width: number;
  readonly height: number;
  /** From 0 to 255, row by row from the top. */
  readonly shades: Uint8ClampedArray;
}

export function pictureOf(patch: Patch): SoundPicture {
  const { left } = renderPatch(patch, { ...demoPiece(patch.demo), seconds: SECONDS, sampleRate: RATE, compact: true });
  const analyser = new SpectrumAnalyser(WINDOW);
  const octaves = Math.log2(HERTZ.highest / HERTZ.lowest) / HEIGHT;
  const levels = new Float32Array(WIDTH * HEIGHT);
  for (let column = 0; column < WIDTH; column++) {
    const spectrum = analyser.spectrum(left.subarray(0, Math.round(((column + 1) * left.length) / WIDTH)), RATE);
    const binAt = (row: number): number => Math.round((HERTZ.lowest * 2 ** (row * octaves)) / spectrum.binHertz);
    for (let row = 0; row < HEIGHT; row++) {
      const strongest = Math.max(...spectrum.levels.subarray(binAt(row), Math.max(binAt(row) + 1, binAt(row + 1))));
      levels[(HEIGHT - 1 - row) * WIDTH + column] = strongest + TILT_DB_PER_OCTAVE * octaves * row;
    }
  }
  const top = levels.reduce((most, level) => Math.max(most, level), -RANGE_DB);
  const shades = Uint8ClampedArray.from(levels, (level) => 255 * Math.max(0, 1 + (level - top) / RANGE_DB) ** 2);
  return { width: WIDTH, height: HEIGHT, shades };
}
