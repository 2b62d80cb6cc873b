// What a generated module and the instance that runs it agree on.
import { BLOCK } from '../program/limits.ts';

export const LANES = 4;
export const VECTOR_BYTES = 16;

/** A block has so many control points, of which the last is its last sample, and a spot check before each. */
export const CONTROL_POINTS = 8;
export const BUFFER_ENTRIES = BLOCK + 2 * CONTROL_POINTS;

export const LANE_TYPES = { f32: Float32Array, i32: Int32Array, f64: Float64Array };
export type LaneType = keyof typeof LANE_TYPES;

export const powerOfTwoFrom = (least: number): number => Math.max(LANES, 2 ** Math.ceil(Math.log2(least)));
/** A delay line has room for a block of writes to run ahead of its taps. */
export const capacityFor = (reach: number, writes: number): number => powerOfTwoFrom(reach + writes * BLOCK);

export const pagesFor = (bytes: number): number => Math.ceil(bytes / 65536);

/** At this address: the address of a lone sounding voice's lane. */
export const LONE_VOICE = 0;
/** From this one: the address of each sounding vector of voices, then 0. */
export const ACTIVE_LIST = 4;

/** One schedule's functions. Those for moving controls have `MOVING` after their names. */
export interface Loops {
  /** Recomputes what depends on shared controls alone. */
  update(): void;
  /** Recomputes what depends on those and on the sounding voices' controls. */
  updateVoices(): void;
  /** Computes samples `start` up to `end` of the block; there must be at least one. */
  process(start: number, end: number): void;
  /** The same, faster, for a multiple of four samples while just one voice sounds. Absent without voices, or if too large. */
  processAlone?(start: number, end: number): void;
}

export const MOVING = 'Moving';

export interface ModuleExports extends Loops {
  /** Flushes negligible state, and returns non-zero if any guard is out of bounds. */
  settle(): number;
  /** Zeroes what is not finite between two addresses, a vector at a time. Returns non-zero if there was any. */
  clean(start: number, end: number): number;
}
