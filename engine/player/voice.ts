import { VOICE_CONTROLS, type VoiceControl } from '../signal/sources.ts';
import { type Instance } from '../wasm/instance.ts';
import { FrequencyRamp } from './frequency-ramp.ts';
import { Ramp } from './ramp.ts';

/** Held by a key, or by a pedal alone; released and ringing out; fading because the player ends it; or silent. */
export type Phase = 'held' | 'sustained' | 'released' | 'fading' | 'idle';

/** Many samples. Infinity would turn the player's counters into slow floats. */
export const NEVER = 2 ** 29;

/** One lane of the compiled loop, and the note that it plays. */
export class Voice {
  phase: Phase = 'idle';
  channel = 0;
  key: number = VOICE_CONTROLS.pitch;
  /** Counts up with every note, so the lowest is the oldest. */
  serial = 0;
  quietSamples = 0;
  /** Samples until a note that ended as it began is released. */
  strikeSamples = 0;
  /** Something has jumped, or must at the next sample. */
  jumps = false;
  /** The lane's state must be zeroed before the next sample. */
  fresh = false;
  /** The sample of the block that its ramps have reached, while they are being traced. */
  traced = 0;
  /** Pulses that are due at the next sample. */
  readonly due = { trigger: false, leap: 0 };
  /** What its own channel has given it. In an MPE zone, the master's comes on top. */
  readonly own = { semitones: 0, pressure: 0, slide: 0, gain: 1 };
  readonly controls = {
    frequency: new FrequencyRamp(VOICE_CONTROLS.frequency),
    pitch: new Ramp(VOICE_CONTROLS.pitch),
    gate: new Ramp(0),
    trigger: new Ramp(0),
    leap: new Ramp(0),
    velocity: new Ramp(VOICE_CONTROLS.velocity),
    pressure: new Ramp(0),
    slide: new Ramp(0),
    index: new Ramp(0),
    presence: new Ramp(0),
    newest: new Ramp(0),
  } satisfies Record<VoiceControl, Ramp>;
  /** In the order of `VOICE_CONTROLS`. */
  readonly ramps: Ramp[] = (Object.keys(VOICE_CONTROLS) as VoiceControl[]).map((name) => this.controls[name]);

  constructor(readonly index: number) {
    this.controls.index.moveTo(index);
  }

  get gate(): boolean {
    return this.phase === 'held' || this.phase === 'sustained';
  }

  get moving(): boolean {
    for (let slot = 0; slot < this.ramps.length; slot++) if (this.ramps[slot].moving) return true;
    return this.strikeSamples > 0;
  }

  /** How many samples may pass before something jumps. */
  get smoothSamples(): number {
    if (this.jumps) return 0;
    if (this.phase === 'fading') return Math.max(0, this.controls.presence.remaining - 1);
    return this.strikeSamples > 0 ? this.strikeSamples - 1 : NEVER;
  }

  /** A bend that is under way goes on from the new key. */
  setKey(key: number): void {
    const { pitch, frequency } = this.controls;
    pitch.shift(key - this.key);
    frequency.follow(pitch);
    this.key = key;
  }

  bendTo(semitones: number, samples: number): void {
    const { pitch, frequency } = this.controls;
    if (samples > 0 && pitch.target === this.key + semitones) return;
    pitch.moveTo(this.key + semitones, samples);
    frequency.follow(pitch);
  }

  /** Moves on to a sample of the block, and writes the controls' values on the way. */
  trace(instance: Instance, end: number): void {
    const { ramps, traced } = this;
    for (let slot = 0; slot < ramps.length; slot++) {
      if (!ramps[slot].moving) continue;
      const control = instance.voiceControl(this.index, slot);
      if (control) control.trace(ramps[slot], traced, end);
      else ramps[slot].advance(end - traced);
    }
    if (this.strikeSamples > 0) this.strikeSamples -= end - traced;
    this.traced = end;
  }

  /** Works out the controls for the coming sample. */
  advance(): void {
    const { due, ramps } = this;
    const { gate, trigger, leap, presence } = this.controls;
    for (let slot = 0; slot < ramps.length; slot++) ramps[slot].advance();
    if (this.phase === 'fading' && !presence.moving) this.phase = 'idle';
    // A note that takes over a sounding one dips the gate for a sample, so that envelopes restart from the gate alone.
    const dips = due.trigger && !this.fresh && gate.value === 1;
    gate.moveTo(Number(this.gate && !dips));
    trigger.moveTo(Number(due.trigger));
    leap.moveTo(due.leap);
    this.jumps = due.trigger || due.leap !== 0;
    due.trigger = false;
    due.leap = 0;
  }
}
