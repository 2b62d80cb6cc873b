import { CENTRE, Channel, DEFAULT_BEND_RANGE, widen } from './channel.ts';
import { CHANNELS, Controller, FINE, Parameter, Status, type TimedMessage } from './messages.ts';

const MPE_BEND_RANGE = 48;
const NO_TRANSPOSITION = 64;
const MASTERS = [0, CHANNELS - 1];

const control = (channel: number, first: number, second: number): TimedMessage => ({
  time: 0,
  status: Status.controller | channel,
  first,
  second,
});

/** The messages that set a registered parameter, and leave none selected. */
export function parameterMessages(channel: number, parameter: number, coarse: number, fine = 0): TimedMessage[] {
  return [
    [Controller.parameter, 0],
    [Controller.parameterFine, parameter],
    [Controller.dataEntry, coarse],
    [Controller.dataEntryFine, fine],
    [Controller.parameter, Parameter.none >> 7],
    [Controller.parameterFine, Parameter.none & 0x7f],
  ].map(([controller, value]) => control(channel, controller, value));
}

/** The sixteen channels, as the messages so far have left them. It knows nothing of notes. */
export class Channels {
  readonly all = Array.from({ length: CHANNELS }, (_, number) => new Channel(number));

  receive(status: number, first: number, second: number): void {
    const channel = this.all[status & 0x0f];
    const kind = status & 0xf0;
    if (kind === Status.controller) this.control(channel, first, second);
    if (kind === Status.channelPressure) channel.pressure = first / 127;
    if (kind !== Status.pitchBend) return;
    const offset = (second << 7) + first - CENTRE;
    channel.bend = offset / (offset > 0 ? CENTRE - 1 : CENTRE);
  }

  /** Gives a controller its low seven bits. Whether a message means that is for the caller to say. */
  refine(channel: Channel, fineController: number, value: number): void {
    const { controllers } = channel;
    controllers[fineController - FINE] = (controllers[fineController - FINE] & ~0x7f) | value;
  }

  /** Takes over what is sent once and outlasts a reset: zones, bend ranges, tuning and volume. */
  copySetUp(from: Channels): void {
    for (const channel of this.all) {
      const { master, bendRange, coarseTuning, fineTuning, controllers } = from.all[channel.number];
      Object.assign(channel, { master: master && this.all[master.number], bendRange, coarseTuning, fineTuning });
      channel.controllers[Controller.volume] = controllers[Controller.volume];
    }
  }

  /** The messages that give fresh channels the same set-up. */
  setUpMessages(): TimedMessage[] {
    const zones = MASTERS.flatMap((number) => {
      const members = this.all.filter(({ master }) => master?.number === number).length;
      return members > 0 ? parameterMessages(number, Parameter.mpeZone, members) : [];
    });
    const settings = this.all.flatMap(({ number, bendRange, coarseTuning, fineTuning, controllers }) =>
      [
        ...parameterMessages(number, Parameter.bendRange, Math.floor(bendRange), Math.round(100 * (bendRange % 1))),
        ...parameterMessages(number, Parameter.fineTuning, fineTuning >> 7, fineTuning & 0x7f),
        ...parameterMessages(number, Parameter.coarseTuning, NO_TRANSPOSITION + coarseTuning),
      ].concat(
        controllers[Controller.volume] === widen(100)
          ? []
          : control(number, Controller.volume, controllers[Controller.volume] >> 7),
      ),
    );
    return [...zones, ...settings];
  }

  private control(channel: Channel, controller: number, value: number): void {
    channel.controllers[controller] = widen(value);
    switch (controller) {
      case Controller.parameter:
        channel.parameter = (value << 7) | (channel.parameter & 0x7f);
        return;
      case Controller.parameterFine:
        channel.parameter = (channel.parameter & ~0x7f) | value;
        return;
      case Controller.otherParameter:
      case Controller.otherParameterFine:
        channel.parameter = Parameter.none;
        return;
      case Controller.dataEntry:
        return this.enter(channel, value);
      case Controller.dataEntryFine:
        return this.enterFine(channel, value);
      case Controller.resetAll:
        for (let number = 0; number < CHANNELS; number++) {
          if (this.all[number].follows(channel)) this.all[number].resetControllers();
        }
    }
  }

  private enter(channel: Channel, value: number): void {
    if (channel.parameter === Parameter.bendRange) this.setBendRange(channel, value);
    if (channel.parameter === Parameter.fineTuning) channel.fineTuning = value << 7;
    if (channel.parameter === Parameter.coarseTuning) channel.coarseTuning = value - NO_TRANSPOSITION;
    if (channel.parameter === Parameter.mpeZone && MASTERS.includes(channel.number)) this.setZone(channel, value);
  }

  private enterFine(channel: Channel, value: number): void {
    if (channel.parameter === Parameter.fineTuning) channel.fineTuning = (channel.fineTuning & ~0x7f) | value;
    if (channel.parameter !== Parameter.bendRange) return;
    this.setBendRange(channel, Math.floor(channel.bendRange) + Math.min(value, 99) / 100);
  }

  /** The members of a zone share one range. */
  private setBendRange(channel: Channel, semitones: number): void {
    for (let number = 0; number < CHANNELS; number++) {
      const other = this.all[number];
      if (other === channel || (channel.master && other.master === channel.master)) other.bendRange = semitones;
    }
  }

  /** A zone's members count up from the first channel, or down from the last. One with none claims no channel. */
  private setZone(master: Channel, members: number): void {
    for (let number = 0; number < CHANNELS; number++) {
      const channel = this.all[number];
      const isClaimed = members > 0 && Math.abs(number - master.number) <= members;
      if (!isClaimed && (channel.master ?? channel) !== master) continue;
      channel.master = isClaimed && channel !== master ? master : undefined;
      channel.bendRange = channel.master ? MPE_BEND_RANGE : DEFAULT_BEND_RANGE;
    }
  }
}
