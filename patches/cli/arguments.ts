import { InvalidArgumentError } from 'commander';

export const NUMBER_WANTED = 'a number, written like 0.5 or 1200';

export const numberIn = (text: string): number => (text.trim() === '' ? NaN : Number(text));

export function toNumber(text: string): number {
  const value = numberIn(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError(`It must be ${NUMBER_WANTED}.`);
  return value;
}

const SEMITONES = 'c d ef g a b';

/** A MIDI note number, or a name such as C4, which is 60. */
export function toNote(text: string): number {
  const [, letter, sign, octave] = /^([a-g])([#♯b♭]?)([-−]1|\d)$/.exec(text.trim().toLowerCase()) ?? [];
  const shift = sign === '' ? 0 : '#♯'.includes(sign) ? 1 : -1;
  const note = letter
    ? 12 * (Number(octave.replace('−', '-')) + 1) + SEMITONES.indexOf(letter) + shift
    : numberIn(text);
  if (Number.isInteger(note) && note >= 0 && note <= 127) return note;
  throw new InvalidArgumentError('It must be a whole number from 0 to 127, or a name such as C4, F#3 or Bb2.');
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = toNumber(text);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

/** For a flag that may be given several times. */
export function repeated<Value>(parse: (text: string) => Value): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}
