export const SAMPLE_FORMATS = ['f32', 's24', 's16'] as const;
export type SampleFormat = (typeof SAMPLE_FORMATS)[number];

const SAMPLE_BYTES: Record<SampleFormat, number> = { f32: 4, s24: 3, s16: 2 };
const Encoding = { pcm: 1, float: 3 } as const;
const CHANNELS = 2;
/** RIFF counts bytes in 32 bits, its own header among them. */
const MOST_DATA_BYTES = 2 ** 32 - 64;

/** Encodes a stereo WAV file piece by piece, so that a render of any length needs only one piece in memory. */
export class WavWriter {
  /** Samples that an integer format could not hold. */
  clipped = 0;
  private readonly frameBytes: number;

  constructor(
    private readonly sampleRate: number,
    private readonly format: SampleFormat,
  ) {
    this.frameBytes = CHANNELS * SAMPLE_BYTES[format];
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
      ...number(8 * SAMPLE_BYTES[this.format], 2),
    ];
    // The standard asks any encoding but PCM for an extension size and a frame count.
    const described = isFloat
      ? [...chunk('fmt ', [...format, 0, 0]), ...chunk('fact', number(frames, 4))]
      : chunk('fmt ', format);
    return Uint8Array.from(chunk('RIFF', [...tag('WAVE'), ...described, ...chunk('data', [], dataBytes)], dataBytes));
  }

  encode(left: Float32Array, right: Float32Array): Uint8Array<ArrayBuffer> {
    const size = SAMPLE_BYTES[this.format];
    const bytes = new Uint8Array(left.length * this.frameBytes);
    const view = new DataView(bytes.buffer);
    const fullScale = 2 ** (8 * size - 1);
    for (let index = 0; index < CHANNELS * left.length; index++) {
      const sample = (index & 1 ? right : left)[index >> 1];
      if (this.format === 'f32') {
        view.setFloat32(index * size, sample, true);
        continue;
      }
      if (Math.abs(sample) > 1 + 1 / fullScale + 1e-6) this.clipped++;
      const whole = Math.max(-fullScale, Math.min(fullScale - 1, Math.round(sample * fullScale)));
      for (let byte = 0; byte < size; byte++) bytes[index * size + byte] = whole >> (8 * byte);
    }
    return bytes;
  }
}
