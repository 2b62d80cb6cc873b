import { BLOCK } from '../program/limits.ts';
import { type ControlPlace } from '../program/program.ts';
import { LANES } from './abi.ts';

/** A value on its way somewhere. */
export interface Curve {
  readonly value: number;
  /** Advances by so many samples, and writes each one's value. */
  trace(into: Float32Array, at: number, stride: number, samples: number): void;
}

/** What has happened to an instance's controls since it last computed. */
export class ControlChanges {
  /** These count up, so that each set of loops can tell whether it is up to date. */
  shared = 1;
  perVoice = 1;
  hasMoved = false;
  /** The first `count` have tracks that do not just hold their value. */
  private readonly uneven: Control[] = [];
  private count = 0;

  list(control: Control): void {
    this.uneven[this.count++] = control;
  }

  /** Makes every track good up to the sample `end`. */
  completeTracks(end: number): void {
    let stillUneven = 0;
    for (let index = 0; index < this.count; index++) {
      if (this.uneven[index].completeTrack(end)) this.uneven[stillUneven++] = this.uneven[index];
    }
    this.count = stillUneven;
    this.hasMoved = false;
  }
}

/** One knob, or one control of one voice, in an instance's memory: its value, and its track for when it moves. */
export class Control {
  private readonly at: number;
  private readonly track: number;
  private readonly perVoice: boolean;
  /** The sample up to which the track has been written for the coming call. */
  private traced = 0;
  private isListed = false;

  /** `base` is the index of the voice's lane, or 0. */
  constructor(
    private readonly floats: Float32Array,
    private readonly changes: ControlChanges,
    { address, track, perVoice, initial }: ControlPlace,
    base = 0,
  ) {
    this.at = base + address / 4;
    this.track = track === undefined ? -1 : base + track / 4;
    this.perVoice = perVoice;
    this.store(initial);
  }

  set(value: number): void {
    if (Math.fround(value) !== this.floats[this.at]) this.store(value);
  }

  trace(curve: Curve, start: number, end: number): void {
    const stride = this.perVoice ? LANES : 1;
    // One that is not listed has its value all along its track.
    if (this.isListed) this.hold(start);
    curve.trace(this.floats, this.track + start * stride, stride, end - start);
    this.traced = end;
    this.store(curve.value);
    this.changes.hasMoved = true;
  }

  /** Returns whether the track is still uneven. */
  completeTrack(end: number): boolean {
    this.isListed = this.traced > 0;
    this.hold(this.isListed ? end : BLOCK);
    this.traced = 0;
    return this.isListed;
  }

  private store(value: number): void {
    const { floats, at, changes } = this;
    for (let lane = 0; lane < (this.perVoice ? 1 : LANES); lane++) floats[at + lane] = value;
    if (this.perVoice) changes.perVoice++;
    else changes.shared++;
    if (this.isListed || this.track < 0) return;
    this.isListed = true;
    changes.list(this);
  }

  private hold(end: number): void {
    const { floats, track } = this;
    const stride = this.perVoice ? LANES : 1;
    const value = floats[this.at];
    for (let sample = this.traced; sample < end; sample++) floats[track + sample * stride] = value;
  }
}
