import { type Channel } from '../midi/channel.ts';
import { Controller } from '../midi/messages.ts';
import { type Controllers } from './controllers.ts';
import { type Voice } from './voice.ts';
import { type Voices } from './voices.ts';

/** Carries each channel's bend, tuning, pressure, slide and volume to its notes, and a master's to its whole zone. */
export class Expression {
  constructor(
    private readonly voices: Voices,
    private readonly channels: readonly Channel[],
    private readonly controllers: Controllers,
  ) {}

  /** A key of −1 means all of the channel's. */
  press(channel: Channel, pressure: number, key: number): void {
    for (let index = 0; index < this.voices.used; index++) {
      const voice = this.voices.all[index];
      const own = this.channels[voice.channel];
      const isMeant = key < 0 ? own === channel : voice.key === key && own.follows(channel);
      if (isMeant && voice.gate && !this.hasLeft(voice)) voice.own.pressure = pressure;
    }
  }

  /** For the notes that a channel reaches, or for all. */
  followAll(channel?: Channel): void {
    for (let index = 0; index < this.voices.used; index++) {
      const voice = this.voices.all[index];
      if (voice.phase !== 'idle' && (!channel || this.channels[voice.channel].follows(channel))) this.follow(voice);
    }
  }

  follow(voice: Voice): void {
    const { own, controls } = voice;
    const channel = this.channels[voice.channel];
    const { master } = channel;
    if (!this.hasLeft(voice)) {
      own.semitones = channel.semitones;
      own.slide = channel.slide;
      own.gain = this.gainOf(channel);
    }
    this.voices.catchUp(voice);
    const samples = voice.fresh ? 0 : this.voices.smoothing;
    voice.bendTo(own.semitones + (master?.semitones ?? 0), samples);
    controls.slide.moveTo(Math.min(1, own.slide + (master?.slide ?? 0)), samples);
    if (voice.gate) controls.pressure.moveTo(Math.min(1, own.pressure + (master?.pressure ?? 0)), samples);
    if (voice.phase !== 'fading') controls.presence.moveTo(own.gain * (master ? this.gainOf(master) : 1), samples);
    this.voices.moving ||= voice.moving;
  }

  /** In MPE a channel soon belongs to another finger, whose gestures must not reach this note's tail. */
  private hasLeft(voice: Voice): boolean {
    return this.channels[voice.channel].master !== undefined && voice.phase !== 'held' && !voice.fresh;
  }

  private gainOf(channel: Channel): number {
    const { volume, expression } = Controller;
    const { controllers } = this;
    return (
      (controllers.uses(volume) ? 1 : channel.gainOf(volume)) *
      (controllers.uses(expression) ? 1 : channel.gainOf(expression))
    );
  }
}
