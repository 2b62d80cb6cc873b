import { Decoder } from 'minimp3-wasm';
import decoderUrl from 'minimp3-wasm/dist/decoder.opt.wasm?url&inline';
import { fromDataUrl } from './base64.ts';
import { wholeFrames } from './mp3-frames.ts';
import { Blocks, type Recording, refuseTooManySamples } from './recording.ts';
import { textOf, viewOf } from './bytes.ts';

/** By this many samples, every decoder's output lags the encoder's input. */
const DECODER_DELAY = 529;
/** The sizes of the fields that a Xing header may have, in the order of its flags. */
const XING_FIELDS = [4, 4, 100, 4];

/**
 * Most encoders start with a silent frame that describes the file, and says how much silence they added at either
 * end. This gives the stretch of the decoder's output that is the sound itself.
 */
function soundWithin(bytes: Uint8Array): [start?: number, end?: number] {
  const at = textOf(bytes, 0, 44).search(/Xing|Info/);
  if (at < 0 || bytes.length < at + 144) return [];
  const view = viewOf(bytes);
  const frameLength = bytes[1] & 8 ? 1152 : 576;
  const flags = view.getUint32(at + 4);
  const tag = XING_FIELDS.reduce((end, size, field) => end + (flags & (1 << field) ? size : 0), at + 8);
  if (!/^(LAME|Lav[cf])/.test(textOf(bytes, tag, 4))) return [frameLength];
  const [before, after] = [view.getUint16(tag + 21) >> 4, view.getUint16(tag + 22) & 0xfff];
  const frames = flags & 1 ? view.getUint32(at + 8) : 0;
  const first = frameLength + DECODER_DELAY;
  return [first + before, frames > 0 ? first + frames * frameLength - after : undefined];
}

/** `bytes` start at the first frame, after any tag. */
export async function readMp3(bytes: Uint8Array): Promise<Recording> {
  const frames = wholeFrames(bytes);
  if (frames.length === 0) throw new Error('The MP3 file is damaged: it has no whole frame.');
  const { instance } = await WebAssembly.instantiate(fromDataUrl(decoderUrl));
  const decoder = new Decoder(instance.exports, frames);
  const { samplingRate, numChannels } = decoder.decode(0.1);
  if (!(decoder.duration > 0 && numChannels > 0))
    throw new Error('The MP3 file is damaged: its frames cannot be decoded.');
  refuseTooManySamples(decoder.duration * samplingRate * numChannels);
  decoder.seek(0);
  const { pcm, numSamples } = decoder.decode(decoder.duration + 1);
  const blocks = new Blocks();
  blocks.add(
    Array.from({ length: numChannels }, (_, channel) =>
      new Float32Array(Math.floor(numSamples / numChannels)).map((_, at) => pcm[at * numChannels + channel] / 2 ** 15),
    ),
  );
  return blocks.join(samplingRate, ...soundWithin(frames));
}
