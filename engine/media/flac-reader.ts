// FLAC, as RFC 9639 gives it.
import { BitReader, OutOfBits } from './bits.ts';
import { Blocks, type Recording, refuseTooManySamples } from './recording.ts';
import { DEPTHS, FIXED_PREDICTORS, FRAME_SYNC, frameChecksum, Stereo } from './flac-format.ts';

class BadFrame extends Error {}

/** Adds to `samples`, from `order` on, what the predictor missed. */
function readResidual(bits: BitReader, samples: Float64Array, order: number): void {
  const parameterBits = 4 + bits.read(2);
  const size = samples.length / 2 ** bits.read(4);
  if (parameterBits > 5 || !Number.isInteger(size) || size < order) throw new BadFrame();
  for (let end = size, at = order; end <= samples.length; end += size) {
    const parameter = bits.read(parameterBits);
    if (parameter === 2 ** parameterBits - 1) {
      for (const width = bits.read(5); at < end; at++) samples[at] = bits.readSigned(width);
    }
    for (; at < end; at++) {
      const folded = (bits.readUnary() << parameter) | bits.read(parameter);
      samples[at] = (folded >>> 1) ^ -(folded & 1);
    }
  }
}

/** In float64, because 32-bit samples and their predictions outgrow an integer. */
function readSubframe(bits: BitReader, length: number, fullDepth: number): Float64Array {
  const kind = bits.read(7);
  const wasted = bits.read(1) ? bits.readUnary() + 1 : 0;
  const depth = fullDepth - wasted;
  const samples = new Float64Array(length);
  const isFixed = kind >= 8 && kind <= 12;
  if (depth < 1 || !(kind <= 1 || isFixed || kind >> 5 === 1)) throw new BadFrame();
  if (kind === 0) return samples.fill(bits.readSigned(depth) * 2 ** wasted);

  const order = kind === 1 ? length : isFixed ? kind - 8 : kind - 31;
  for (let at = 0; at < order; at++) samples[at] = bits.readSigned(depth);
  if (kind !== 1) {
    const [precision, shift] = isFixed ? [0, 0] : [bits.read(4) + 1, bits.readSigned(5)];
    const weights = isFixed ? FIXED_PREDICTORS[order] : Array.from({ length: order }, () => bits.readSigned(precision));
    const scale = 2 ** -shift;
    readResidual(bits, samples, order);
    for (let at = order; at < length; at++) {
      let sum = 0;
      for (let ago = 0; ago < order; ago++) sum += weights[ago] * samples[at - 1 - ago];
      samples[at] += Math.floor(sum * scale);
    }
  }
  return wasted === 0 ? samples : samples.map((sample) => sample * 2 ** wasted);
}

function undoStereo(layout: number, [first, second]: Float64Array[]): void {
  for (let at = 0; at < first.length; at++) {
    if (layout === Stereo.sideRight) {
      first[at] += second[at];
      continue;
    }
    if (layout === Stereo.midSide) first[at] += Math.ceil(second[at] / 2);
    second[at] = first[at] - second[at];
  }
}

function readBlockLength(bits: BitReader, code: number): number {
  if (code === 0) throw new BadFrame();
  if (code === 6 || code === 7) return bits.read(8 * (code - 5)) + 1;
  return code === 1 ? 192 : code < 6 ? 144 << code : 1 << code;
}

function readFrame(bytes: Uint8Array, bits: BitReader, streamDepth: number): Float32Array[] {
  const start = bits.at;
  if ((bits.read(16) & ~1) !== FRAME_SYNC) throw new BadFrame();
  const [lengthCode, rateCode, layout, depthCode] = [bits.read(4), bits.read(4), bits.read(4), bits.read(4) >> 1];
  // The frame's number, whose leading ones count its bytes as in UTF-8.
  bits.read(8 * Math.max(0, Math.clz32(~(bits.read(8) << 24)) - 1));
  const length = readBlockLength(bits, lengthCode);
  // The rate, if it is spelt out, and the header's checksum, which the frame's own covers.
  bits.read((rateCode === 12 ? 8 : rateCode > 12 ? 16 : 0) + 8);
  const depth = DEPTHS[depthCode] || streamDepth;
  const isJoint = layout >= Stereo.leftSide;
  const side = isJoint ? Number(layout !== Stereo.sideRight) : -1;
  const channels = Array.from({ length: isJoint ? 2 : layout + 1 }, (_, channel) =>
    readSubframe(bits, length, depth + Number(channel === side)),
  );
  bits.finishByte();
  if (frameChecksum(bytes.subarray(start, bits.at)) !== bits.read(16)) throw new BadFrame();
  if (isJoint) undoStereo(layout, channels);
  const scale = 2 ** (1 - depth);
  return channels.map((samples) => new Float32Array(samples).map((sample) => sample * scale));
}

/** Leaves `bits` at the first frame. A writer that streams gives 0 frames. */
function readMetadata(bits: BitReader): { sampleRate: number; depth: number; frames: number } {
  const info = new BitReader(new Uint8Array(Array.from({ length: 26 }, () => bits.read(8))), 18);
  const [sampleRate, channelCount, depth, frames] = [info.read(20), info.read(3) + 1, info.read(5) + 1, info.read(36)];
  refuseTooManySamples(frames * channelCount);
  bits.at = 4;
  for (let isLast = false; !isLast;) {
    isLast = bits.read(8) >= 0x80;
    const length = bits.read(24);
    bits.at += length;
  }
  if (sampleRate === 0) throw new BadFrame();
  return { sampleRate, depth, frames };
}

/** Reads as much as there is of a file that was cut off. */
export function readFlac(bytes: Uint8Array): Recording {
  const [bits, blocks] = [new BitReader(bytes), new Blocks()];
  let stream: ReturnType<typeof readMetadata> | undefined;
  try {
    stream = readMetadata(bits);
    // Tags may follow the last frame.
    const isOver = (): boolean => (stream?.frames ? blocks.frames >= stream.frames : bytes[bits.at] !== 0xff);
    while (!isOver()) blocks.add(readFrame(bytes, bits, stream.depth));
  } catch (error) {
    if (!(error instanceof BadFrame || error instanceof OutOfBits)) throw error;
    if (!stream) throw new Error('The FLAC file is damaged: its header cannot be read.', { cause: error });
    const time = (blocks.frames / stream.sampleRate).toFixed(2);
    if (error instanceof BadFrame) throw new Error(`The FLAC file is damaged at ${time} s.`, { cause: error });
  }
  return blocks.join(stream.sampleRate);
}
