// What the scopes draw: the worklet's samples while playing, and a silent preview while stopped.
import { computed, shallowRef, watch } from 'vue';
import { SPEAKERS } from '../../engine/player/player.ts';
import { type Probe, probeName } from '../../patches/build/names.ts';
import { blownNode } from '../state/problems.ts';
import { Analysers } from './analysers.ts';
import { inBackground } from './background.ts';
import { indexOfProbe, type Outline } from './playable.ts';
import { type Preview } from './preview.ts';
import { knobs, playable } from './program.ts';
import { isPlaying, player } from './session.ts';

/** The most that an AnalyserNode keeps. */
const HISTORY_FRAMES = 32768;

export type Source = Probe | 'left' | 'right';

export interface Trace {
  readonly samples: Float32Array;
  readonly sampleRate: number;
}

export const sourceName = (source: Source): string => (typeof source === 'string' ? source : probeName(source));

const analysers = computed<Analysers | undefined>(
  () => player.value && new Analysers(player.value.node, 'monitor', HISTORY_FRAMES),
);
const preview = shallowRef<Preview & { readonly of: Outline }>();

function channelOf({ probes }: Outline, source: Source): number | undefined {
  if (typeof source === 'string') return source === 'left' ? 0 : 1;
  const index = indexOfProbe(probes, source);
  return index < 0 ? undefined : SPEAKERS + index;
}

/** The latest samples of a signal, or nothing if it is not being computed. A probe needs `useProbe` first. */
export function readTrace(source: Source): Trace | undefined {
  const from = playable.value && (analysers.value ? playable.value : preview.value?.of);
  const channel = from && channelOf(from, source);
  if (!from || channel === undefined) return undefined;
  const samples = analysers.value?.read(channel, sourceName(source)) ?? preview.value?.channels[channel];
  return samples && { samples, sampleRate: from.program.sampleRate };
}

export function previewWhileStopped(): void {
  let busy = false;
  async function refresh(): Promise<void> {
    const [of, values] = [playable.value, knobs.value];
    if (busy || isPlaying.value) return;
    if (!of) return void (preview.value = blownNode.value = undefined);
    busy = true;
    // A turning knob lets each preview finish, or none would ever be shown.
    const isWanted = (): boolean => !isPlaying.value && playable.value === of;
    // A program that cannot run here shows nothing. Play is what explains why.
    const made = await inBackground('preview', values, HISTORY_FRAMES).catch(() => undefined);
    busy = false;
    if (made && isWanted()) {
      preview.value = { ...made, of };
      blownNode.value = made.fault;
    }
    if (playable.value !== of || knobs.value !== values) await refresh();
  }
  watch([playable, knobs, isPlaying], refresh, { immediate: true });
}
