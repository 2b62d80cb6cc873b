/** A MIDI message at a time in seconds. */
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
  /** From here on, messages are for the transport. */
  system: 0xf0,
  songPosition: 0xf2,
  /** These two are ours, in places that MIDI leaves free. `first` is a number: beats a minute, and a beat of the song. */
  tempo: 0xf4,
  locate: 0xf5,
  clock: 0xf8,
  start: 0xfa,
  continue: 0xfb,
  stop: 0xfc,
} as const;

export const Controller = {
  bank: 0,
  wheel: 1,
  dataEntry: 6,
  volume: 7,
  expression: 11,
  dataEntryFine: 38,
  sustain: 64,
  portamento: 65,
  sostenuto: 66,
  soft: 67,
  slide: 74,
  otherParameterFine: 98,
  otherParameter: 99,
  parameterFine: 100,
  parameter: 101,
  allSoundOff: 120,
  resetAll: 121,
  allNotesOff: 123,
} as const;

/** Controllers from here to 63 carry the low seven bits of those from 0 to 31. */
export const FINE = 32;
export const isFine = (controller: number): boolean => controller >= FINE && controller < 2 * FINE;

/** Registered parameter numbers. */
export const Parameter = { bendRange: 0, fineTuning: 1, coarseTuning: 2, mpeZone: 6, none: 0x3fff } as const;

export const CHANNELS = 16;
export const KEYS = 128;

export const kindOf = ({ status }: TimedMessage): number => status & 0xf0;
export const channelOf = ({ status }: TimedMessage): number => status & 0x0f;
export const isNoteOn = (message: TimedMessage): boolean => kindOf(message) === Status.noteOn && message.second > 0;
export const isNoteOff = (message: TimedMessage): boolean =>
  kindOf(message) === Status.noteOff || (kindOf(message) === Status.noteOn && message.second === 0);

/** All Sound Off, All Notes Off, and the channel mode messages after it. */
export const endsNotes = (controller: number): boolean =>
  controller === Controller.allSoundOff || controller >= Controller.allNotesOff;
