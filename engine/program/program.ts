import { type ProgramSettings } from './settings.ts';

/** A byte address, or for a per-voice value an offset into each vector of voices. */
export interface Place {
  readonly address: number;
  readonly perVoice: boolean;
}

export interface ControlPlace extends Place {
  readonly initial: number;
  /** Where its value for each sample of the block goes while it moves, if the program can follow that. */
  readonly track?: number;
}

/** A knob that a MIDI controller turns. */
export interface LearntKnob {
  readonly controller: number;
  readonly knob: string;
  /** For each of the controller's 128 steps. */
  readonly values: readonly number[];
}

/** Memory that is carried over to the next program. */
export interface Cell extends Place {
  readonly bytes: number;
}

/** A vector that shows whether something blew up. Trouble in one that `sticks` is a fault by itself. */
export interface Guard extends Place {
  readonly owner: string;
  readonly sticks: boolean;
}

/** A compiled patch: its code, and where things are in its memory. It is plain data, so it can be posted to a worklet. */
export interface Program extends ProgramSettings {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly memoryBytes: number;
  /** How many of the `bytes` are tables, such as sounds. */
  readonly tableBytes: number;
  /** Addresses of one block of samples each. */
  readonly outputs: ReadonlyMap<string, number>;
  /** Empty if no input is used. */
  readonly inputs: readonly number[];
  readonly controls: ReadonlyMap<string, ControlPlace>;
  readonly voiceControls: ReadonlyMap<string, ControlPlace>;
  readonly learnt: readonly LearntKnob[];
  /** The transport's, in beats a minute, until a host or a MIDI clock gives another. */
  readonly tempo?: number;
  readonly cells: ReadonlyMap<string, Cell>;
  /** Upstream first. */
  readonly checks: readonly Guard[];
  /** The address of each vector of voices; empty if nothing is per voice. */
  readonly groups: readonly number[];
  /** Where a vector of voices keeps its loudest sample since the player last looked. */
  readonly peakOffset: number;
  /** The longest per-voice delay line, in samples: how long a silent voice may still have something to say. */
  readonly voiceMemory: number;
  /** The same for the shared delay lines. */
  readonly sharedMemory: number;
  /** Whether what is heard depends on a voice's gate or trigger. If not, the player ends released notes itself. */
  readonly gated: boolean;
  /** Vector instructions of arithmetic. */
  readonly operations: { readonly perSample: number; readonly perUpdate: number };
}
