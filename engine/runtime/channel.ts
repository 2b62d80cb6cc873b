export const Status = {
  noteOff: 0x80,
  noteOn: 0x90,
  keyPressure: 0xa0,
  controller: 0xb0,
  channelPressure: 0xd0,
  pitchBend: 0xe0,
} as const;

export const Controller = {
  dataEntry: 6,
  dataEntryFine: 38,
  sustain: 64,
  slide: 74,
  otherParameterFine: 98,
  otherParameter: 99,
  parameterFine: 100,
  parameter: 101,
  allSoundOff: 120,
  resetAll: 121,
  allNotesOff: 123,
} as const;

/** Registered parameter numbers. */
export const Parameter = { bendRange: 0, mpeZone: 6, none: 0x3fff } as const;

export const CHANNELS = 16;
export const DEFAULT_BEND_RANGE = 2;

/** What one MIDI channel remembers between messages. */
export class Channel {
  /** From −1 to 1. */
  bend = 0;
  /** In semitones. */
  bendRange = DEFAULT_BEND_RANGE;
  pressure = 0;
  slide = 0;
  pedal = false;
  parameter: number = Parameter.none;
  /** For a member of an MPE zone, the channel whose bend and pedal apply to it too. */
  master: Channel | undefined;

  get semitones(): number {
    return this.bend * this.bendRange + (this.master ? this.master.bend * this.master.bendRange : 0);
  }

  get sustains(): boolean {
    return this.pedal || (this.master?.pedal ?? false);
  }

  resetControllers(): void {
    this.bend = this.pressure = 0;
    this.pedal = false;
    this.parameter = Parameter.none;
  }
}
