import { CHANNELS, Controller, Status, type TimedMessage } from './messages.ts';
import { MidiFileError, readChunks } from './file-chunks.ts';

export const MOST_MIDI_BYTES = 4 * 2 ** 20;
const DEFAULT_BEAT_SECONDS = 0.5;

export interface Piece {
  /** In order of time. Every key and pedal is up by the end. */
  readonly messages: readonly TimedMessage[];
  readonly seconds: number;
  readonly noteCount: number;
}

/** A division counts ticks in a beat or, with its top bit set, in a frame of film. */
function tickSeconds(division: number, beatSeconds: number): number {
  if (division < 0x8000) return beatSeconds / division;
  const frames = 0x100 - (division >> 8);
  return 1 / ((frames === 29 ? 30000 / 1001 : frames) * (division & 0xff));
}

/** Reads a Standard MIDI File of format 0 or 1, or throws a `MidiFileError`. */
export function readMidiFile(file: Uint8Array): Piece {
  if (file.length > MOST_MIDI_BYTES)
    throw new MidiFileError(`The MIDI file is larger than the limit of ${MOST_MIDI_BYTES / 2 ** 20} MB.`);
  const { format, division, tracks } = readChunks(file);
  if (format > 1) throw new MidiFileError(`The MIDI file is in format ${format}. Export it as format 0 or 1.`);
  if (tickSeconds(division, 1) === Infinity)
    throw new MidiFileError('The MIDI file is damaged: its time division is 0.');

  const messages: TimedMessage[] = [];
  let [time, tick, beatSeconds] = [0, 0, DEFAULT_BEAT_SECONDS];
  for (const event of tracks.flat().sort((a, b) => a.tick - b.tick)) {
    time += (event.tick - tick) * tickSeconds(division, beatSeconds);
    tick = event.tick;
    if (event.kind === 'tempo') beatSeconds = event.beatSeconds;
    if (event.kind === 'message')
      messages.push({ time, status: event.status, first: event.first, second: event.second });
  }
  const noteCount = messages.filter(({ status, second }) => (status & 0xf0) === Status.noteOn && second > 0).length;
  for (let channel = 0; channel < CHANNELS; channel++) {
    for (const first of [Controller.sustain, Controller.allNotesOff])
      messages.push({ time, status: Status.controller | channel, first, second: 0 });
  }
  return { messages, seconds: time, noteCount };
}
