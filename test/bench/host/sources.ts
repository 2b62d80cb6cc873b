// Things that compute one block at a time, in Node or in a page.
import { Player } from '../../../engine/player/player.ts';
import { BLOCK } from '../../../engine/program/limits.ts';
import { compilePatch, liveSettings } from '../../../patches/build/build.ts';
import { type Patch } from '../../../patches/format/patch.ts';
import { GESTURES, openingOf } from '../../support/gestures.ts';
import { controlsAt, RATE } from '../workloads.ts';

export interface Source {
  readonly samples: Float32Array | Float64Array;
  next(): void;
}

export interface Playing {
  readonly patch: Patch;
  readonly notes?: readonly number[];
  /** The only knobs that can be turned; by default all can, as in the editor. */
  readonly live?: readonly string[];
  /** A knob that is set anew about 60 times a second, as by a drag. */
  readonly turning?: string;
  /** Nothing is interpolated. */
  readonly exact?: boolean;
  /** MIDI that goes on all the while. */
  readonly gesture?: keyof typeof GESTURES;
}

const BLOCKS_A_FRAME = 6;

export function compileLive({ patch, live, exact }: Playing) {
  const isLive = (knob: string) => live?.includes(knob) ?? true;
  return compilePatch(patch, { ...liveSettings(RATE), isLive, interpolated: !exact }).program;
}

export function playerSource(playing: Playing, program = compileLive(playing)) {
  const { notes = [], turning, gesture } = playing;
  if (turning && !program.controls.has(turning)) throw new Error(`The patch has no knob ${turning}.`);
  const player = new Player(RATE);
  player.load(program);
  player.send(openingOf(gesture, notes));
  if (gesture) player.playSequence([], { messages: GESTURES[gesture](notes), start: 0, seconds: 1 });
  const channels = [new Float32Array(BLOCK), new Float32Array(BLOCK)];
  return {
    player,
    samples: channels[0],
    next() {
      if (turning && player.clock % (BLOCKS_A_FRAME * BLOCK) === 0) {
        player.setKnob(turning, controlsAt(player.clock / RATE).sweep);
      }
      player.render(channels);
    },
  };
}

export interface FaustModule {
  readonly bytes: readonly number[];
  /** Where the program's own memory ends. */
  readonly size: number;
  readonly double: boolean;
  /** For each instance, the addresses and values of the sliders to set at the start. */
  readonly instances: readonly (readonly [number, number])[][];
  /** The addresses of the sliders to move before each block, if any. */
  readonly sliders?: { readonly vibrato: number; readonly sweep: number };
}

/** Calls the module directly, which spares it the cost of Faust's own wrapper. */
export function faustSource({ bytes, size, double, instances, sliders }: FaustModule): Source {
  const module = new WebAssembly.Module(Uint8Array.from(bytes));
  // Its imports are C's names for the functions of Math, such as _sinf and _max_f.
  const mathFor = (name: string) => Math[name.slice(1).replace(/_?f?$/, '')];
  const env = Object.fromEntries(WebAssembly.Module.imports(module).map(({ name }) => [name, mathFor(name)]));
  const Samples = double ? Float64Array : Float32Array;
  const outputs = 16 * Math.ceil(size / 16);
  const running = instances.map((settings) => {
    const { memory, init, compute, setParamValue } = new WebAssembly.Instance(module, { env }).exports;
    memory.grow(1);
    init(0, RATE);
    for (const [address, value] of settings) setParamValue(0, address, value);
    new Int32Array(memory.buffer, outputs)[0] = outputs + 16;
    return { compute, setParamValue, samples: new Samples(memory.buffer, outputs + 16, BLOCK) };
  });
  const mix = running[0].samples;
  let blocks = 0;
  return {
    samples: mix,
    next() {
      const controls = sliders && controlsAt(((blocks++ + 0.5) * BLOCK) / RATE);
      for (const { compute, setParamValue, samples } of running) {
        if (controls) {
          setParamValue(0, sliders.vibrato, controls.vibrato);
          setParamValue(0, sliders.sweep, controls.sweep);
        }
        compute(0, BLOCK, 0, outputs);
        if (samples !== mix) for (let index = 0; index < BLOCK; index++) mix[index] += samples[index];
      }
    },
  };
}

export function timeBlocks(source: Source, blocks: number) {
  const started = performance.now();
  for (let block = 0; block < blocks; block++) source.next();
  return performance.now() - started;
}
