import { BitWriter } from './bits.ts';
import { DEPTHS, FRAME_SYNC, frameChecksum, headerChecksum, Stereo, STREAM_INFO_BYTES } from './flac-format.ts';
import { Quantizer, SAMPLE_BITS, type SampleFormat } from './quantizer.ts';
import { joinBytes } from './bytes.ts';

const BLOCK = 4096;
const HIGHEST_ORDER = 4;
/** A whole block's residual is cut into 2 to this power parts, each with a Rice parameter of its own. */
const PARTITION_ORDER = 4;
/** Rates by a frame's code for them. Any other is left to the stream's header. */
const RATES = [0, 88200, 176400, 192000, 8000, 16000, 22050, 24000, 32000, 44100, 48000, 96000];

interface Subframe {
  readonly samples: Int32Array;
  readonly depth: number;
  /** Of the fixed predictor that misses least. */
  readonly order: number;
  /** What it misses by, from `order` on. */
  readonly residual: Int32Array;
  /** The mean size of that. */
  readonly miss: number;
}

/** The fixed predictor of each order leaves the differences of that order. */
function predict(samples: Int32Array, depth: number): Subframe {
  let best: Subframe = { samples, depth, order: 0, residual: samples, miss: Infinity };
  for (let order = 0, residual = samples; order <= HIGHEST_ORDER && order < samples.length; order++) {
    const next = new Int32Array(samples.length);
    let sum = Math.abs(residual[order]);
    for (let at = order + 1; at < samples.length; at++) {
      sum += Math.abs(residual[at]);
      next[at] = residual[at] - residual[at - 1];
    }
    const miss = sum / (samples.length - order);
    if (miss < best.miss) best = { samples, depth, order, residual, miss };
    residual = next;
  }
  return best;
}

function writeSubframe(bits: BitWriter, { samples, depth, order, residual }: Subframe): void {
  if (samples.every((sample) => sample === samples[0])) return void bits.write(0, 8).write(samples[0], depth);
  bits.write((8 + order) << 1, 8);
  for (let at = 0; at < order; at++) bits.write(samples[at], depth);
  const partitionOrder = samples.length === BLOCK ? PARTITION_ORDER : 0;
  const size = samples.length >> partitionOrder;
  // 16-bit streams keep to 4-bit parameters, which every player reads.
  const parameterBits = depth > 17 ? 5 : 4;
  bits.write(parameterBits - 4, 2).write(partitionOrder, 4);
  for (let start = 0; start < samples.length; start += size) {
    const folded = residual.subarray(start || order, start + size).map((miss) => (miss << 1) ^ (miss >> 31));
    const mean = folded.reduce((sum, value) => sum + value, 0) / folded.length;
    const parameter = Math.min(2 ** parameterBits - 2, Math.floor(Math.log2(Math.max(1, mean))));
    bits.write(parameter, parameterBits);
    for (let at = 0; at < folded.length; at++) bits.writeUnary(folded[at] >>> parameter).write(folded[at], parameter);
  }
}

/** A frame's number, coded as UTF-8 codes a character. */
function writeNumber(bits: BitWriter, number: number): void {
  if (number < 0x80) return void bits.write(number, 8);
  const following = Math.ceil((32 - Math.clz32(number) - 6) / 5);
  bits.write((0xff80 >> following) | (number >>> (6 * following)), 8);
  for (let left = following - 1; left >= 0; left--) bits.write(2, 2).write(number >>> (6 * left), 6);
}

/** Encodes a stereo FLAC file piece by piece (RFC 9639), with fixed predictors and no MD5 sum. */
export class FlacWriter {
  readonly mostFrames = 2 ** 36 - 1;
  private readonly quantizer: Quantizer;
  private readonly depth: number;
  private readonly waiting = [new Int32Array(BLOCK), new Int32Array(BLOCK)];
  private count = 0;
  private blocks = 0;

  constructor(
    private readonly sampleRate: number,
    format: SampleFormat,
    dither = false,
  ) {
    if (format === 'f32') throw new Error('FLAC cannot hold floating-point samples. Choose 24 or 16 bits, or WAV.');
    this.depth = SAMPLE_BITS[format];
    this.quantizer = new Quantizer(format, dither);
  }

  get clipped(): number {
    return this.quantizer.clipped;
  }

  header(frames: number): Uint8Array<ArrayBuffer> {
    const bytes = new Uint8Array(8 + STREAM_INFO_BYTES);
    const bits = new BitWriter(bytes.length);
    for (const letter of 'fLaC') bits.write(letter.charCodeAt(0), 8);
    bits.write(0x80, 8).write(STREAM_INFO_BYTES, 24).write(BLOCK, 16).write(BLOCK, 16).write(0, 24).write(0, 24);
    bits
      .write(this.sampleRate, 20)
      .write(1, 3)
      .write(this.depth - 1, 5);
    bits.write(Math.floor(frames / 2 ** 32), 4).write(frames, 32);
    bytes.set(bits.bytes);
    return bytes;
  }

  /** The blocks that these samples complete. */
  encode(left: Float32Array, right: Float32Array): Uint8Array<ArrayBuffer> {
    const frames: Uint8Array[] = [];
    for (let at = 0; at < left.length; at++) {
      this.waiting[0][this.count] = this.quantizer.round(left[at]);
      this.waiting[1][this.count] = this.quantizer.round(right[at]);
      if (++this.count === BLOCK) frames.push(this.finish());
    }
    return joinBytes(frames);
  }

  /** The samples that are waiting, as one frame. Only the last may be short. */
  finish(): Uint8Array<ArrayBuffer> {
    const { count, depth } = this;
    if (count === 0) return new Uint8Array();
    const [left, right] = this.waiting.map((samples) => samples.subarray(0, count));
    const difference = left.map((sample, at) => sample - right[at]);
    const [plain, side] = [predict(right, depth), predict(difference, depth + 1)];
    const isJoint = side.miss < plain.miss;

    // Room to spare: the predictor of order 0 already keeps each channel near 4 bytes a sample.
    const bits = new BitWriter(64 + 24 * count);
    bits
      .write(FRAME_SYNC, 16)
      .write(7, 4)
      .write(Math.max(0, RATES.indexOf(this.sampleRate)), 4);
    bits.write(isJoint ? Stereo.leftSide : Stereo.independent, 4).write(DEPTHS.indexOf(depth) << 1, 4);
    writeNumber(bits, this.blocks++);
    bits.write(count - 1, 16);
    bits.write(headerChecksum(bits.bytes), 8);
    writeSubframe(bits, predict(left, depth));
    writeSubframe(bits, isJoint ? side : plain);
    bits.finishByte().write(frameChecksum(bits.bytes), 16);
    this.count = 0;
    return bits.bytes.slice();
  }
}
