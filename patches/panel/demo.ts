import { type Piece } from '../../engine/midi/file.ts';
import { Status, type TimedMessage } from '../../engine/midi/messages.ts';
import { type DemoNote } from '../format/patch.ts';

export const MOD_WHEEL = 1;
export const USUAL_VELOCITY = 0.8;

const toMidi = (amount: number, least = 0): number => Math.max(least, Math.min(127, Math.round(127 * amount)));

/** A patch's demo as MIDI messages. */
export function demoPiece(demo: readonly DemoNote[]): Piece {
  const ends: TimedMessage[] = [];
  const starts: TimedMessage[] = [];
  for (const [start, note, duration, velocity = USUAL_VELOCITY, wheel] of demo) {
    // Whole milliseconds, so that rounding cannot put a note's end after the start of its repeat.
    const [from, to] = [start, start + duration].map((time) => Math.max(0, Math.round(1000 * time)) / 1000);
    if (wheel !== undefined)
      starts.push({ time: from, status: Status.controller, first: MOD_WHEEL, second: toMidi(wheel) });
    starts.push({ time: from, status: Status.noteOn, first: note, second: toMidi(velocity, 1) });
    ends.push({ time: Math.max(to, from + 0.001), status: Status.noteOff, first: note, second: 0 });
  }
  const messages = [...ends, ...starts].sort((a, b) => a.time - b.time);
  return { messages, seconds: messages.at(-1)?.time ?? 0, noteCount: demo.length };
}
