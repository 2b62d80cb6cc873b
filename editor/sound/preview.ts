import { Player } from '../../engine/player/player.ts';
import { BLOCK } from '../../engine/program/limits.ts';
import { type Program } from '../../engine/program/program.ts';

export const PREVIEW_NOTE = { midi: 57, name: 'A3' };
const NOTE_ON = 0x90;
const VELOCITY = 100;
const SLICE_MS = 6;
const PARTS = 4;
/** An earlier part is shown only if it has this many times the energy, as the start of a struck note does. */
const MUCH_LOUDER = 4;

export interface Preview {
  /** Left, right, then the probes. */
  readonly channels: readonly Float32Array[];
  readonly fault: string | undefined;
}

function bestEnd(samples: Float32Array): number {
  const part = samples.length / PARTS;
  const energyBefore = (end: number): number => samples.subarray(end - part, end).reduce((sum, x) => sum + x * x, 0);
  let best = samples.length;
  for (let end = best - part; end > 0; end -= part)
    if (energyBefore(end) > MUCH_LOUDER * energyBefore(best)) best = end;
  return best;
}

/** The start of a program's sound, with one note held. It is computed in slices, so that an edit can cut it short. */
export async function renderPreview(
  program: Program,
  knobs: ReadonlyMap<string, number>,
  frames: number,
  isWanted: () => boolean,
  module?: WebAssembly.Module,
): Promise<Preview | undefined> {
  const player = new Player(program.sampleRate);
  player.load(program, module);
  for (const [name, value] of knobs) player.setKnob(name, value);
  player.send([{ time: 0, status: NOTE_ON, first: PREVIEW_NOTE.midi, second: VELOCITY }]);
  const channels = Array.from(program.outputs, () => new Float32Array(frames));
  let sliceStart = performance.now();
  for (let done = 0; done < frames; done += BLOCK) {
    player.render(channels.map((channel) => channel.subarray(done, done + BLOCK)));
    if (performance.now() - sliceStart < SLICE_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    if (!isWanted()) return undefined;
    sliceStart = performance.now();
  }
  const end = bestEnd(channels[0]);
  return { channels: channels.map((channel) => channel.subarray(0, end)), fault: player.takeFault() };
}
