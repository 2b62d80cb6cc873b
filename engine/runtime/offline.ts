import { BLOCK, type Program } from '../wasm/program.ts';
import { Status } from './channel.ts';
import { Player } from './player.ts';
import { type TimedMessage } from './timeline.ts';

const CHUNK = 64 * BLOCK;

export interface Performance {
  readonly seconds: number;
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

/** Renders piece by piece, with no limiter and no fade. Each piece is overwritten by the next. */
export function* renderChunks(program: Program, performance: Performance): Generator<Rendering> {
  const { seconds, notes = [], messages = [], input = [] } = performance;
  const player = new Player(program.sampleRate);
  player.load(program);
  player.send(notes.map((note) => ({ time: 0, status: Status.noteOn, first: note, second: 127 })));
  player.playSequence(messages);
  const frames = Math.round(seconds * program.sampleRate);
  const outputs = [new Float32Array(CHUNK), new Float32Array(CHUNK)];
  const inputs = input.map(() => new Float32Array(CHUNK));
  for (let done = 0; done < frames; done += CHUNK) {
    const [left, right] = outputs.map((channel) => channel.subarray(0, Math.min(CHUNK, frames - done)));
    inputs.forEach((channel, index) => channel.fill(0).set(input[index].subarray(done, done + CHUNK)));
    player.render([left, right], inputs);
    yield { left, right, fault: player.takeFault() };
  }
}

export function renderProgram(program: Program, performance: Performance): Rendering {
  const frames = Math.round(performance.seconds * program.sampleRate);
  const [left, right] = [new Float32Array(frames), new Float32Array(frames)];
  let fault: string | undefined;
  let done = 0;
  for (const chunk of renderChunks(program, performance)) {
    left.set(chunk.left, done);
    right.set(chunk.right, done);
    fault ??= chunk.fault;
    done += chunk.left.length;
  }
  return { left, right, fault };
}
