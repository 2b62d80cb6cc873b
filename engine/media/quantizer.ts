export const SAMPLE_FORMATS = ['f32', 's24', 's16'] as const;
export type SampleFormat = (typeof SAMPLE_FORMATS)[number];

export const SAMPLE_BITS: Record<SampleFormat, number> = { f32: 32, s24: 24, s16: 16 };

/** Turns samples into the whole numbers of an integer format. */
export class Quantizer {
  /** Samples that the format could not hold. */
  clipped = 0;
  private readonly fullScale: number;
  private noise = 0x2545f491;

  /** Dither is triangular noise of ±1 step. It makes the rounding error a steady hiss, unrelated to the sound. */
  constructor(
    format: SampleFormat,
    private readonly dither: boolean,
  ) {
    this.fullScale = 2 ** (SAMPLE_BITS[format] - 1);
  }

  round(sample: number): number {
    const { fullScale } = this;
    if (Math.abs(sample) > 1 + 1 / fullScale + 1e-6) this.clipped++;
    const steps = sample * fullScale + (this.dither ? this.random() - this.random() : 0);
    return Math.max(-fullScale, Math.min(fullScale - 1, Math.round(steps)));
  }

  /** Marsaglia's xorshift, from a fixed seed, so that a render gives the same file each time. */
  private random(): number {
    this.noise ^= this.noise << 13;
    this.noise ^= this.noise >>> 17;
    this.noise ^= this.noise << 5;
    return (this.noise >>> 0) / 2 ** 32;
  }
}
