import { zlibSync } from 'fflate';
import { type Program } from '../../engine/program/program.ts';
import { joinBytes } from '../files/packing.ts';
import { DIGITS, type Packed } from './standalone/description.ts';

/** More than this is mostly sound, on which patience gains little. */
const LONG = 2 ** 21;

/** Everything but its module, as JSON for `programFromText`. */
export const programToText = (program: Program): string =>
  JSON.stringify({ ...program, bytes: undefined }, (_, value) => (value instanceof Map ? { $map: [...value] } : value));

/** Five digits for every four bytes. */
function toDigits(bytes: Uint8Array): string {
  const words = new DataView(joinBytes([bytes, new Uint8Array(3)]).buffer);
  const digitsOf = (word: number): string =>
    [4, 3, 2, 1, 0].map((place) => DIGITS[Math.floor(word / 85 ** place) % 85]).join('');
  return Array.from({ length: Math.ceil(bytes.length / 4) }, (_, at) => digitsOf(words.getUint32(4 * at))).join('');
}

/** Files for `unpack`, in one stream, so that one which is nearly like the one before costs little. */
export function pack(contents: readonly (string | Uint8Array)[]): Packed {
  const files = contents.map((content) => (typeof content === 'string' ? new TextEncoder().encode(content) : content));
  const joined = joinBytes(files);
  const deflated = zlibSync(joined, { level: joined.length > LONG ? 1 : 9, mem: 12 });
  return { lengths: files.map(({ length }) => length), size: deflated.length, data: toDigits(deflated) };
}
