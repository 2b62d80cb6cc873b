import { findDrums } from './drums.ts';
import { MidiFileError, readChunks, type TrackEvent } from './file-chunks.ts';
import { channelOf, CHANNELS, Controller, isNoteOn, Status, type TimedMessage } from './messages.ts';
import { withoutLateOffs } from './overlaps.ts';

export const MOST_MIDI_BYTES = 4 * 2 ** 20;
const DEFAULT_BEAT_SECONDS = 0.5;

export interface Piece {
  /** In order of time. Every key and pedal is up by the end. */
  readonly messages: readonly TimedMessage[];
  readonly seconds: number;
  readonly noteCount: number;
  /** Messages that set the transport's tempo. */
  readonly tempos?: readonly TimedMessage[];
}

/** A lyric or a remark, in whatever encoding the file has it. */
export interface TimedText {
  readonly time: number;
  readonly isLyric: boolean;
  readonly bytes: Uint8Array;
}

/** Channels are numbered as musicians do, from 1. */
export interface MidiFile extends Piece {
  /** Those that have notes, whether or not they play. */
  readonly channels: readonly number[];
  /** Those that do not play, and so have no notes in `messages`. */
  readonly leftOut: readonly number[];
  readonly texts: readonly TimedText[];
}

/** A division counts ticks in a beat or, with its top bit set, in a frame of film. */
function tickSeconds(division: number, beatSeconds: number): number {
  if (division < 0x8000) return beatSeconds / division;
  const frames = 0x100 - (division >> 8);
  return 1 / ((frames === 29 ? 30000 / 1001 : frames) * (division & 0xff));
}

/** Adds the messages of tracks that play together from `start`, and returns when they end. */
function addTimed(
  messages: TimedMessage[],
  texts: TimedText[],
  tempos: TimedMessage[],
  tracks: readonly TrackEvent[][],
  division: number,
  start: number,
): number {
  let [time, tick, beatSeconds] = [start, 0, DEFAULT_BEAT_SECONDS];
  for (const event of tracks.flat().sort((a, b) => a.tick - b.tick)) {
    time += (event.tick - tick) * tickSeconds(division, beatSeconds);
    tick = event.tick;
    if (event.kind === 'tempo') {
      beatSeconds = event.beatSeconds;
      tempos.push({ time, status: Status.tempo, first: 60 / beatSeconds, second: 0 });
    }
    if ('bytes' in event) texts.push({ time, isLyric: event.kind === 'lyric', bytes: event.bytes });
    if (event.kind === 'message')
      messages.push({ time, status: event.status, first: event.first, second: event.second });
  }
  return time;
}

const endingAt = (time: number): TimedMessage[] =>
  Array.from({ length: CHANNELS }, (_, channel) => Status.controller | channel).flatMap((status) =>
    [Controller.sustain, Controller.sostenuto, Controller.allNotesOff].map((first) => ({
      time,
      status,
      first,
      second: 0,
    })),
  );

/** Reads a Standard MIDI File, or throws a `MidiFileError`. Unless channels are `chosen`, all but the drums play. */
export function readMidiFile(file: Uint8Array, chosen?: readonly number[]): MidiFile {
  if (file.length > MOST_MIDI_BYTES)
    throw new MidiFileError(`The MIDI file is larger than the limit of ${MOST_MIDI_BYTES / 2 ** 20} MB.`);
  const { format, division, tracks } = readChunks(file);
  if (format > 2) throw new MidiFileError(`The MIDI file is in format ${format}. Only formats 0, 1 and 2 exist.`);
  if (tickSeconds(division, 1) === Infinity)
    throw new MidiFileError('The MIDI file is damaged: its time division is 0.');

  const timed: TimedMessage[] = [];
  const texts: TimedText[] = [];
  const tempos: TimedMessage[] = [{ time: 0, status: Status.tempo, first: 60 / DEFAULT_BEAT_SECONDS, second: 0 }];
  let seconds = 0;
  // In format 2, each track is a piece by itself.
  for (const together of format === 2 ? tracks.map((track) => [track]) : [tracks]) {
    const before = timed.length;
    seconds = addTimed(timed, texts, tempos, together, division, seconds);
    if (timed.length > before || format < 2) timed.push(...endingAt(seconds));
  }
  const numberOf = (message: TimedMessage): number => channelOf(message) + 1;
  const channels = [...new Set(timed.filter(isNoteOn).map(numberOf))].sort((a, b) => a - b);
  const leftOut = chosen ? channels.filter((each) => !chosen.includes(each)) : findDrums(timed).map((each) => each + 1);
  // A channel with no notes stays: it may be the master of a zone.
  const messages = withoutLateOffs(timed.filter((message) => !leftOut.includes(numberOf(message))));
  return { messages, seconds, noteCount: messages.filter(isNoteOn).length, channels, leftOut, texts, tempos };
}
