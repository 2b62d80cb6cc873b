import { type Repeat } from '../player/timeline.ts';
import { type Program } from '../program/program.ts';
import { type TimedMessage } from '../midi/messages.ts';

export const PROCESSOR_NAME = 'sideband';
export const RECORDER_NAME = 'sideband-recorder';
/** The worklet's second output carries the patch's own left and right, then its probes. 32 is Web Audio's limit. */
export const MONITOR_CHANNELS = 32;

export type KnobValues = ReadonlyMap<string, number>;

export type Command =
  /** Comes just before its program, and apart from it, because some browsers drop a message that holds a module. */
  | { readonly type: 'module'; readonly serial: number; readonly module: WebAssembly.Module }
  /** Its `knobs` stand elsewhere than it was compiled with. One that a later serial number has overtaken is dropped. */
  | { readonly type: 'program'; readonly serial: number; readonly program: Program; readonly knobs?: KnobValues }
  /** It outlasts the arrival of a program whose serial number had been given out by then. */
  | { readonly type: 'knob'; readonly serial: number; readonly name: string; readonly value: number }
  /** Another thread will send programs on this port. */
  | { readonly type: 'port'; readonly port: MessagePort }
  | { readonly type: 'midi'; readonly messages: readonly TimedMessage[] }
  | { readonly type: 'sequence'; readonly messages: readonly TimedMessage[]; readonly repeat?: Repeat }
  | { readonly type: 'volume'; readonly volume: number }
  | { readonly type: 'panic' }
  | { readonly type: 'report' };

export function postProgram(
  port: MessagePort,
  command: Omit<Extract<Command, { type: 'program' }>, 'type'>,
  module: WebAssembly.Module | undefined,
): void {
  try {
    if (module) port.postMessage({ type: 'module', serial: command.serial, module } satisfies Command);
  } catch {
    // The program carries its bytes, and the worklet compiles those.
  }
  port.postMessage({ type: 'program', ...command } satisfies Command);
}

export interface RecordedPiece {
  readonly left: Float32Array;
  readonly right: Float32Array;
  /** Set on the last piece: how many of its frames count. */
  readonly lastFrames?: number;
}

/** The worklet speaks only when asked, since posting a message from the audio callback would allocate. */
export interface Report {
  /** The number of the last program taken in. */
  readonly serial: number;
  /** The share of real time spent computing since the last report. */
  readonly load: number;
  readonly voices: number;
  readonly sequencePlaying: boolean;
  /** The path of a node that blew up; empty if the sound overflowed with no node to blame. */
  readonly fault: string | undefined;
  /** Why a command failed. */
  readonly error: string | undefined;
}
