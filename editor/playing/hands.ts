import { Controller, Status } from '../../engine/midi/messages.ts';

export type Message = readonly [status: number, first: number, second: number];
/** Whatever plays: a device, a finger, a key of the computer's. */
export type Hand = string;

export const kindOf = ([status]: Message): number => status & 0xf0;
export const startsNote = (message: Message): boolean => kindOf(message) === Status.noteOn && message[2] > 0;
export const endsNote = (message: Message): boolean =>
  kindOf(message) === Status.noteOff || (kindOf(message) === Status.noteOn && message[2] === 0);
/** A note's channel and key as one number. */
export const noteId = ([status, key]: Message): number => ((status & 0x0f) << 7) | key;
export const keyOf = (id: number): number => id & 0x7f;

export const endsChannel = (message: Message): boolean =>
  kindOf(message) === Status.controller &&
  (message[1] === Controller.allSoundOff || message[1] >= Controller.allNotesOff);

function lingers(message: Message): boolean {
  const kind = kindOf(message);
  if (kind === Status.controller) return message[1] === Controller.sustain;
  return kind === Status.pitchBend || kind === Status.channelPressure;
}

/** Remembers who holds each note, so that a hand which vanishes can be let go of, and no other with it. */
export class Hands {
  readonly holders = new Map<number, Set<Hand>>();
  /** The channels on which each hand may have left a pedal down or a note bent. */
  private readonly touched = new Map<Hand, Set<number>>();

  /** Returns what the player should hear: a note ends only when its last holder lets go. */
  take(hand: Hand, message: Message): Message[] {
    const [id, channel] = [noteId(message), message[0] & 0x0f];
    if (startsNote(message)) this.holders.set(id, (this.holders.get(id) ?? new Set<Hand>()).add(hand));
    else if (endsNote(message)) return this.lift(hand, id);
    else if (lingers(message)) this.touched.set(hand, (this.touched.get(hand) ?? new Set<number>()).add(channel));
    else if (endsChannel(message))
      for (const held of this.holders.keys()) if (held >> 7 === channel) this.holders.delete(held);
    return [message];
  }

  /** Returns the messages that undo all that a hand is doing. */
  withdraw(hand: Hand): Message[] {
    const resets = [...(this.touched.get(hand) ?? [])].map((channel): Message => [
      Status.controller | channel,
      Controller.resetAll,
      0,
    ]);
    this.touched.delete(hand);
    return [...[...this.holders.keys()].flatMap((id) => this.lift(hand, id)), ...resets];
  }

  clear(): void {
    this.holders.clear();
    this.touched.clear();
  }

  private lift(hand: Hand, id: number): Message[] {
    const holders = this.holders.get(id);
    if (!holders?.delete(hand) || holders.size > 0) return [];
    this.holders.delete(id);
    return [[Status.noteOff | (id >> 7), keyOf(id), 0]];
  }
}
