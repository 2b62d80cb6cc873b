import { type Encoding, FileRender } from '../../engine/media/file-render.ts';
import { type SampleFormat } from '../../engine/media/quantizer.ts';
import { type Performance } from '../../engine/player/offline.ts';
import { type Program } from '../../engine/program/program.ts';
import { describeFault } from '../build/faults.ts';
import { warn } from './failure.ts';
import { isStream, writeAtomically } from './files.ts';
import { chooseFormat } from './formats.ts';
import { Progress } from './progress.ts';
import { isStandardOutput } from './standard-output.ts';

export interface OutputFlags {
  readonly output: string;
  readonly format?: SampleFormat;
  readonly dither?: boolean;
}

export function chooseEncoding({ output, format, dither }: OutputFlags): Encoding {
  if (isStandardOutput(output) && process.stdout.isTTY)
    throw new Error('A terminal cannot show a WAV file. Send it down a pipe, or name a file.');
  if (dither && format === 'f32') throw new Error('--dither is for --format s16 or s24. f32 needs none.');
  const container = chooseFormat(output, ['wav', 'flac']);
  return { container, dither, format: format ?? (dither ? 's16' : container === 'flac' ? 's24' : 'f32') };
}

export async function renderToFile(
  program: Program,
  performance: Performance,
  path: string,
  encoding: Encoding,
): Promise<void> {
  const render = await FileRender.start(program, performance, encoding);
  if (await isStream(path)) render.findLength();
  const progress = new Progress('Rendering');
  const pieces = render.pieces((share) => progress.show(share));
  await writeAtomically(path, pieces, () => render.finalHeader()).finally(() => progress.clear());
  if (render.fault !== undefined) warn(describeFault(render.fault));
  if (render.clipped > 0)
    warn(
      `${render.clipped} samples clipped in ${encoding.format}. Lower the level, or write a WAV file with --format f32.`,
    );
}
