// Recording what is played, to a WAV file.
import { shallowRef, watch } from 'vue';
import { WavWriter } from '../../engine/media/wav-writer.ts';
import { type LivePlayer } from '../../engine/web/live-player.ts';
import { Recorder } from '../../engine/web/recorder.ts';
import { download, fileNameFor } from '../files/download.ts';
import { play, player } from '../sound/session.ts';
import { patch } from '../state/document.ts';

/** Left free under a WAV file's limit, for the pieces that are still on their way. */
const SPARE_SECONDS = 60;

/** Present while recording. */
export const recordedSeconds = shallowRef<number>();
let finish: (() => Promise<void>) | undefined;

function record(live: LivePlayer): void {
  const { sampleRate } = live.context;
  const writer = new WavWriter(sampleRate, 'f32');
  // As blobs, which a browser moves to disk when memory runs short.
  const pieces: Blob[] = [];
  let frames = 0;
  let isOver = false;
  const recorder = new Recorder(live, ({ left, right }) => {
    pieces.push(new Blob([writer.encode(left, right)]));
    frames += left.length;
    if (isOver) return;
    recordedSeconds.value = frames / sampleRate;
    if (frames > writer.mostFrames - SPARE_SECONDS * sampleRate) void finish?.();
  });
  const askFirst = (event: Event): void => event.preventDefault();
  addEventListener('beforeunload', askFirst);
  const stopFollowing = watch(player, (now) => (now ? recorder.follow(now) : finish?.()), { flush: 'sync' });
  recordedSeconds.value = 0;
  finish = async () => {
    isOver = true;
    finish = recordedSeconds.value = undefined;
    stopFollowing();
    await recorder.finish();
    removeEventListener('beforeunload', askFirst);
    download(fileNameFor(patch.value.name, 'wav'), new Blob([writer.header(frames), ...pieces]), 'audio/wav');
  };
}

/** Starts the sound too, if it is stopped. Stopping the sound ends the recording. */
export async function toggleRecording(): Promise<void> {
  if (finish) return finish();
  // Connected before the program is sent, so that the recording has its very first sample.
  const stopWaiting = watch(player, (live) => live && !finish && record(live), { immediate: true, flush: 'sync' });
  await play();
  stopWaiting();
}
