import { type SampleFormat } from '../../engine/media/wav-writer.ts';
import { type Performance } from '../../engine/player/offline.ts';
import { WavRender } from '../../engine/media/wav-render.ts';
import { type Program } from '../../engine/program/program.ts';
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
  const render = new WavRender(program, performance, format);
  const progress = new Progress('Rendering');
  const pieces = render.pieces((share) => progress.show(share));
  await writeAtomically(path, pieces, () => render.finalHeader()).finally(() => progress.clear());
  if (render.fault !== undefined) warn(describeFault(render.fault));
  if (render.clipped > 0) warn(`${render.clipped} samples clipped in ${format}. Lower the level, or use --format f32.`);
}
