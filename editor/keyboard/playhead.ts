import { type Piece } from '../../engine/midi/file.ts';
import { Status } from '../../engine/midi/messages.ts';
import { MOD_WHEEL } from '../../patches/panel/demo.ts';
import { HeldNotes, keyOf, kindOf, type Message } from './held-notes.ts';

/** Reads along in a piece that the audio thread is playing, to show its keys and its wheel. */
export class Playhead {
  /** Where the last advance put the wheel, if it moved it. */
  wheel: number | undefined;
  private readonly held = new HeldNotes();
  private next = 0;

  constructor(private readonly piece: Piece) {}

  get keys(): Set<number> {
    return new Set([...this.held.holders.keys()].map(keyOf));
  }

  /** Returns whether anything happened on the way. */
  advanceTo(seconds: number): boolean {
    const [{ messages }, before] = [this.piece, this.next];
    this.wheel = undefined;
    for (; this.next < messages.length && messages[this.next].time <= seconds; this.next++) {
      const { status, first, second } = messages[this.next];
      const message: Message = [status, first, second];
      if (kindOf(message) === Status.controller && first === MOD_WHEEL) this.wheel = second;
      this.held.receive('piece', message);
    }
    return this.next > before;
  }
}
