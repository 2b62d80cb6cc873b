import createOpus from 'ogv/dist/ogv-decoder-audio-opus-wasm.js';
import opusUrl from 'ogv/dist/ogv-decoder-audio-opus-wasm.wasm?url&inline';
import createVorbis from 'ogv/dist/ogv-decoder-audio-vorbis-wasm.js';
import vorbisUrl from 'ogv/dist/ogv-decoder-audio-vorbis-wasm.wasm?url&inline';
import { fromDataUrl } from './base64.ts';
import { Blocks, type Recording } from './recording.ts';
import { joinBytes, textOf, viewOf } from './bytes.ts';
import { readFlac } from './flac-reader.ts';
import { type OggStream, readOggStreams } from './ogg-pages.ts';

const VORBIS = { name: 'Vorbis', create: createVorbis, url: vorbisUrl, headers: 3 };
const OPUS = { name: 'Opus', create: createOpus, url: opusUrl, headers: 2 };

/** `skipped` is how many samples the decoder drops from the start, which the stream's count includes. */
async function decode(
  { name, create, url, headers }: typeof VORBIS,
  { packets, end }: OggStream,
  skipped = 0,
): Promise<Recording> {
  const decoder = await create({ wasmBinary: fromDataUrl(url), print: () => undefined, printErr: () => undefined });
  const blocks = new Blocks();
  decoder.init(() => undefined);
  // Opus has only two headers, but its decoder is ready once it has been shown a third packet.
  for (const packet of packets.slice(0, 3)) decoder.processHeader(packet, () => undefined);
  if (!decoder.audioFormat) throw new Error(`The ${name} file is damaged: its header cannot be read.`);
  for (const packet of packets.slice(headers)) {
    decoder.audioBuffer = null;
    decoder.processAudio(packet, (isRead) => {
      if (isRead && decoder.audioBuffer?.length) blocks.add(decoder.audioBuffer);
    });
  }
  const { sampleRate, channels } = blocks.join(decoder.audioFormat.rate, 0, end - skipped);
  // Both put a centre channel between left and right.
  const [left, centre, right, ...others] = channels;
  return {
    sampleRate,
    channels: channels.length === 3 || channels.length > 4 ? [left, right, centre, ...others] : channels,
  };
}

/** Nothing for a stream that is not sound, such as a picture. */
async function readStream(stream: OggStream): Promise<Recording | undefined> {
  const [first = new Uint8Array(), ...rest] = stream.packets;
  const start = textOf(first, 0, 8);
  if (start.startsWith('\x01vorbis')) return decode(VORBIS, stream);
  if (start === 'OpusHead' && first.length >= 19) return decode(OPUS, stream, viewOf(first).getUint16(10, true));
  return start.startsWith('\x7fFLAC') ? readFlac(joinBytes([first.subarray(9), ...rest])) : undefined;
}

/** Reads Vorbis, Opus or FLAC. The streams of files that were joined play in turn. */
export async function readOgg(bytes: Uint8Array): Promise<Recording> {
  const parts: Recording[] = [];
  const blocks = new Blocks();
  for (const stream of readOggStreams(bytes)) {
    const part = await readStream(stream);
    if (!part) continue;
    parts.push(part);
    if (part.sampleRate !== parts[0].sampleRate) throw new Error('Its sample rate changes part of the way through.');
    blocks.add(part.channels);
  }
  if (parts.length === 0) throw new Error('The Ogg file holds no Vorbis, Opus or FLAC sound.');
  return parts.length === 1 ? parts[0] : blocks.join(parts[0].sampleRate);
}
