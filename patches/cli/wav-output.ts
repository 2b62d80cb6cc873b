import { type SampleFormat, WavWriter } from '../../engine/media/wav-writer.ts';
import { longestSeconds, type Performance, renderChunks } from '../../engine/runtime/offline.ts';
import { type Program } from '../../engine/wasm/program.ts';
import { describeFault } from '../build/faults.ts';
import { warn } from './failure.ts';
import { writeAtomically } from './files.ts';
import { Progress } from './progress.ts';

export async function renderToFile(
  program: Program,
  performance: Performance,
  path: string,
  format: SampleFormat,
): Promise<void> {
  const { sampleRate } = program;
  const writer = new WavWriter(sampleRate, format);
  const mostFrames = Math.round(longestSeconds(performance) * sampleRate);
  if (mostFrames > writer.mostFrames) {
    throw new Error(
      `A WAV file at this rate and format holds at most ${Math.floor(writer.mostFrames / sampleRate)} seconds.`,
    );
  }
  const progress = new Progress('Rendering');
  let fault: string | undefined;
  let frames = 0;
  function* pieces(): Generator<Uint8Array> {
    yield writer.header(mostFrames);
    for (const chunk of renderChunks(program, performance)) {
      fault ??= chunk.fault;
      frames += chunk.left.length;
      progress.show(frames / sampleRate / performance.seconds);
      yield writer.encode(chunk.left, chunk.right);
    }
  }
  await writeAtomically(path, pieces(), () => writer.header(frames)).finally(() => progress.clear());
  if (fault !== undefined) warn(describeFault(fault));
  if (writer.clipped > 0) warn(`${writer.clipped} samples clipped in ${format}. Lower the level, or use --format f32.`);
}
