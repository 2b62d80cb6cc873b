import { Quantizer, SAMPLE_BITS, type SampleFormat } from './quantizer.ts';

const Encoding = { pcm: 1, float: 3 } as const;
const CHANNELS = 2;
/** RIFF counts bytes in 32 bits, its own header among them. */
const MOST_DATA_BYTES = 2 ** 32 - 64;

/** Encodes a stereo WAV file piece by piece, so that a render of any length needs only one piece in memory. */
export class WavWriter {
  private readonly quantizer: Quantizer;
  private readonly frameBytes: number;

  constructor(
    private readonly sampleRate: number,
    private readonly format: SampleFormat,
    dither = false,
  ) {
    this.frameBytes = (CHANNELS * SAMPLE_BITS[format]) / 8;
    this.quantizer = new Quantizer(format, dither);
  }

  get clipped(): number {
    return this.quantizer.clipped;
  }

  get mostFrames(): number {
    return Math.floor(MOST_DATA_BYTES / this.frameBytes);
  }

  header(frames: number): Uint8Array<ArrayBuffer> {
    const isFloat = this.format === 'f32';
    const number = (value: number, bytes: number): number[] =>
      Array.from({ length: bytes }, (_, at) => (value >>> (8 * at)) & 0xff);
    const tag = (name: string): number[] => [...name].map((letter) => letter.charCodeAt(0));
    const chunk = (name: string, body: number[], following = 0): number[] => [
      ...tag(name),
      ...number(body.length + following, 4),
      ...body,
    ];
    const dataBytes = frames * this.frameBytes;
    const format = [
      ...number(isFloat ? Encoding.float : Encoding.pcm, 2),
      ...number(CHANNELS, 2),
      ...number(this.sampleRate, 4),
      ...number(this.sampleRate * this.frameBytes, 4),
      ...number(this.frameBytes, 2),
      ...number(SAMPLE_BITS[this.format], 2),
    ];
    // The standard asks any encoding but PCM for an extension size and a frame count.
    const described = isFloat
      ? [...chunk('fmt ', [...format, 0, 0]), ...chunk('fact', number(frames, 4))]
      : chunk('fmt ', format);
    return Uint8Array.from(chunk('RIFF', [...tag('WAVE'), ...described, ...chunk('data', [], dataBytes)], dataBytes));
  }

  encode(left: Float32Array, right: Float32Array): Uint8Array<ArrayBuffer> {
    const size = this.frameBytes / CHANNELS;
    const bytes = new Uint8Array(left.length * this.frameBytes);
    const view = new DataView(bytes.buffer);
    for (let index = 0; index < CHANNELS * left.length; index++) {
      const sample = (index & 1 ? right : left)[index >> 1];
      if (this.format === 'f32') {
        view.setFloat32(index * size, sample, true);
        continue;
      }
      const whole = this.quantizer.round(sample);
      for (let byte = 0; byte < size; byte++) bytes[index * size + byte] = whole >> (8 * byte);
    }
    return bytes;
  }
}
