import { controllerName } from '../signal/sources.ts';
import { Channel, DEFAULT_BEND_RANGE } from '../midi/channel.ts';
import { CHANNELS, Controller, Parameter, Status } from '../midi/messages.ts';
import { Keys } from './keys.ts';
import { type Knobs } from './knobs.ts';
import { type Voices } from './voices.ts';

const MPE_BEND_RANGE = 48;
const BEND_CENTRE = 0x2000;

export const CONTROLLER_NAMES = Array.from({ length: 128 }, (_, controller) => controllerName(controller));

/** Acts on MIDI channel messages. Bend, pressure and slide reach the notes of their own channel, as MPE needs. */
export class MidiReceiver {
  private readonly channels = Array.from({ length: CHANNELS }, () => new Channel());
  private readonly keys: Keys;

  constructor(
    private readonly voices: Voices,
    private readonly knobs: Knobs,
  ) {
    this.keys = new Keys(voices, this.channels);
  }

  receive(status: number, first: number, second: number): void {
    const number = status & 0x0f;
    const channel = this.channels[number];
    switch (status & 0xf0) {
      case Status.noteOn:
        return second > 0 ? this.keys.press(number, first, second / 127) : this.keys.lift(number, first);
      case Status.noteOff:
        return this.keys.lift(number, first);
      case Status.keyPressure:
        return this.setPressure(number, second / 127, first);
      case Status.channelPressure:
        channel.pressure = first / 127;
        return this.setPressure(number, channel.pressure, -1);
      case Status.pitchBend: {
        const offset = (second << 7) + first - BEND_CENTRE;
        channel.bend = offset / (offset > 0 ? BEND_CENTRE - 1 : BEND_CENTRE);
        return this.followChannels();
      }
      case Status.controller:
        this.knobs.set(CONTROLLER_NAMES[first], second / 127, true);
        this.control(number, first, second);
        return this.followChannels();
    }
  }

  /** Lets go of every key and pedal. With `atOnce`, tails are cut as well. */
  releaseAll(atOnce: boolean): void {
    for (let number = 0; number < CHANNELS; number++) this.control(number, Controller.resetAll, 0);
    for (let number = 0; number < CHANNELS; number++) {
      this.control(number, atOnce ? Controller.allSoundOff : Controller.allNotesOff, 0);
    }
    this.followChannels();
  }

  private control(number: number, controller: number, value: number): void {
    const channel = this.channels[number];
    if (controller === Controller.sustain) channel.pedal = value >= 64;
    else if (controller === Controller.slide) channel.slide = value / 127;
    else if (controller === Controller.parameter) channel.parameter = (value << 7) | (channel.parameter & 0x7f);
    else if (controller === Controller.parameterFine) channel.parameter = (channel.parameter & ~0x7f) | value;
    else if (controller === Controller.otherParameter || controller === Controller.otherParameterFine)
      channel.parameter = Parameter.none;
    else if (controller === Controller.dataEntry && channel.parameter === Parameter.mpeZone)
      this.setZone(number, value);
    else if (controller === Controller.dataEntry && channel.parameter === Parameter.bendRange)
      this.setBendRange(channel, value);
    else if (controller === Controller.dataEntryFine && channel.parameter === Parameter.bendRange) {
      this.setBendRange(channel, Math.floor(channel.bendRange) + Math.min(value, 99) / 100);
    } else if (controller === Controller.resetAll) channel.resetControllers();
    else if (controller === Controller.allSoundOff) this.silence(number);
    // The channel mode messages after it end all notes too.
    else if (controller >= Controller.allNotesOff) this.keys.liftAll(number);
  }

  private silence(number: number): void {
    this.keys.liftAll(number);
    for (let index = 0; index < this.voices.all.length; index++) {
      if (this.voices.all[index].channel === number) this.voices.fadeOut(this.voices.all[index]);
    }
  }

  /** The members of a zone share one range. */
  private setBendRange(channel: Channel, semitones: number): void {
    for (let number = 0; number < CHANNELS; number++) {
      const other = this.channels[number];
      if (other === channel || (channel.master && other.master === channel.master)) other.bendRange = semitones;
    }
  }

  /** A zone's members count up from the first channel, or down from the last. */
  private setZone(masterNumber: number, members: number): void {
    if (masterNumber !== 0 && masterNumber !== CHANNELS - 1) return;
    const master = this.channels[masterNumber];
    for (let number = 0; number < CHANNELS; number++) {
      const channel = this.channels[number];
      const isMember = channel !== master && Math.abs(number - masterNumber) <= members;
      if (!isMember && channel !== master && channel.master !== master) continue;
      channel.master = isMember ? master : undefined;
      channel.bendRange = isMember ? MPE_BEND_RANGE : DEFAULT_BEND_RANGE;
    }
  }

  /** A key of −1 means all of the channel's. */
  private setPressure(number: number, pressure: number, key: number): void {
    for (let index = 0; index < this.voices.all.length; index++) {
      const voice = this.voices.all[index];
      if (!voice.gate || voice.channel !== number || (key >= 0 && voice.key !== key)) continue;
      this.voices.touch(voice).pressure.moveTo(pressure, this.voices.smoothing);
    }
  }

  private followChannels(): void {
    for (let index = 0; index < this.voices.all.length; index++) {
      const voice = this.voices.all[index];
      const channel = this.channels[voice.channel];
      if (voice.phase === 'sustained' && !channel.sustains) this.voices.release(voice);
      // In MPE a channel soon belongs to another finger, whose gestures must not bend this note's tail.
      if (voice.phase === 'idle' || (channel.master && voice.phase !== 'held')) continue;
      if (voice.bend.target === channel.semitones && voice.slide.target === channel.slide) continue;
      this.voices.touch(voice).bend.moveTo(channel.semitones, this.voices.smoothing);
      voice.slide.moveTo(channel.slide, this.voices.smoothing);
    }
  }
}
