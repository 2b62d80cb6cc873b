import { hertzOf } from '../signal/pitch.ts';
import { VOICE_CONTROLS, type VoiceControl } from '../signal/sources.ts';
import { Ramp } from './ramp.ts';

const Slot = Object.fromEntries(Object.keys(VOICE_CONTROLS).map((name, index) => [name, index])) as Record<
  VoiceControl,
  number
>;

/** Held by a key, or by the pedal alone; released and ringing out; fading because the player ends it; or silent. */
export type Phase = 'held' | 'sustained' | 'released' | 'fading' | 'idle';

/** One lane of the compiled loop, and the note that it plays. */
export class Voice {
  readonly values = Float32Array.from(Object.values(VOICE_CONTROLS));
  phase: Phase = 'idle';
  channel = 0;
  key: number = VOICE_CONTROLS.pitch;
  /** Counts up with every note, so the lowest is the oldest. */
  serial = 0;
  quietSamples = 0;
  newest = false;
  trigger = false;
  leap = 0;
  /** The lane's state must be zeroed before the next sample. */
  fresh = false;
  /** `values` are out of date. */
  changed = false;
  /** In semitones. */
  readonly bend = new Ramp(0);
  readonly velocity = new Ramp(VOICE_CONTROLS.velocity);
  readonly pressure = new Ramp(0);
  readonly slide = new Ramp(0);
  readonly presence = new Ramp(0);

  constructor(readonly index: number) {
    this.values[Slot.index] = index;
  }

  get gate(): boolean {
    return this.phase === 'held' || this.phase === 'sustained';
  }

  /** Works out `values` for the coming sample. */
  advance(): void {
    const { values, bend, velocity, pressure, slide, presence } = this;
    bend.advance();
    velocity.advance();
    pressure.advance();
    slide.advance();
    presence.advance();
    if (this.phase === 'fading' && !presence.moving) this.phase = 'idle';
    const pitch = this.key + bend.value;
    values[Slot.pitch] = pitch;
    values[Slot.frequency] = hertzOf(pitch);
    // A note that takes over a sounding one dips the gate for a sample, so that envelopes restart from the gate alone.
    const dips = this.trigger && !this.fresh && values[Slot.gate] === 1;
    values[Slot.gate] = Number(this.gate && !dips);
    values[Slot.trigger] = Number(this.trigger);
    values[Slot.leap] = this.leap;
    values[Slot.velocity] = velocity.value;
    values[Slot.pressure] = pressure.value;
    values[Slot.slide] = slide.value;
    values[Slot.presence] = presence.value;
    values[Slot.newest] = this.newest ? presence.value : 0;
    const pulsing = this.trigger || this.leap !== 0;
    this.changed = pulsing || bend.moving || velocity.moving || pressure.moving || slide.moving || presence.moving;
    this.trigger = false;
    this.leap = 0;
  }
}
