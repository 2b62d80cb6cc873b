import { type Channel } from '../midi/channel.ts';
import { CHANNELS, KEYS } from '../midi/messages.ts';
import { type Expression } from './expression.ts';
import { type Voice } from './voice.ts';
import { type Voices } from './voices.ts';

/** Turns keys going down and up into voices, in poly, mono or legato fashion. */
export class Keys {
  /** For each channel and key: 0 when it is up, or else its place in the order of pressing. */
  private readonly pressed = new Float64Array(CHANNELS * KEYS);
  private readonly velocities = new Float32Array(CHANNELS * KEYS);
  private presses = 0;

  constructor(
    private readonly voices: Voices,
    private readonly channels: readonly Channel[],
    private readonly expression: Expression,
  ) {}

  press(channel: number, key: number, velocity: number): void {
    this.pressed[channel * KEYS + key] = ++this.presses;
    this.velocities[channel * KEYS + key] = velocity;
    if (this.voices.setup.mode !== 'poly') return this.playAlone(channel, key, velocity);
    for (let index = 0; index < this.voices.used; index++) {
      const voice = this.voices.all[index];
      if (!voice.gate || voice.channel !== channel || voice.key !== key) continue;
      // Two tracks that double a note strike it once.
      if (voice.due.trigger) return this.assign(this.voices.restart(voice), channel, key, velocity);
      this.voices.release(voice);
    }
    this.assign(this.voices.start(), channel, key, velocity);
  }

  lift(channel: number, key: number): void {
    this.pressed[channel * KEYS + key] = 0;
    for (let index = 0; index < this.voices.used; index++) {
      const voice = this.voices.all[index];
      if (voice.phase !== 'held' || voice.channel !== channel || voice.key !== key) continue;
      const earlier = this.voices.setup.mode === 'poly' ? -1 : this.lastPressed();
      if (earlier >= 0) this.playAlone(Math.floor(earlier / KEYS), earlier % KEYS, this.velocities[earlier]);
      else if (this.channels[channel].sustains(key)) voice.phase = 'sustained';
      else this.voices.release(voice);
    }
  }

  liftAll(channel: number): void {
    this.pressed.fill(0, channel * KEYS, (channel + 1) * KEYS);
    for (let index = 0; index < this.voices.used; index++) {
      const voice = this.voices.all[index];
      if (voice.channel === channel) this.lift(channel, voice.key);
    }
  }

  /** The sostenuto pedal goes down. */
  catchHeld(channel: Channel): void {
    for (let key = 0; key < KEYS; key++) channel.caught[key] = Number(this.pressed[channel.number * KEYS + key] > 0);
  }

  /** Ends the notes that only a pedal was holding, if it is up. */
  followPedals(): void {
    for (let index = 0; index < this.voices.used; index++) {
      const voice = this.voices.all[index];
      const isFree = voice.phase === 'sustained' && voice.strikeSamples === 0;
      if (isFree && !this.channels[voice.channel].sustains(voice.key)) this.voices.release(voice);
    }
  }

  private lastPressed(): number {
    let last = -1;
    for (let index = 0; index < this.pressed.length; index++) {
      if (this.pressed[index] > (last < 0 ? 0 : this.pressed[last])) last = index;
    }
    return last;
  }

  /** Mono restarts the envelopes and glides at every note. Legato glides only between joined notes, with no restart. */
  private playAlone(channel: number, key: number, velocity: number): void {
    const voice = this.voices.all[0];
    const legato = this.voices.setup.mode === 'legato';
    const joined = legato && voice.gate && voice.strikeSamples === 0;
    if (legato ? joined : voice.phase !== 'idle') voice.due.leap += voice.key - key;
    if (joined) this.voices.touch(voice).phase = 'held';
    else this.voices.restart(voice);
    this.assign(voice, channel, key, joined ? voice.controls.velocity.target : velocity);
  }

  private assign(voice: Voice, channel: number, key: number, velocity: number): void {
    voice.channel = channel;
    voice.setKey(key);
    voice.controls.velocity.moveTo(velocity, voice.fresh ? 0 : this.voices.smoothing);
    voice.own.pressure = this.channels[channel].pressure;
    this.expression.follow(voice);
  }
}
