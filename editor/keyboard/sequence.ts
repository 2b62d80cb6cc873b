// What plays by itself: the patch's demo, or a MIDI file.
import { shallowRef, watch } from 'vue';
import { type MidiFile } from '../../engine/midi/file.ts';
import { startingAt, transportFrom } from '../../engine/midi/seek.ts';
import { Status } from '../../engine/midi/messages.ts';
import { anticipate } from '../../patches/panel/anticipation.ts';
import { demoPiece, MOD_WHEEL } from '../../patches/panel/demo.ts';
import { play, player, soundStarts } from '../sound/session.ts';
import { openings, patch } from '../state/document.ts';
import { Playhead } from './playhead.ts';

const TICK_MS = 40;
const SHORTEST_LOOP_SECONDS = 0.05;
/** A breath between one pass of the demo and the next. */
const REST_SECONDS = 0.6;

export const midiFile = shallowRef<MidiFile & { readonly name: string; readonly bytes: Uint8Array }>();
export const loopsFile = shallowRef(false);
export const running = shallowRef<'demo' | 'file'>();
/** In the file, in seconds. While it is halted, this is where it will start. */
export const position = shallowRef(0);
export const sequenceKeys = shallowRef<ReadonlySet<number>>(new Set());
/** From 0 to 127. */
export const wheel = shallowRef(0);

/** What Play will start. */
let cued: typeof running.value = 'demo';
let timer: ReturnType<typeof setInterval> | undefined;

function restWheel(): void {
  wheel.value = 0;
  player.value?.sendMidi(Status.controller, MOD_WHEEL, 0);
}

export function stopSequence(): void {
  if (!running.value) return;
  clearInterval(timer);
  player.value?.playSequence([]);
  if (running.value === 'file') [cued, position.value] = [undefined, 0];
  running.value = undefined;
  sequenceKeys.value = new Set();
  restWheel();
}

function startCued(): void {
  const [live, what] = [player.value, cued];
  const from = what === 'file' ? position.value : 0;
  stopSequence();
  const piece = what === 'file' ? midiFile.value : demoPiece(patch.value.demo);
  if (!live || !what || !piece || piece.noteCount === 0) return;
  const { messages, seconds } = anticipate(patch.value, piece);
  const loops = what === 'file' && loopsFile.value && seconds >= SHORTEST_LOOP_SECONDS;
  let [playhead, started] = [new Playhead(piece), live.context.currentTime - from];
  const { tempos = [] } = piece;
  const repeat = { messages: [...transportFrom(tempos), ...messages], start: seconds - from, seconds };
  live.playSequence([...transportFrom(tempos, from), ...startingAt(messages, from)], loops ? repeat : undefined);
  running.value = cued = what;
  const tick = (): void => {
    while (loops && live.context.currentTime - started >= seconds)
      [playhead, started] = [new Playhead(piece), started + seconds];
    const elapsed = live.context.currentTime - started;
    if (what === 'file') position.value = Math.min(elapsed, seconds);
    if (playhead.advanceTo(elapsed)) sequenceKeys.value = playhead.keys;
    wheel.value = playhead.wheel ?? wheel.value;
    if (elapsed < seconds + REST_SECONDS) return;
    if (what === 'demo') startCued();
    else stopSequence();
  };
  timer = setInterval(tick, TICK_MS);
  if (what === 'file') position.value = from;
}

/** A file that is playing goes on from there, as it now is. */
export function seekFile(seconds = position.value): void {
  position.value = seconds;
  if (running.value === 'file') startCued();
}

/** Starts the sound too, if need be. */
export function startSequence(what: 'demo' | 'file'): void {
  stopSequence();
  cued = what;
  if (player.value) startCued();
  else void play();
}

/** The demo gives way to the user, and does not come back with Play until it is asked for. */
export function dismissDemo(): void {
  if (running.value === 'demo') stopSequence();
  if (cued === 'demo') cued = undefined;
}

export function toggleSequence(what: 'demo' | 'file'): void {
  if (running.value !== what) return startSequence(what);
  stopSequence();
  cued = undefined;
}

export function followSequence(): void {
  watch(loopsFile, () => seekFile());
  watch(
    openings,
    () => {
      stopSequence();
      restWheel();
      cued = 'demo';
    },
    { flush: 'sync' },
  );
  // After the session has sent the new program, and the panic that goes before it.
  watch(soundStarts, startCued, { flush: 'post' });
  watch(player, (live) => live || stopSequence());
  // A new player knows nothing of where the wheel stands.
  watch(player, (live) => live?.sendMidi(Status.controller, MOD_WHEEL, wheel.value));
}
