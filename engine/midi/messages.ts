/** A MIDI channel message at a time in seconds. */
export interface TimedMessage {
  readonly time: number;
  readonly status: number;
  readonly first: number;
  readonly second: number;
}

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
