import { type Instance } from '../wasm/instance.ts';
import { Ramp } from './ramp.ts';

const SMOOTHING_SECONDS = 0.02;

interface Knob {
  readonly name: string;
  readonly ramp: Ramp;
  listed: boolean;
}

/** The shared controls. They outlive any one program, so that a turn in progress carries on across an edit. */
export class Knobs {
  private readonly byName = new Map<string, Knob>();
  /** The first `count` are on their way to a new value. The array never shrinks, so it never has to grow again. */
  private readonly turning: Knob[] = [];
  private count = 0;
  private readonly smoothing: number;

  constructor(sampleRate: number) {
    this.smoothing = Math.round(SMOOTHING_SECONDS * sampleRate);
  }

  get moving(): boolean {
    return this.count > 0;
  }

  /** A knob that has no value yet starts at this one. */
  set(name: string, value: number, smooth: boolean): void {
    if (!Number.isFinite(value)) return;
    let knob = this.byName.get(name);
    if (knob?.ramp.target === value) return;
    if (!knob) this.byName.set(name, (knob = { name, ramp: new Ramp(value), listed: false }));
    knob.ramp.moveTo(value, smooth ? this.smoothing : 0);
    if (!knob.listed) this.turning[this.count++] = knob;
    knob.listed = true;
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  forgetExcept(keep: (name: string) => boolean): void {
    for (const name of this.byName.keys()) if (!keep(name)) this.byName.delete(name);
  }

  writeAll(instance: Instance): void {
    for (const { name, ramp } of this.byName.values()) instance.setControl(name, ramp.value);
  }

  /** Moves on by one sample. */
  advance(instances: readonly Instance[]): void {
    let stillTurning = 0;
    for (let index = 0; index < this.count; index++) {
      const knob = this.turning[index];
      knob.ramp.advance();
      for (let each = 0; each < instances.length; each++) instances[each].setControl(knob.name, knob.ramp.value);
      knob.listed = knob.ramp.moving;
      if (knob.listed) this.turning[stillTurning++] = knob;
    }
    this.count = stillTurning;
  }
}
