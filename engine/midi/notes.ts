import { channelOf, Controller, endsNotes, isNoteOn, Status, type TimedMessage } from './messages.ts';

export interface Note {
  readonly on: TimedMessage;
  start: number;
  end: number;
}

const kindOf = ({ status }: TimedMessage): number => status & 0xf0;

/** The notes as their keys play them, in order of starting, and all the other messages but the pedals'. */
export function splitNotes(messages: readonly TimedMessage[]): { notes: Note[]; others: TimedMessage[] } {
  const [notes, others]: [Note[], TimedMessage[]] = [[], []];
  const held = new Map<number, Note>();
  const lift = (key: number, time: number): void => {
    const note = held.get(key);
    if (note) note.end = time;
    held.delete(key);
  };
  for (const message of messages) {
    const { time, first } = message;
    const key = 128 * channelOf(message) + first;
    const isController = kindOf(message) === Status.controller;
    if (kindOf(message) === Status.noteOn || kindOf(message) === Status.noteOff) lift(key, time);
    else if (!isController || (first !== Controller.sustain && first !== Controller.sostenuto)) others.push(message);
    if (isNoteOn(message)) held.set(key, notes[notes.push({ on: message, start: time, end: Infinity }) - 1]);
    if (isController && endsNotes(first))
      for (const [each, { on }] of held) if (channelOf(on) === channelOf(message)) lift(each, time);
  }
  for (const note of held.values()) note.end = messages[messages.length - 1].time;
  return { notes, others };
}

/** Runs of notes that overlap. */
export function joinOverlaps(notes: readonly Note[]): Note[][] {
  const runs: Note[][] = [];
  let end = -Infinity;
  for (const note of notes) {
    const run = runs.at(-1);
    if (run && (note.start < end || note.start === run[0].start)) run.push(note);
    else runs.push([note]);
    end = Math.max(end, note.end);
  }
  return runs;
}

export const endOf = (notes: readonly Note[]): number => notes.reduce((last, { end }) => Math.max(last, end), 0);
