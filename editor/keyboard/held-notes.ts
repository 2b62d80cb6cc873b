import { Controller, endsNotes, Status } from '../../engine/midi/messages.ts';

export type Message = readonly [status: number, first: number, second: number];
/** Whatever plays: a device, a finger, a key of the computer's. */
export type NoteSource = string;

export const kindOf = ([status]: Message): number => status & 0xf0;
export const startsNote = (message: Message): boolean => kindOf(message) === Status.noteOn && message[2] > 0;
export const endsNote = (message: Message): boolean =>
  kindOf(message) === Status.noteOff || (kindOf(message) === Status.noteOn && message[2] === 0);
/** A note's channel and key as one number. */
export const noteId = ([status, key]: Message): number => ((status & 0x0f) << 7) | key;
export const keyOf = (id: number): number => id & 0x7f;

export const endsChannel = (message: Message): boolean =>
  kindOf(message) === Status.controller && endsNotes(message[1]);

/** A source that vanishes must not leave these where they are. */
const LINGERING: readonly number[] = [Controller.sustain, Controller.sostenuto, Controller.expression];

function lingers(message: Message): boolean {
  const kind = kindOf(message);
  if (kind === Status.controller) return LINGERING.includes(message[1]);
  return kind === Status.pitchBend || kind === Status.channelPressure;
}

/** Remembers who holds each note, so that a source which vanishes can be let go of, and no other with it. */
export class HeldNotes {
  readonly holders = new Map<number, Set<NoteSource>>();
  /** The channels on which each source may have left a pedal down or a note bent. */
  private readonly touched = new Map<NoteSource, Set<number>>();

  /** Returns what the player should hear: a note ends only when its last holder lets go. */
  receive(source: NoteSource, message: Message): Message[] {
    const [id, channel] = [noteId(message), message[0] & 0x0f];
    if (startsNote(message)) this.holders.set(id, (this.holders.get(id) ?? new Set<NoteSource>()).add(source));
    else if (endsNote(message)) return this.lift(source, id);
    else if (lingers(message)) this.touched.set(source, (this.touched.get(source) ?? new Set<number>()).add(channel));
    else if (endsChannel(message))
      for (const note of this.holders.keys()) if (note >> 7 === channel) this.holders.delete(note);
    return [message];
  }

  /** Returns the messages that undo all that a source is doing. */
  withdraw(source: NoteSource): Message[] {
    const resets = [...(this.touched.get(source) ?? [])].map((channel): Message => [
      Status.controller | channel,
      Controller.resetAll,
      0,
    ]);
    this.touched.delete(source);
    return [...[...this.holders.keys()].flatMap((id) => this.lift(source, id)), ...resets];
  }

  clear(): void {
    this.holders.clear();
    this.touched.clear();
  }

  private lift(source: NoteSource, id: number): Message[] {
    const holders = this.holders.get(id);
    if (!holders?.delete(source) || holders.size > 0) return [];
    this.holders.delete(id);
    return [[Status.noteOff | (id >> 7), keyOf(id), 0]];
  }
}
