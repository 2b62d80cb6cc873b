// What the patch's `input` nodes hear.
import { onScopeDispose, type ShallowRef, shallowRef, watch } from 'vue';
import { type LivePlayer } from '../../../engine/web/live-player.ts';
import { play, player } from '../../sound/session.ts';
import { openings } from '../../state/document.ts';
import { toAudioBuffer } from '../audio/buffers.ts';
import { runJob } from '../audio/jobs.ts';
import { openMicrophone, releaseMicrophone, UNPLUGGED } from '../audio/microphone.ts';

type Source = 'microphone' | { readonly name: string; readonly buffer: AudioBuffer };

interface Feed {
  readonly node: AudioNode;
  release(): void;
}

export interface InputSource {
  readonly source: Readonly<ShallowRef<Source | undefined>>;
  /** Present while sound flows. */
  readonly feed: Readonly<ShallowRef<Feed | undefined>>;
  /** The name of a file that is being read. */
  readonly reading: Readonly<ShallowRef<string | undefined>>;
  readonly refusal: Readonly<ShallowRef<string | undefined>>;
  choose(choice?: 'microphone' | File): Promise<void>;
}

async function openFeed({ context }: LivePlayer, source: Source, onUnplugged: () => void): Promise<Feed> {
  if (source !== 'microphone') {
    const node = new AudioBufferSourceNode(context, { buffer: source.buffer, loop: true });
    node.start();
    return { node, release: () => node.stop() };
  }
  const stream = await openMicrophone();
  stream.getTracks()[0].onended = onUnplugged;
  return { node: context.createMediaStreamSource(stream), release: () => releaseMicrophone(stream) };
}

/** Feeds the player for as long as the calling component lives. The microphone is open only while the patch plays. */
export function useInputSource(): InputSource {
  const source = shallowRef<Source>();
  const feed = shallowRef<Feed>();
  const reading = shallowRef<string>();
  const refusal = shallowRef<string>();
  let choosing: AbortController | undefined;

  function refuse(message: string): void {
    source.value = undefined;
    refusal.value = message;
  }

  async function choose(choice?: 'microphone' | File): Promise<void> {
    choosing?.abort();
    const { signal } = (choosing = new AbortController());
    refusal.value = reading.value = undefined;
    if (choice instanceof File) {
      const name = (reading.value = choice.name);
      try {
        source.value = { name, buffer: toAudioBuffer(await runJob({ job: 'read', source: choice }, { signal })) };
      } catch (error) {
        if (!signal.aborted) refusal.value = `“${name}” could not be played. ${(error as Error).message}`;
        return;
      } finally {
        if (!signal.aborted) reading.value = undefined;
      }
    } else source.value = choice;
    if (choice) await play();
  }

  watch([player, source], async ([live, chosen], _before, onCleanup) => {
    if (!live || !chosen) return;
    let isWanted = true;
    onCleanup(() => {
      isWanted = false;
      feed.value?.node.disconnect();
      feed.value?.release();
      feed.value = undefined;
    });
    try {
      const opened = await openFeed(live, chosen, () => refuse(UNPLUGGED));
      if (!isWanted) return opened.release();
      opened.node.connect(live.node);
      feed.value = opened;
    } catch (error) {
      if (isWanted) refuse((error as Error).message);
    }
  });
  // Another patch may howl where this one did not, so it has to be given the microphone afresh.
  watch(openings, () => source.value === 'microphone' && choose(), { flush: 'sync' });
  onScopeDispose(() => choosing?.abort());

  return { source, feed, reading, refusal, choose };
}
