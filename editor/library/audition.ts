// Hearing a library patch on a player of its own, while the open patch stays as it is.
import { shallowRef } from 'vue';
import { LivePlayer } from '../../engine/web/live-player.ts';
import { anticipate } from '../../patches/panel/anticipation.ts';
import { demoPiece } from '../../patches/panel/demo.ts';
import { inBackground } from '../sound/background.ts';
import { player, volume } from '../sound/session.ts';
import { type Instrument } from './library.ts';

const EXAMPLE_SECONDS = 8;
const TAIL_SECONDS = 2;
const FADE_OUT_MS = 80;

export const auditioned = shallowRef<Instrument>();
export const auditionTrouble = shallowRef<string>();
let current: AbortController | undefined;

export function stopAudition(): void {
  current?.abort();
  auditioned.value = undefined;
  player.value?.setVolume(volume.value);
}

async function play({ patch }: Instrument, signal: AbortSignal): Promise<void> {
  const live = await LivePlayer.start();
  if (signal.aborted) return live.stop();
  signal.addEventListener('abort', () => {
    live.setVolume(0);
    setTimeout(() => void live.stop(), FADE_OUT_MS);
  });
  const program = await inBackground('compileApart', patch, live.context.sampleRate);
  if (signal.aborted) return;
  const { messages, seconds } = anticipate(patch, demoPiece(patch.demo));
  player.value?.setVolume(0);
  live.setVolume(volume.value);
  live.load(program);
  live.playSequence(messages);
  setTimeout(() => signal.aborted || stopAudition(), 1000 * (seconds > 0 ? seconds + TAIL_SECONDS : EXAMPLE_SECONDS));
}

export function toggleAudition(instrument: Instrument): void {
  const wasOn = auditioned.value === instrument;
  stopAudition();
  if (wasOn) return;
  [auditioned.value, auditionTrouble.value] = [instrument, undefined];
  const { signal } = (current = new AbortController());
  play(instrument, signal).catch(({ message }: Error) => {
    if (signal.aborted) return;
    stopAudition();
    auditionTrouble.value = message;
  });
}
