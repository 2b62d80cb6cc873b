// Equal temperament: MIDI note numbers and Hz, as numbers and as signals.
import { add, div, exp2, log2, mul, sub } from './arithmetic.ts';
import { type Operand, type Signal } from './signal.ts';

const A4 = { pitch: 69, hertz: 440 };
const OCTAVE = 12;

export const hertzOf = (pitch: number): number => A4.hertz * 2 ** ((pitch - A4.pitch) / OCTAVE);
export const pitchOf = (hertz: number): number => A4.pitch + OCTAVE * Math.log2(hertz / A4.hertz);

/** Dividing is slower than multiplying by a twelfth, and rounds better. Stored patches keep the way that they had. */
export function pitchToHertz(pitch: Operand, by: 'multiplying' | 'dividing' = 'multiplying'): Signal {
  const semitones = sub(pitch, A4.pitch);
  return mul(A4.hertz, exp2(by === 'dividing' ? div(semitones, OCTAVE) : mul(semitones, 1 / OCTAVE)));
}

export const hertzToPitch = (hertz: Operand): Signal => add(A4.pitch, mul(OCTAVE, log2(mul(hertz, 1 / A4.hertz))));
