import { type Program } from '../../../engine/wasm/program.ts';
import { type Packed } from './description.ts';

const SLICE = 2048;

/**
 * The order in which files are stored: a slice of each in turn. Programs for different sample rates are nearly alike,
 * and this brings their like parts within the 32 kB that deflate can look back.
 */
export function* slices(lengths: readonly number[]): Generator<[file: number, start: number, end: number]> {
  for (let start = 0; start < Math.max(...lengths); start += SLICE) {
    for (const [file, length] of lengths.entries()) {
      if (start < length) yield [file, start, Math.min(length, start + SLICE)];
    }
  }
}

export async function unpack({ lengths, data }: Packed): Promise<Uint8Array<ArrayBuffer>[]> {
  const packed = new Blob([Uint8Array.from(atob(data), (character) => character.charCodeAt(0))]);
  const stream = packed.stream().pipeThrough(new DecompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const files = lengths.map((length) => new Uint8Array(length));
  let at = 0;
  for (const [file, start, end] of slices(lengths)) files[file].set(bytes.subarray(at, (at += end - start)), start);
  return files;
}

/** Everything but its module, as JSON. */
export const programToText = (program: Program): string =>
  JSON.stringify({ ...program, bytes: undefined }, (_, value) => (value instanceof Map ? { $map: [...value] } : value));

export const programFromText = (text: string, bytes: Program['bytes']): Program => ({
  ...JSON.parse(text, (_, value) => (value?.$map ? new Map(value.$map) : value)),
  bytes,
});
