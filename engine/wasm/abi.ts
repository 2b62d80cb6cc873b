// What a generated module and the instance that runs it agree on.

export const LANES = 4;
export const VECTOR_BYTES = 16;

export const pagesFor = (bytes: number): number => Math.ceil(bytes / 65536);

/** At this address: the address of a lone sounding voice's lane. */
export const LONE_VOICE = 0;
/** From this one: the address of each sounding vector of voices, then 0. */
export const ACTIVE_LIST = 4;

export interface ModuleExports {
  /** Recomputes what depends on shared controls alone. */
  update(): void;
  /** Recomputes what depends on those and on the sounding voices' controls. */
  updateVoices(): void;
  /** Computes samples `start` up to `end` of the block; there must be at least one. */
  process(start: number, end: number): void;
  /** The same, faster, for a multiple of four samples while just one voice sounds. Absent without voices, or if too large. */
  processAlone?(start: number, end: number): void;
  /** Flushes negligible state, and returns non-zero if any guard is out of bounds. */
  settle(): number;
  /** Zeroes what is not finite between two addresses, a vector at a time. Returns non-zero if there was any. */
  clean(start: number, end: number): number;
}
