import { Controller, Status } from '../../engine/midi/messages.ts';
import { LIMITS } from '../../patches/format/limits.ts';
import { type DemoNote } from '../../patches/format/patch.ts';
import { endsNote, kindOf, type Message, startsNote } from './held-notes.ts';
import { toThousandths } from './piano-roll.ts';

const SHORTEST_SECONDS = 0.02;

interface Played {
  readonly start: number;
  readonly key: number;
  readonly velocity: number;
  readonly wheel?: number;
  isDown: boolean;
  end?: number;
}

/** Writes down what is played, as a demo that starts with its first note. The pedal lengthens the notes. */
export class DemoTake {
  private readonly played: Played[] = [];
  private isSustained = false;
  /** Where the wheel has gone since the last note. */
  private wheel: number | undefined;

  receive(message: Message, seconds: number): void {
    const [, first, second] = message;
    if (kindOf(message) === Status.controller && first === Controller.wheel) this.wheel = second / 127;
    if (kindOf(message) === Status.controller && first === Controller.sustain) this.isSustained = second >= 64;
    for (const note of this.played.filter(({ end }) => end === undefined)) {
      const isOwn = note.key === first;
      if (isOwn && endsNote(message)) note.isDown = false;
      if ((!note.isDown && !this.isSustained) || (isOwn && startsNote(message))) note.end = seconds;
    }
    if (!startsNote(message) || this.played.length >= LIMITS.demoNotes) return;
    this.played.push({ start: seconds, key: first, velocity: second / 127, wheel: this.wheel, isDown: true });
    this.wheel = undefined;
  }

  /** Notes that are still held end at this time. */
  notesAt(seconds: number): DemoNote[] {
    return this.played.map(({ start, key, end = seconds, velocity, wheel }) => {
      const note = [
        toThousandths(start - this.played[0].start),
        key,
        toThousandths(Math.max(SHORTEST_SECONDS, end - start)),
        toThousandths(velocity),
      ] as const;
      return wheel === undefined ? note : [...note, toThousandths(wheel)];
    });
  }
}
