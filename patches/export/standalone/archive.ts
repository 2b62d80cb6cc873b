import { type Program } from '../../../engine/program/program.ts';
import { type Packed } from './description.ts';

export async function unpack({ lengths, data }: Packed): Promise<Uint8Array<ArrayBuffer>[]> {
  const packed = new Blob([Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0))]);
  const bytes = await new Response(packed.stream().pipeThrough(new DecompressionStream('deflate'))).arrayBuffer();
  let end = 0;
  return lengths.map((length) => new Uint8Array(bytes.slice(end, (end += length))));
}

export const programFromText = (text: string, bytes: Program['bytes']): Program => ({
  ...JSON.parse(text, (_, value) => (value?.$map ? new Map(value.$map) : value)),
  bytes,
});
