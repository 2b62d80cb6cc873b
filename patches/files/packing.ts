import { Inflate } from 'fflate';
import { toBase64 } from '../../engine/media/base64.ts';
import { LIMITS } from '../format/limits.ts';
import { PatchError } from '../format/problem.ts';

/** Deflate swells a piece at most about a thousand times. */
const PIECE = 1024;

export const toBase64Url = (bytes: Uint8Array): string =>
  toBase64(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');

/** A last character that makes no whole byte is dropped. */
export function fromBase64Url(text: string): Uint8Array {
  const whole = text.length % 4 === 1 ? text.slice(0, -1) : text;
  const binary = atob(whole.replaceAll('-', '+').replaceAll('_', '/'));
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) bytes.set(piece, (at += piece.length) - piece.length);
  return bytes;
}

/** Gives whatever comes before a cut or a flaw, and refuses data as soon as it has swollen past the limit. */
export function inflateAsFarAsPossible(packed: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let [size, fruitless] = [0, 0];
  const inflate = new Inflate((piece) => {
    pieces.push(piece);
    size += piece.length;
    fruitless = piece.length > 0 ? 0 : fruitless + 1;
  });
  // Only a stored block, of 64 kB at most, takes in many pieces before it gives anything.
  const isStuck = (): boolean => fruitless * PIECE > 2 ** 17;
  try {
    for (let at = 0; at < packed.length && size <= LIMITS.textBytes && !isStuck(); at += PIECE) {
      inflate.push(packed.subarray(at, at + PIECE));
    }
  } catch {
    // The checksum tells the caller that something is missing.
  }
  if (size <= LIMITS.textBytes) return joinBytes(pieces);
  throw new PatchError(`The link unpacks to more than ${LIMITS.textBytes / 2 ** 20} MB, the limit for a patch.`);
}
