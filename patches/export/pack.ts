import { zlibSync } from 'fflate';
import { toBase64 } from '../../engine/media/base64.ts';
import { type Program } from '../../engine/program/program.ts';
import { joinBytes } from '../files/packing.ts';
import { type Packed } from './standalone/description.ts';

/** Everything but its module, as JSON for `programFromText`. */
export const programToText = (program: Program): string =>
  JSON.stringify({ ...program, bytes: undefined }, (_, value) => (value instanceof Map ? { $map: [...value] } : value));

/** Files for `unpack`, in one stream, so that one which is nearly like the one before costs little. */
export function pack(contents: readonly (string | Uint8Array)[]): Packed {
  const files = contents.map((content) => (typeof content === 'string' ? new TextEncoder().encode(content) : content));
  return { lengths: files.map(({ length }) => length), data: toBase64(zlibSync(joinBytes(files), { level: 9 })) };
}
