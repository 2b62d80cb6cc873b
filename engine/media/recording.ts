export interface Recording {
  readonly sampleRate: number;
  /** At least one, all of one length, with full scale at ±1. */
  readonly channels: readonly Float32Array[];
}

/** Over all channels. As floats, these fill 2 GB. */
const MOST_SAMPLES = 2 ** 29;

export function refuseTooManySamples(count: number): void {
  if (count > MOST_SAMPLES) throw new Error(`It unpacks to more than the limit of ${MOST_SAMPLES} samples.`);
}

/** Gathers a decoder's blocks, each an array for each channel. */
export class Blocks {
  frames = 0;
  private readonly blocks: (readonly Float32Array[])[] = [];

  add(channels: readonly Float32Array[]): void {
    if (channels.length !== (this.blocks[0] ?? channels).length)
      throw new Error('Its number of channels changes part of the way through.');
    this.frames += channels[0].length;
    refuseTooManySamples(this.frames * channels.length);
    this.blocks.push(channels);
  }

  /** The frames from `start` up to `end`, which leave out what an encoder added. */
  join(sampleRate: number, start = 0, end = this.frames): Recording {
    if (Math.min(end, this.frames) <= start) throw new Error('It holds no samples.');
    const channels = this.blocks[0].map((_, channel) => {
      const samples = new Float32Array(this.frames);
      this.blocks.reduce((at, block) => (samples.set(block[channel], at), at + block[channel].length), 0);
      return samples.subarray(start, end);
    });
    return { sampleRate, channels };
  }
}
