import { KEY_COUNT, type KeyTable, LOWEST_KEY } from '../../nodes/definition/tuning.ts';

export const USUAL_A = 440;
export const PITCHES_OF_A = { min: 100, max: 1000 } as const;
export const MOST_STEPS = 4096;

const EQUAL_TEMPERAMENT = Array.from({ length: 12 }, (_, step) => 100 * (step + 1));
const [MIDDLE_C, A4] = [60, 69];
/** A scale of a few wide steps would otherwise leave float32 at the far keys. */
const OCTAVES = { lowest: -10, highest: 20 };

/** Which key plays which degree of the scale, as in a Scala `.kbm` file. */
export interface Keymap {
  readonly name?: string;
  /** Keys outside these keep their equal-tempered pitch. */
  readonly first: number;
  readonly last: number;
  /** The key of the first item of `degrees`. */
  readonly middle: number;
  /** This key has this frequency. */
  readonly reference: number;
  readonly frequency: number;
  /** The degree by which each repeat of `degrees` lies above the one before; 0 for the scale's last. */
  readonly period: number;
  /** null leaves a key silent. With none, each key plays the next degree. */
  readonly degrees: readonly (number | null)[];
}

export interface Tuning {
  /** Of the scale. */
  readonly name?: string;
  /** In Hz. Middle C lies nine equal semitones below it. A keymap has a frequency of its own instead. */
  readonly a?: number;
  /** In cents above the first degree, which is left out. The scale repeats at the last. */
  readonly scale?: readonly number[];
  readonly keymap?: Keymap;
}

const modulo = (a: number, b: number): number => ((a % b) + b) % b;

/** A key's cents above the first degree, or nothing if it is left out. */
function centsAt({ scale = EQUAL_TEMPERAMENT, keymap }: Tuning, key: number): number | undefined {
  const ofDegree = (degree: number): number =>
    Math.floor(degree / scale.length) * scale[scale.length - 1] + (scale[modulo(degree, scale.length) - 1] ?? 0);
  const { middle = MIDDLE_C, degrees = [], period = 0 } = keymap ?? {};
  if (degrees.length === 0) return ofDegree(key - middle);
  const degree = degrees[modulo(key - middle, degrees.length)];
  const repeats = Math.floor((key - middle) / degrees.length);
  return degree === null ? undefined : repeats * ofDegree(period || scale.length) + ofDegree(degree);
}

/** Why a tuning of the right shape cannot be played. */
export function faultOf(tuning: Tuning): string | undefined {
  const { keymap } = tuning;
  if (!keymap || centsAt(tuning, keymap.reference) !== undefined) return undefined;
  return `The keymap gives its frequency to key ${keymap.reference}, but leaves that key out.`;
}

/** A key's frequency, or nothing if it is left out. */
export function hertzAt(tuning: Tuning, key: number): number | undefined {
  const { a = USUAL_A, keymap } = tuning;
  const { reference = MIDDLE_C, frequency = a * 2 ** ((MIDDLE_C - A4) / 12), first = 0, last = 127 } = keymap ?? {};
  if ((first > 0 && key < first) || (last < 127 && key > last)) return USUAL_A * 2 ** ((key - A4) / 12);
  const cents = centsAt(tuning, key);
  return cents === undefined ? undefined : frequency * 2 ** ((cents - (centsAt(tuning, reference) ?? 0)) / 1200);
}

export function keyTableOf(tuning: Tuning): KeyTable {
  const indexes = Array.from({ length: KEY_COUNT }, (_, index) => index);
  const known = indexes.map((index) => hertzAt(tuning, index + LOWEST_KEY));
  const mapped = indexes.filter((index) => known[index] !== undefined);
  const heightOf = (index: number): number =>
    Math.max(OCTAVES.lowest, Math.min(OCTAVES.highest, Math.log2(known[index] ?? 1) || 0));
  const neighbours = indexes.map((index) => {
    const [below, above] = [mapped.findLast((each) => each <= index), mapped.find((each) => each >= index)];
    return [below ?? above ?? index, above ?? below ?? index];
  });
  const heights = neighbours.map(
    ([below, above], index) =>
      heightOf(below) + ((index - below) / (above - below || 1)) * (heightOf(above) - heightOf(below)),
  );
  const nearest = neighbours.map(
    ([below, above], index) => (index - below <= above - index ? below : above) + LOWEST_KEY,
  );
  const tonic = tuning.keymap?.middle ?? MIDDLE_C;
  const keys = tuning.keymap?.degrees.length || (tuning.scale ?? EQUAL_TEMPERAMENT).length;
  return {
    hertz: Float32Array.from(heights, (height) => 2 ** height),
    octaves: Float32Array.from(heights, (height, index) => (heights[index + 1] ?? height) - height),
    nearestMapped: mapped.length < KEY_COUNT ? Float32Array.from(nearest) : undefined,
    tonic,
    cents: Array.from({ length: keys + 1 }, (_, step) => centsAt(tuning, tonic + step) ?? Infinity),
  };
}

/** The tuning with some fields changed, or nothing if that leaves the usual one. */
export function retuned(tuning: Tuning | undefined, changes: Tuning): Tuning | undefined {
  const fields = Object.entries({ ...tuning, ...changes }).filter(
    ([, value]) => value !== undefined && value !== USUAL_A,
  );
  return fields.length > 0 ? Object.fromEntries(fields) : undefined;
}
