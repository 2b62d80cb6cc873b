// The transport as the page sees it. The player keeps the time, and follows a MIDI clock by itself.
import { computed, shallowRef, watch } from 'vue';
import { Status } from '../../engine/midi/messages.ts';
import { graphsOf } from '../../patches/format/patch.ts';
import { play, player } from '../sound/session.ts';
import { openings, patch } from '../state/document.ts';

const TICKS_A_BEAT = 24;
const CLOCK_PATIENCE_MS = 500;
const FOLLOWED: readonly number[] = [Status.clock, Status.start, Status.continue, Status.stop, Status.songPosition];

const isStopped = shallowRef(false);
export const isRolling = computed<boolean>(() => player.value !== undefined && !isStopped.value);
/** Present while a MIDI clock is ticking. */
export const clockTempo = shallowRef<number>();

export const followsTransport = computed<boolean>(() =>
  graphsOf(patch.value).some(([, { nodes }]) =>
    [...nodes.values()].some(({ type, options }) => type === 'transport' || options.get('sync')),
  ),
);

let tickTimes: number[] = [];
let silence: ReturnType<typeof setTimeout> | undefined;

function order(status: number, first = 0, second = 0): void {
  if (status === Status.stop || status === Status.start || status === Status.continue)
    isStopped.value = status === Status.stop;
  player.value?.sendMidi(status, first, second);
}

/** It starts from the top, and starts the sound too if need be. */
export function toggleTransport(): void {
  if (player.value) order(isStopped.value ? Status.start : Status.stop);
  else void play();
}

function noteTick(milliseconds: number): void {
  clearTimeout(silence);
  silence = setTimeout(() => ([clockTempo.value, tickTimes] = [undefined, []]), CLOCK_PATIENCE_MS);
  if (tickTimes.push(milliseconds) <= 2 * TICKS_A_BEAT) return;
  clockTempo.value = Math.round(120_000 / (milliseconds - tickTimes[0]));
  tickTimes = [milliseconds];
}

export function receiveSystemMessage([status, first = 0, second = 0]: Iterable<number>, milliseconds: number): void {
  if (status === Status.clock) noteTick(milliseconds);
  if (FOLLOWED.includes(status)) order(status, first & 0x7f, second & 0x7f);
}

export function followTransport(): void {
  watch(player, () => (isStopped.value = false));
  watch(openings, () => order(Status.start));
}
