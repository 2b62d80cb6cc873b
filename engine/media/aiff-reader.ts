import { APPLE_IMA, appleImaBlock } from './adpcm.ts';
import { Blocks, type Recording } from './recording.ts';
import { textOf, viewOf } from './bytes.ts';
import { HIGHEST_RATE, readFrames } from './wav-reader.ts';
import { sampleReader, WavEncoding } from './wav-reader-encodings.ts';

/** AIFF-C's names for plain samples. Without `bytes`, the header's depth gives the size. */
const ENCODINGS = new Map<string, { encoding: number; bytes?: number; littleEndian?: boolean; unsigned?: boolean }>([
  ['none', { encoding: WavEncoding.pcm }],
  ['twos', { encoding: WavEncoding.pcm }],
  ['sowt', { encoding: WavEncoding.pcm, littleEndian: true }],
  ['raw ', { encoding: WavEncoding.pcm, bytes: 1, unsigned: true }],
  ['in24', { encoding: WavEncoding.pcm, bytes: 3 }],
  ['in32', { encoding: WavEncoding.pcm, bytes: 4 }],
  ['fl32', { encoding: WavEncoding.float, bytes: 4 }],
  ['fl64', { encoding: WavEncoding.float, bytes: 8 }],
  ['ulaw', { encoding: WavEncoding.muLaw, bytes: 1 }],
  ['alaw', { encoding: WavEncoding.aLaw, bytes: 1 }],
]);

const damaged = (what: string): Error => new Error(`The AIFF file is damaged: ${what}.`);

function findChunks(bytes: Uint8Array): Map<string, Uint8Array> {
  const chunks = new Map<string, Uint8Array>();
  for (let at = 12; at + 8 <= bytes.length && !(chunks.has('COMM') && chunks.has('SSND'));) {
    const [name, stated] = [textOf(bytes, at, 4), viewOf(bytes).getUint32(at + 4)];
    if (name === '\0\0\0\0') break;
    // A writer that streams leaves the samples' length at 0.
    const length = name === 'SSND' && stated === 0 ? bytes.length : stated;
    if (name === 'COMM' || name === 'SSND') chunks.set(name, bytes.subarray(at + 8, at + 8 + length));
    at += 8 + length + (length % 2);
  }
  return chunks;
}

/** Reads AIFF and AIFF-C, and as much as there is of a file that was cut off. */
export function readAiff(bytes: Uint8Array): Recording {
  const chunks = findChunks(bytes);
  const [common, sound] = [chunks.get('COMM'), chunks.get('SSND')];
  if (!common || common.length < 18) throw damaged('it has no format chunk');
  if (!sound || sound.length < 8) throw damaged('it has no sound chunk');
  const header = viewOf(common);
  const [channelCount, stated, bits] = [header.getUint16(0), header.getUint32(2), header.getUint16(6)];
  // An 80-bit float, of which 32 bits of mantissa are plenty.
  const sampleRate = Math.round(header.getUint32(10) * 2 ** (header.getUint16(8) - 16383 - 31));
  if (channelCount === 0) throw damaged('it has no channels');
  if (!(sampleRate > 0 && sampleRate <= HIGHEST_RATE)) throw damaged(`its sample rate is ${sampleRate} Hz`);
  const data = sound.subarray(8 + viewOf(sound).getUint32(0));
  const name = textOf(bytes, 8, 4) === 'AIFC' ? textOf(common, 18, 4).toLowerCase() : 'none';

  if (name === 'ima4') {
    const [blocks, size] = [new Blocks(), channelCount * APPLE_IMA.bytes];
    for (let at = 0; at + size <= data.length; at += size) blocks.add(appleImaBlock(data.subarray(at), channelCount));
    return blocks.join(sampleRate);
  }
  const known = ENCODINGS.get(name);
  const sampleBytes = known?.bytes ?? Math.ceil(bits / 8);
  const view = viewOf(data);
  const isSignedByte = known?.encoding === WavEncoding.pcm && sampleBytes === 1 && !known.unsigned;
  const read = isSignedByte
    ? (at: number): number => view.getInt8(at) / 128
    : known && sampleBytes > 0 && sampleReader(view, known.encoding, sampleBytes, known.littleEndian ?? false);
  if (!read) {
    const encoding = known ? `${bits}-bit samples` : JSON.stringify(name);
    throw new Error(`The AIFF file is encoded as ${encoding}. Save it as PCM or floating point.`);
  }
  const frames = Math.min(stated || Infinity, Math.floor(data.length / (channelCount * sampleBytes)));
  if (frames === 0) throw new Error('The AIFF file holds no samples.');
  return readFrames({ sampleRate, channelCount, sampleBytes, read }, 0, frames);
}
