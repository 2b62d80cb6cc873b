import { type TimedMessage } from '../../../engine/midi/messages.ts';
import { type Program } from '../../../engine/program/program.ts';
import { type OpenProgram, programAt } from '../../../engine/wasm/open-program.ts';
import { type Description, DIGITS, type Packed } from './description.ts';

export async function unpack({ lengths, size, data }: Packed): Promise<Uint8Array<ArrayBuffer>[]> {
  const words = new DataView(new ArrayBuffer(size + 3));
  for (let at = 0; at < size; at += 4) {
    let word = 0;
    for (let digit = 0; digit < 5; digit++) word = 85 * word + DIGITS.indexOf(data[1.25 * at + digit]);
    words.setUint32(at, word);
  }
  const packed = new Blob([words.buffer.slice(0, size)]);
  const bytes = await new Response(packed.stream().pipeThrough(new DecompressionStream('deflate'))).arrayBuffer();
  let end = 0;
  return lengths.map((length) => new Uint8Array(bytes.slice(end, (end += length))));
}

export const programFromText = (text: string, bytes: Program['bytes']): Program => ({
  ...JSON.parse(text, (_, value) => (value?.$map ? new Map(value.$map) : value)),
  bytes,
});

export interface Contents {
  readonly script: string;
  readonly demo: readonly TimedMessage[];
  /** One for each position of the switches. */
  programsFor(sampleRate: number): Program[];
}

export async function openArchive(packed: Packed, { sampleRates }: Description): Promise<Contents> {
  const files = await unpack(packed);
  const count = files.length / 2 - 1;
  const [script, demo, ...texts] = files.slice(0, 2 + count).map((file) => new TextDecoder().decode(file));
  const programs = texts.map((text, index) => programFromText(text, files[2 + count + index]));
  const madeFor = (rate: number): Program[] => programs.filter(({ sampleRate }) => sampleRate === rate);
  return {
    script,
    demo: JSON.parse(demo),
    programsFor(rate) {
      if (madeFor(rate).length > 0) return madeFor(rate);
      if (madeFor(0).length > 0) return madeFor(0).map((open) => programAt(open as OpenProgram, rate));
      throw new RangeError(
        `This instrument was exported for ${sampleRates.join(', ')} Hz. Use new AudioContext({ sampleRate: ${sampleRates[0]} }), or export it with --rate ${rate}.`,
      );
    },
  };
}
