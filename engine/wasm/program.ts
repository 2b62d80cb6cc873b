/** The most samples that one call of a module's `process` may span. */
export const BLOCK = 128;
export const LANES = 4;
export const VECTOR_BYTES = 16;
export const MOST_VOICES = 64;

export const pagesFor = (bytes: number): number => Math.ceil(bytes / 65536);

/** State beyond this has run away, and state below the other is flushed before it turns denormal and slow. */
export const RUNAWAY = 1e12;
export const NEGLIGIBLE = 1e-20;

/** At this address: the address of a lone sounding voice's lane. */
export const LONE_VOICE = 0;
/** From this one: the address of each sounding vector of voices, then 0. */
export const ACTIVE_LIST = 4;

/** A stolen voice fades out in its own lane while the new note starts in one of these. */
export const SPARE_VOICES = LANES;

export const VOICE_MODES = ['poly', 'mono', 'legato'] as const;
export type VoiceMode = (typeof VOICE_MODES)[number];

export interface ProgramSettings {
  readonly sampleRate: number;
  readonly voices: number;
  readonly mode: VoiceMode;
  /** Use the multiply-add of relaxed SIMD, which is faster and rounds a little differently. */
  readonly relaxed?: boolean;
  /**
   * Compute the costly functions of gradual signals at every 16th sample, in blocks where straight lines between
   * those are good to about −100 dB. Samples then depend, by that much, on where blocks are split.
   */
  readonly interpolated?: boolean;
  /** Make the module small, at some cost in speed. It gives the same bits. */
  readonly compact?: boolean;
}

/** A byte address, or for a per-voice value an offset into each vector of voices. */
export interface Place {
  readonly address: number;
  readonly perVoice: boolean;
}

export interface ControlPlace extends Place {
  readonly initial: number;
}

/** Memory that is carried over to the next program. */
export interface Cell extends Place {
  readonly bytes: number;
}

/** A vector that shows whether something blew up. Trouble in one that `sticks` is a fault by itself. */
export interface Check extends Place {
  readonly owner: string;
  readonly sticks: boolean;
}

/** A compiled patch. It is plain data, so it can be posted to a worklet. */
export interface Program extends ProgramSettings {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly memoryBytes: number;
  /** Addresses of one block of samples each. */
  readonly outputs: ReadonlyMap<string, number>;
  /** Empty if no input is used. */
  readonly inputs: readonly number[];
  readonly controls: ReadonlyMap<string, ControlPlace>;
  readonly voiceControls: ReadonlyMap<string, ControlPlace>;
  readonly cells: ReadonlyMap<string, Cell>;
  /** Upstream first. */
  readonly checks: readonly Check[];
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

export interface ModuleExports {
  /** Recomputes what depends on shared controls alone. */
  update(): void;
  /** Recomputes what depends on those and on the sounding voices' controls. */
  updateVoices(): void;
  /** Computes samples `start` up to `end` of the block; there must be at least one. */
  process(start: number, end: number): void;
  /** The same, faster, for a multiple of four samples while just one voice sounds. Absent without voices, or if too large. */
  processAlone?(start: number, end: number): void;
  /** Flushes negligible state, and returns non-zero if any check is out of bounds. */
  settle(): number;
  /** Zeroes what is not finite between two addresses, a vector at a time. Returns non-zero if there was any. */
  clean(start: number, end: number): number;
}
