// The one road from every keyboard to the player.
import { shallowRef, watch } from 'vue';
import { Controller, Status } from '../../engine/midi/messages.ts';
import { type LivePlayer } from '../../engine/web/live-player.ts';
import { play, player } from '../sound/session.ts';
import { openings } from '../state/document.ts';
import { channels, followChannels } from './channels.ts';
import { turnByController } from './controllers.ts';
import { noteForDemo } from './demo-recording.ts';
import { endsNote, type NoteSource, HeldNotes, keyOf, type Message, noteId, startsNote } from './held-notes.ts';
import { dismissDemo, stopSequence, wheel } from './sequence.ts';

const MOST_WAITING = 256;
/** A note that was over before the sound had started is still heard for this long, if it is recent. */
const TAP = { seconds: 0.2, recentMs: 3000 };

const held = new HeldNotes();
let waiting: { readonly message: Message; readonly at: number }[] = [];

export const heldKeys = shallowRef<ReadonlySet<number>>(new Set());
export const lastKey = shallowRef(50);
/** A note has come, but the browser allows no sound before a click or a key press. */
export const needsClick = shallowRef(false);

function showHeld(): void {
  heldKeys.value = new Set([...held.holders.keys()].map(keyOf));
}

function deliver(message: Message): void {
  const { controllers } = channels.all[message[0] & 0x0f];
  if (turnByController(message).includes(Controller.wheel)) wheel.value = controllers[Controller.wheel] >> 7;
  noteForDemo(message);
  const isNote = startsNote(message) || endsNote(message);
  if (isNote || heldKeys.value.size !== held.holders.size) showHeld();
  if (player.value) return player.value.sendMidi(...message);
  waiting = [...waiting.slice(1 - MOST_WAITING), { message, at: performance.now() }];
  if (startsNote(message)) needsClick.value = true;
  // A finger counts as a click only once it lifts, so the end of a note may be what starts the sound.
  if (!isNote || !needsClick.value || navigator.userActivation?.hasBeenActive === false) return;
  needsClick.value = false;
  void play();
}

function sendWaiting(live: LivePlayer): void {
  needsClick.value = false;
  for (const { message, at } of waiting.splice(0)) {
    const isOver = (startsNote(message) || endsNote(message)) && !held.holders.has(noteId(message));
    if (isOver && startsNote(message) && performance.now() - at > TAP.recentMs) continue;
    live.sendMidi(...message, isOver && endsNote(message) ? TAP.seconds : 0);
  }
}

export function perform(source: NoteSource, message: Message): void {
  if (startsNote(message)) {
    dismissDemo();
    lastKey.value = message[1];
  }
  held.receive(source, message).forEach(deliver);
}

export function letGo(source: NoteSource): void {
  held.withdraw(source).forEach(deliver);
}

/** For a source that holds one key at a time. The new note starts before the old ends, so legato joins them. */
export function holdKey(source: NoteSource, key: number, velocity: number): void {
  const before = [...held.holders].filter(([, holders]) => holders.has(source)).map(([id]) => keyOf(id));
  if (before.includes(key) || key < 0 || key > 127) return;
  perform(source, [Status.noteOn, key, velocity]);
  for (const old of before) perform(source, [Status.noteOff, old, 0]);
}

function forgetNotes(): void {
  held.clear();
  waiting = [];
  showHeld();
}

export function panic(): void {
  dismissDemo();
  stopSequence();
  forgetNotes();
  player.value?.panic();
}

export function followPlayer(): void {
  followChannels();
  // The session silences the old patch itself.
  watch(openings, forgetNotes, { flush: 'sync' });
  watch(player, (live) => (live ? sendWaiting(live) : forgetNotes()), { flush: 'post' });
}
