import { type Program } from '../program/program.ts';
import { BLOCK } from '../program/limits.ts';
import { Status, type TimedMessage } from '../midi/messages.ts';
import { Player } from './player.ts';
import { SILENCE } from '../program/timing.ts';

const CHUNK = 32 * BLOCK;
const TAIL_SILENCE_SECONDS = 0.25;
/** For a patch that never falls silent. */
export const LONGEST_TAIL_SECONDS = 30;

export interface Performance {
  readonly seconds: number;
  /** Goes on after `seconds` until the sound has died away. */
  readonly tail?: boolean;
  /** MIDI note numbers, held throughout at full velocity. */
  readonly notes?: readonly number[];
  readonly messages?: readonly TimedMessage[];
  /** One or two channels at the program's sample rate, for `input` nodes. Silence follows their end. */
  readonly input?: readonly Float32Array[];
}

export interface Stereo {
  readonly left: Float32Array;
  readonly right: Float32Array;
}

export interface Rendering extends Stereo {
  /** The first node that blew up. Its samples that were not finite are 0. */
  readonly fault: string | undefined;
}

/** The most that a render can last. */
export function longestSeconds({ seconds, tail }: Performance): number {
  return seconds + (tail ? LONGEST_TAIL_SECONDS : 0);
}

function* renderEverything(program: Program, performance: Performance): Generator<Rendering> {
  const { notes = [], messages = [], input = [] } = performance;
  const player = new Player(program.sampleRate);
  player.load(program);
  player.send(notes.map((note) => ({ time: 0, status: Status.noteOn, first: note, second: 127 })));
  player.send(messages);
  const frames = Math.round(longestSeconds(performance) * program.sampleRate);
  const inputs = input.map(() => new Float32Array(CHUNK));
  for (let done = 0; done < frames; done += CHUNK) {
    const [left, right] = [0, 1].map(() => new Float32Array(Math.min(CHUNK, frames - done)));
    inputs.forEach((channel, index) => channel.fill(0).set(input[index].subarray(done, done + CHUNK)));
    player.render([left, right], inputs);
    yield { left, right, fault: player.takeFault() };
  }
}

/** Renders piece by piece, in constant memory, with no limiter and no fade. */
export function* renderChunks(program: Program, performance: Performance): Generator<Rendering> {
  const { sampleRate, voiceMemory, sharedMemory } = program;
  const isAudible = (sample: number): boolean => Math.abs(sample) > SILENCE;
  // An echo may yet follow a silence, so silence is held back until it has outlasted every delay line.
  const patience = TAIL_SILENCE_SECONDS * sampleRate + voiceMemory + sharedMemory;
  const heldBack: Rendering[] = [];
  let done = 0;
  for (const chunk of renderEverything(program, performance)) {
    heldBack.push(chunk);
    const isWanted = done < Math.max(1, performance.seconds * sampleRate);
    if (isWanted || chunk.left.some(isAudible) || chunk.right.some(isAudible)) yield* heldBack.splice(0);
    else if (heldBack.length * CHUNK > patience) return;
    done += CHUNK;
  }
}

export function renderProgram(program: Program, performance: Performance): Rendering {
  const frames = Math.round(longestSeconds(performance) * program.sampleRate);
  const [left, right] = [new Float32Array(frames), new Float32Array(frames)];
  let fault: string | undefined;
  let done = 0;
  for (const chunk of renderChunks(program, performance)) {
    left.set(chunk.left, done);
    right.set(chunk.right, done);
    fault ??= chunk.fault;
    done += chunk.left.length;
  }
  return { left: left.subarray(0, done), right: right.subarray(0, done), fault };
}
