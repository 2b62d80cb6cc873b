import { KNOB_SECONDS } from '../program/timing.ts';
import { type Instance } from '../wasm/instance.ts';
import { Ramp } from './ramp.ts';

interface Knob {
  readonly name: string;
  readonly ramp: Ramp;
  /** Where it was last set, which a learnt controller may have moved it from. */
  home: number;
  listed: boolean;
}

/** The shared controls. They outlive any one program, so that a turn in progress carries on across an edit. */
export class Knobs {
  private readonly byName = new Map<string, Knob>();
  /** Some knob has jumped. */
  jumps = false;
  /** The first `count` are on their way to a new value. The array never shrinks, so it never has to grow again. */
  private readonly turning: Knob[] = [];
  private count = 0;
  private readonly smoothing: number;

  constructor(sampleRate: number) {
    this.smoothing = Math.round(KNOB_SECONDS * sampleRate);
  }

  get moving(): boolean {
    return this.count > 0;
  }

  /** A knob that has no value yet starts at this one. */
  set(name: string, value: number, smooth: boolean): void {
    if (!Number.isFinite(value)) return;
    let knob = this.byName.get(name);
    if (!knob) {
      this.byName.set(name, (knob = { name, ramp: new Ramp(NaN), home: value, listed: false }));
      smooth = false;
    }
    knob.home = value;
    this.turn(knob, value, smooth);
  }

  /** Turns a knob until `giveBack`. */
  borrow(name: string, value: number): void {
    const knob = this.byName.get(name);
    if (knob) this.turn(knob, value, true);
  }

  giveBack(name: string): void {
    const knob = this.byName.get(name);
    if (knob) this.turn(knob, knob.home, true);
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  forgetExcept(keep: (name: string) => boolean): void {
    for (const name of this.byName.keys()) if (!keep(name)) this.byName.delete(name);
  }

  writeAll(instance: Instance): void {
    for (const { name, ramp } of this.byName.values()) instance.controls.get(name)?.set(ramp.value);
  }

  /** Moves on by one sample. */
  advance(instances: readonly Instance[]): void {
    for (let index = 0; index < this.count; index++) {
      const { name, ramp } = this.turning[index];
      ramp.advance();
      for (let each = 0; each < instances.length; each++) instances[each].controls.get(name)?.set(ramp.value);
    }
    this.jumps = false;
    this.dropArrived();
  }

  /** Moves on over some samples of the block, in which nothing jumps. */
  trace(instance: Instance, start: number, end: number): void {
    for (let index = 0; index < this.count; index++) {
      const { name, ramp } = this.turning[index];
      const control = instance.controls.get(name);
      if (control) control.trace(ramp, start, end);
      else ramp.advance(end - start);
    }
    this.dropArrived();
  }

  private turn(knob: Knob, value: number, smooth: boolean): void {
    if (knob.ramp.target === value) return;
    knob.ramp.moveTo(value, smooth ? this.smoothing : 0);
    this.jumps ||= !smooth;
    if (!knob.listed) this.turning[this.count++] = knob;
    knob.listed = true;
  }

  private dropArrived(): void {
    let stillTurning = 0;
    for (let index = 0; index < this.count; index++) {
      const knob = this.turning[index];
      knob.listed = knob.ramp.moving;
      if (knob.listed) this.turning[stillTurning++] = knob;
    }
    this.count = stillTurning;
  }
}
