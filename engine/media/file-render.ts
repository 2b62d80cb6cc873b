import { longestSeconds, type Performance, renderChunks } from '../player/offline.ts';
import { type Program } from '../program/program.ts';
import { type SampleFormat } from './quantizer.ts';
import { WavWriter } from './wav-writer.ts';

type Bytes = Uint8Array<ArrayBuffer>;

/** Encodes a stereo file piece by piece. Its header is as long for any number of frames. */
interface SoundWriter {
  readonly mostFrames: number;
  /** Samples that an integer format could not hold. */
  readonly clipped: number;
  header(frames: number): Bytes;
  encode(left: Float32Array, right: Float32Array): Bytes;
  finish?(): Bytes;
}

export type Container = 'wav' | 'flac';

export interface Encoding {
  readonly container?: Container;
  readonly format: SampleFormat;
  readonly dither?: boolean;
}

/** A render as a sound file, piece by piece. */
export class FileRender {
  /** The first node that blew up. */
  fault: string | undefined;
  private frames = 0;
  private declaredFrames: number;

  static async start(
    program: Program,
    performance: Performance,
    { container, format, dither }: Encoding,
  ): Promise<FileRender> {
    const Writer = container === 'flac' ? (await import('./flac-writer.ts')).FlacWriter : WavWriter;
    return new FileRender(program, performance, new Writer(program.sampleRate, format, dither));
  }

  private constructor(
    private readonly program: Program,
    private readonly performance: Performance,
    private readonly writer: SoundWriter,
  ) {
    const { sampleRate } = program;
    this.declaredFrames = Math.round(longestSeconds(performance) * sampleRate);
    if (this.declaredFrames <= writer.mostFrames) return;
    const seconds = Math.floor(writer.mostFrames / sampleRate);
    throw new Error(`A WAV file at this rate and format holds at most ${seconds} seconds.`);
  }

  get clipped(): number {
    return this.writer.clipped;
  }

  /** For a pipe, where the header cannot be mended afterwards. Only a trial render can tell how long a tail is. */
  findLength(): void {
    if (!this.performance.tail) return;
    this.declaredFrames = 0;
    for (const { left } of renderChunks(this.program, this.performance)) this.declaredFrames += left.length;
  }

  /** The first piece is a header for the longest that the render could last. */
  *pieces(onProgress: (share: number) => void): Generator<Bytes> {
    yield this.writer.header(this.declaredFrames);
    for (const { left, right, fault } of renderChunks(this.program, this.performance)) {
      this.fault ??= fault;
      this.frames += left.length;
      onProgress(Math.min(1, this.frames / this.program.sampleRate / this.performance.seconds));
      yield this.writer.encode(left, right);
    }
    if (this.writer.finish) yield this.writer.finish();
  }

  /** Takes the place of the first piece, once the length is known. */
  finalHeader(): Bytes {
    return this.writer.header(this.frames);
  }
}
