// All that takes the compiler. It runs in a worker, so that no edit makes the page wait.
import { listCircuit } from '../../engine/compile/listing.ts';
import { type Program } from '../../engine/program/program.ts';
import { collectSpecimens } from '../../engine/signal/specimens.ts';
import { prepareModule } from '../../engine/wasm/prepare.ts';
import { postProgram } from '../../engine/web/worklet-messages.ts';
import { compilePatch, liveSettings } from '../../patches/build/build.ts';
import { type Probe } from '../../patches/build/names.ts';
import { emptyPatch, type Patch } from '../../patches/format/patch.ts';
import { type Problem } from '../../patches/format/problem.ts';
import { PatchCompiler } from './compiler.ts';
import { LoadEstimate } from './load-estimate.ts';
import { applyChanges, type PatchChanges } from './patch-changes.ts';
import { type Outline, type Playable, readKnobs } from './playable.ts';
import { type Preview, renderPreview } from './preview.ts';
import { pictureOf, type SoundPicture } from './sound-picture.ts';

/** The compiler is several times slower until the engine has seen it run, so it practises when nothing is asked of it. */
const WARM_UP = { times: 50, totalMs: 2500, afterMs: 1500, apartMs: 40, longestMs: 400 };

export interface Outcome {
  readonly problems: readonly Problem[];
  /** Present if there is a new program, or a new player has been sent the last one. */
  readonly made?: Outline & { readonly silence: Program };
}

/** For a program that is to be heard. The port comes with a player's first. */
export interface Delivery {
  readonly serial: number;
  readonly port?: MessagePort;
}

let compiler = new PatchCompiler();
let patch: Patch = emptyPatch();
let module: WebAssembly.Module | undefined;
let port: MessagePort | undefined;
let silence: Program | undefined;
let estimate: LoadEstimate | undefined;
const practised = { times: 0, milliseconds: 0 };
let warmUpTimer: ReturnType<typeof setTimeout> | undefined;

function warmUpAfter(milliseconds: number, sampleRate: number): void {
  const { good, playable } = compiler;
  if (!good || practised.times >= WARM_UP.times || practised.milliseconds > WARM_UP.totalMs) return;
  warmUpTimer = setTimeout(() => {
    const started = performance.now();
    // The classes’ layouts are still changing in the first runs.
    collectSpecimens();
    new PatchCompiler().follow(good, playable?.probes ?? [], sampleRate);
    practised.times++;
    practised.milliseconds += performance.now() - started;
    warmUpAfter(WARM_UP.apartMs, sampleRate);
  }, milliseconds);
}

function tryToPrepare(program: Program): WebAssembly.Module | undefined {
  try {
    return prepareModule(program);
  } catch {
    // Play is what explains why.
    return undefined;
  }
}

function outlineAndDeliver({ program, ...rest }: Playable, delivery?: Delivery): Outcome['made'] {
  const { sampleRate, groups, controls } = program;
  const knobs = readKnobs(controls.keys(), patch, new Map());
  const turned = new Map([...knobs].filter(([name, value]) => value !== controls.get(name)?.initial));
  if (delivery && port) postProgram(port, { serial: delivery.serial, program, knobs: turned }, module);
  if (silence?.sampleRate !== sampleRate) silence = compilePatch(emptyPatch(), { sampleRate }).program;
  return { ...rest, program: { sampleRate, groups }, knobs, silence };
}

/** A patch that `isNew` has just been opened, so the last good program was not its own. */
export function follow(
  changes: PatchChanges,
  isNew: boolean,
  probes: readonly Probe[],
  sampleRate: number,
  delivery?: Delivery,
): Outcome {
  clearTimeout(warmUpTimer);
  if (isNew) compiler = new PatchCompiler();
  if (delivery?.port) port?.close();
  port = delivery?.port ?? port;
  const [before, started] = [compiler.playable, performance.now()];
  compiler.follow((patch = applyChanges(patch, changes)), probes, sampleRate);
  const { playable, problems } = compiler;
  if (!playable || (playable === before && !delivery?.port)) return { problems };
  if (performance.now() - started < WARM_UP.longestMs) warmUpAfter(WARM_UP.afterMs, sampleRate);
  if (playable !== before) module = tryToPrepare(playable.program);
  return {
    problems,
    made: outlineAndDeliver(playable, playable.program.sampleRate === sampleRate ? delivery : undefined),
  };
}

export async function preview(knobs: ReadonlyMap<string, number>, frames: number): Promise<Preview | undefined> {
  const { playable } = compiler;
  return playable && renderPreview(playable.program, knobs, frames, () => compiler.playable === playable, module);
}

export function measureLoad(voices: number): number {
  const program = compiler.playable?.program;
  if (estimate?.program !== program) estimate = program && new LoadEstimate(program, module);
  return estimate?.measure(voices) ?? 0;
}

/** For a patch other than the open one. */
export const compileApart = (other: Patch, sampleRate: number): Program =>
  compilePatch(other, liveSettings(sampleRate)).program;

export const drawSound = (other: Patch): SoundPicture => pictureOf(other);

export type Listing = Program['operations'] & { readonly text: string };

/** Compiled without probes, which are the editor's business and not the patch's. */
export function listing(): Listing | undefined {
  const { good, playable } = compiler;
  if (!good || !playable) return undefined;
  const { circuit, program } = compilePatch(good, { sampleRate: playable.program.sampleRate, compact: true });
  return { text: listCircuit(circuit), ...program.operations };
}
