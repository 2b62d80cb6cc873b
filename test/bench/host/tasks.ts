// What a host can be asked to do.
import { Code } from '../../../engine/wasm/encoder.ts';
import { type Program } from '../../../engine/program/program.ts';
import { BLOCK } from '../../../engine/program/limits.ts';
import { RATE } from '../workloads.ts';
import { limitSource } from './arithmetic-limit.ts';
import {
  compileLive,
  type FaustModule,
  faustSource,
  playerSource,
  type Playing,
  type Source,
  timeBlocks,
} from './sources.ts';

const BLOCK_MS = (1000 * BLOCK) / RATE;
const CROSSFADE_BLOCKS = 4;
const sources: Source[] = [];

export const openPatch = (playing: Playing) => sources.push(playerSource(playing)) - 1;
export const openFaust = (module: FaustModule) => sources.push(faustSource(module)) - 1;
export const openLimit = () => sources.push(limitSource()) - 1;
export const time = (source: number, blocks: number) => timeBlocks(sources[source], blocks);
export const operations = (playing: Playing) => compileLive(playing).operations;

export function record(source: number, blocks: number) {
  return Array.from({ length: blocks }, () => {
    sources[source].next();
    return [...sources[source].samples];
  }).flat();
}

/** V8 reuses the machine code of bytes that it has seen, so these end in a custom section with a random name. */
function unseen(program: Program) {
  const name = new Code().sized(new TextEncoder().encode(String(Math.random())));
  return { ...program, bytes: new Code().append(program.bytes).byte(0).sized(name.bytes).bytes };
}

let listener: ReturnType<typeof playerSource> | undefined;

/**
 * Milliseconds to compile a patch, and then to instantiate it and compute a block. After the first call this is an
 * edit: one player goes on, and the block is part of its crossfade.
 */
export function timeToPlayable(playing: Playing) {
  const started = performance.now();
  const program = compileLive(playing);
  const compile = performance.now() - started;
  const fresh = unseen(program);
  const compiled = performance.now();
  if (listener) listener.player.load(fresh);
  listener ??= playerSource(playing, fresh);
  listener.next();
  const start = performance.now() - compiled;
  timeBlocks(listener, CROSSFADE_BLOCKS);
  return { compile, start };
}

export function timeFaustStart(module: FaustModule) {
  const started = performance.now();
  faustSource(module).next();
  return performance.now() - started;
}

/** Each block's share of real time after a new program takes over. Blocks keep the pace that a sound card sets. */
export function loadsAfterEdit(playing: Playing, blocks: number) {
  const program = compileLive(playing);
  const source = playerSource(playing, program);
  timeBlocks(source, blocks);
  const edited = unseen(program);
  const module = new WebAssembly.Module(edited.bytes);
  // The page rehearses a module before it sends it, so the audio thread never waits for the baseline compiler.
  const rehearsal = playerSource(playing, edited);
  rehearsal.next();
  source.player.load(edited, module);
  const started = performance.now();
  return Array.from({ length: blocks }, (_, block) => {
    while (performance.now() < started + block * BLOCK_MS);
    return timeBlocks(source, 1) / BLOCK_MS;
  });
}

/** Milliseconds for a stretch of blocks while loud, and for each stretch after `knob` silences the excitation. */
export function timeDecay(playing: Playing, knob: string, blocks: number, stretches: number) {
  const source = playerSource(playing);
  const stretch = () => timeBlocks(source, blocks);
  const loud = Array.from({ length: 5 }, stretch);
  source.player.setKnob(knob, 0);
  // The knob's own glide is not part of the tail.
  stretch();
  const tail = Array.from({ length: stretches }, stretch);
  return { loud, tail, voices: source.player.soundingVoices, level: Math.max(...source.samples.map(Math.abs)) };
}
