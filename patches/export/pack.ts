import { type Program } from '../../engine/wasm/program.ts';
import { toBase64 } from '../format/packing.ts';
import { Interval } from './standalone/archive.ts';
import { type Packed } from './standalone/description.ts';
import { Instructions } from './standalone/instructions.ts';
import { Predictor } from './standalone/predictor.ts';

/** Everything but its module, as JSON for `programFromText`. */
export const programToText = (program: Program): string =>
  JSON.stringify({ ...program, bytes: undefined }, (_, value) => (value instanceof Map ? { $map: [...value] } : value));

export type Contents = readonly (string | Uint8Array)[];

/** Texts and WebAssembly modules, for `unpack`. A file that is nearly like an earlier one costs little. */
export function pack(contents: Contents, onProgress?: (share: number) => void): Packed {
  const [predictor, interval] = [new Predictor(), new Interval()];
  const packed: number[] = [];
  const shift = (byte: number): void => void packed.push(byte);
  const total = contents.reduce((sum, { length }) => sum + length, 0);
  let done = 0;
  const files = contents.map((content) => {
    const isCode = typeof content !== 'string';
    const bytes = isCode ? content : new TextEncoder().encode(content);
    const place = new Instructions(isCode);
    for (const byte of bytes) {
      const symbol = place.toSymbol(byte);
      predictor.pass(place, (chance, bit) => interval.narrow((symbol >> bit) & 1, interval.split(chance), shift));
      place.take(symbol);
      onProgress?.(++done / total);
    }
    return [bytes.length, isCode] as const;
  });
  for (const bits of [24, 16, 8, 0]) shift((interval.low >>> bits) & 0xff);
  return { files, data: toBase64(Uint8Array.from(packed)) };
}
