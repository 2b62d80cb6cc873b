import { imaBlock, MICROSOFT_PREDICTORS, microsoftBlock } from './adpcm.ts';
import { Blocks, type Recording } from './recording.ts';
import { describeEncoding, type SampleReader, sampleReader, WavEncoding } from './wav-reader-encodings.ts';

/** The message is for users. A browser may yet decode a file that is refused as `not-wav` or `unsupported`. */
export class WavError extends Error {
  override name = 'WavError';

  constructor(
    readonly reason: 'not-wav' | 'unsupported' | 'damaged' | 'empty',
    message: string,
  ) {
    super(message);
  }
}

interface Layout {
  readonly sampleRate: number;
  readonly channelCount: number;
  readonly sampleBytes: number;
  readonly read: SampleReader;
}

/** Gives the samples that lie in a stretch of the file. `frames` is how many the file says there are, if it does. */
type Decoder = (start: number, length: number, frames?: number) => Recording;

export const HIGHEST_RATE = 3_072_000;
const CONTAINERS = ['RIFF', 'RIFX', 'RF64', 'BW64'];

function textAt(view: DataView, at: number, length = 4): string {
  const count = Math.max(0, Math.min(length, view.byteLength - at));
  return String.fromCharCode(...Array.from({ length: count }, (_, index) => view.getUint8(at + index)));
}

const damaged = (what: string): WavError => new WavError('damaged', `The WAV file is damaged: ${what}.`);
const noSamples = (): WavError => new WavError('empty', 'The WAV file holds no samples.');
const isChunkAt = (view: DataView, at: number): boolean => /^\w[\w ]{3}$/.test(textAt(view, at));

function refuseOtherFiles(view: DataView): void {
  if (view.byteLength === 0) throw new WavError('empty', 'The file is empty.');
  if (CONTAINERS.includes(textAt(view, 0)) && textAt(view, 8) === 'WAVE') return;
  throw new WavError('not-wav', 'This is not a WAV audio file.');
}

function adpcmDecoder(
  view: DataView,
  sampleRate: number,
  blockBytes: number,
  expand: (block: Uint8Array) => Float32Array[],
): Decoder {
  return (start, length, frames = 0) => {
    const data = new Uint8Array(view.buffer, view.byteOffset + start, length);
    const blocks = new Blocks();
    for (let at = 0; at < length; at += blockBytes) blocks.add(expand(data.subarray(at, at + blockBytes)));
    if (blocks.frames === 0) throw noSamples();
    // The count takes off the last block's padding. Writers that stream leave it wrong.
    return blocks.join(sampleRate, 0, frames > 0 && blocks.frames - frames < 2 * blockBytes ? frames : undefined);
  };
}

function readFormat(view: DataView, at: number, size: number, littleEndian: boolean): Decoder {
  if (size < 16) throw damaged('its format chunk is cut short');
  const short = (offset: number): number => view.getUint16(at + offset, littleEndian);
  const long = (offset: number): number => view.getUint32(at + offset, littleEndian);
  const [channelCount, sampleRate, frameBytes, bits] = [short(2), long(4), short(12), short(14)];
  if (channelCount === 0) throw damaged('it has no channels');
  if (sampleRate === 0 || sampleRate > HIGHEST_RATE) throw damaged(`its sample rate is ${sampleRate} Hz`);
  // The encoding opens the GUID. Big-endian writers swap either its first two bytes or its first four.
  const encoding = short(0) === WavEncoding.extensible && size >= 28 ? short(24) || short(26) : short(0);
  if (bits === 4 && (encoding === WavEncoding.imaAdpcm || encoding === WavEncoding.microsoftAdpcm)) {
    if (frameBytes < 7 * channelCount) throw damaged(`its blocks are ${frameBytes} bytes long`);
    const listed = short(0) === encoding && size >= 22 ? Math.min(2 * short(20), (size - 22) >> 1) : 0;
    const own = Array.from({ length: listed }, (_, index) => view.getInt16(at + 22 + 2 * index, littleEndian));
    return adpcmDecoder(view, sampleRate, frameBytes, (block) =>
      encoding === WavEncoding.imaAdpcm
        ? imaBlock(block, channelCount)
        : microsoftBlock(block, channelCount, listed > 0 ? own : MICROSOFT_PREDICTORS),
    );
  }
  const padded = frameBytes / channelCount;
  const sampleBytes = Number.isInteger(padded) && 8 * padded >= bits ? padded : Math.ceil(bits / 8);
  const read = sampleBytes > 0 && sampleReader(view, encoding, sampleBytes, littleEndian);
  if (!read) {
    const name = describeEncoding(encoding, bits);
    throw new WavError('unsupported', `The WAV file is encoded as ${name}. Save it as PCM or floating point.`);
  }
  return (start, length) => {
    const frames = Math.floor(length / (channelCount * sampleBytes));
    if (frames === 0) throw noSamples();
    return readFrames({ sampleRate, channelCount, sampleBytes, read }, start, frames);
  };
}

/** A writer that streams leaves a length of 0, or one far too large. Then the samples run to the end of the file. */
function dataLength(view: DataView, at: number, stated: number, littleEndian: boolean): number {
  const left = view.byteLength - at;
  const chunkFollows = left >= 8 && isChunkAt(view, at) && view.getUint32(at + 4, littleEndian) <= left - 8;
  return stated === 0 && !chunkFollows ? left : Math.min(stated, left);
}

/** Interleaved samples, from a byte offset. Those that are not finite become 0. */
export function readFrames(
  { sampleRate, channelCount, sampleBytes, read }: Layout,
  start: number,
  frames: number,
): Recording {
  const frameBytes = channelCount * sampleBytes;
  const channels = Array.from({ length: channelCount }, (_, channel) => {
    const samples = new Float32Array(frames);
    for (let frame = 0, at = start + channel * sampleBytes; frame < frames; frame++, at += frameBytes) {
      const sample = Math.fround(read(at));
      samples[frame] = Number.isFinite(sample) ? sample : 0;
    }
    return samples;
  });
  return { sampleRate, channels };
}

/** Reads as much as there is of a file that was cut off. Samples that are not finite become 0. */
export function readWav(bytes: Uint8Array): Recording {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  refuseOtherFiles(view);
  const littleEndian = textAt(view, 0) !== 'RIFX';
  let decode: Decoder | undefined;
  let frames: number | undefined;
  let data: { start: number; length: number } | undefined;
  let longLength: number | undefined;
  for (let at = 12; at + 8 <= view.byteLength && !(decode && data);) {
    const [name, start, stated] = [textAt(view, at), at + 8, view.getUint32(at + 4, littleEndian)];
    if (name === '\0\0\0\0' && stated === 0) break;
    let length = Math.min(stated, view.byteLength - start);
    if (name === 'ds64' && length >= 16) longLength = Number(view.getBigUint64(start + 8, true));
    if (name === 'fmt ') decode = readFormat(view, start, length, littleEndian);
    if (name === 'fact' && length >= 4) frames = view.getUint32(start, littleEndian);
    if (name === 'data') {
      length = dataLength(view, start, stated === 0xffffffff ? (longLength ?? Infinity) : stated, littleEndian);
      data = { start, length };
    }
    at = start + length;
    // A chunk of odd length is followed by a byte of padding, which some writers leave out.
    if (length % 2 === 1 && !isChunkAt(view, at)) at++;
  }
  if (!decode) throw damaged('it has no format chunk');
  if (!data) throw damaged('it has no data chunk');
  return decode(data.start, data.length, frames);
}
