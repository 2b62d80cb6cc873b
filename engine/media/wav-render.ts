import { type SampleFormat, WavWriter } from './wav-writer.ts';
import { type Program } from '../program/program.ts';
import { longestSeconds, type Performance, renderChunks } from '../player/offline.ts';

/** A render as a WAV file, piece by piece. The first piece is a header for the longest that it could last. */
export class WavRender {
  /** The first node that blew up. */
  fault: string | undefined;
  private frames = 0;
  private readonly mostFrames: number;
  private readonly writer: WavWriter;

  constructor(
    private readonly program: Program,
    private readonly performance: Performance,
    format: SampleFormat,
  ) {
    const { sampleRate } = program;
    this.writer = new WavWriter(sampleRate, format);
    this.mostFrames = Math.round(longestSeconds(performance) * sampleRate);
    if (this.mostFrames <= this.writer.mostFrames) return;
    const seconds = Math.floor(this.writer.mostFrames / sampleRate);
    throw new Error(`A WAV file at this rate and format holds at most ${seconds} seconds.`);
  }

  /** Samples that an integer format could not hold. */
  get clipped(): number {
    return this.writer.clipped;
  }

  *pieces(onProgress: (share: number) => void): Generator<Uint8Array<ArrayBuffer>> {
    yield this.writer.header(this.mostFrames);
    for (const { left, right, fault } of renderChunks(this.program, this.performance)) {
      this.fault ??= fault;
      this.frames += left.length;
      onProgress(Math.min(1, this.frames / this.program.sampleRate / this.performance.seconds));
      yield this.writer.encode(left, right);
    }
  }

  /** Takes the place of the first piece, once the length is known. */
  finalHeader(): Uint8Array<ArrayBuffer> {
    return this.writer.header(this.frames);
  }
}
