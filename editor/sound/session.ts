import { computed, effectScope, type EffectScope, onScopeDispose, shallowRef, watch } from 'vue';
import { STARTING_VOLUME } from '../../engine/player/limiter.ts';
import { type Program } from '../../engine/program/program.ts';
import { LivePlayer } from '../../engine/web/live-player.ts';
import { type Report } from '../../engine/web/worklet-messages.ts';
import { announce } from '../state/announcement.ts';
import { openings } from '../state/document.ts';
import { blownNode } from '../state/problems.ts';
import { failure, reportFailure } from '../ui/failures.ts';
import { isCompilingPaused, noteOverload } from './hang-guard.ts';
import { inBackground } from './background.ts';
import { catchUp, delivered, knobs, playable, player } from './program.ts';

const REPORT_MS = 250;
/** Long enough to read about a fault that lasted one sample. */
const FAULT_SHOWN_MS = 4000;
/** The load is averaged over a few reports. */
const LOAD_SMOOTHING = 0.3;
/** The audio thread's own figure can be this far out, and so a finer estimate is used within that. */
const COARSE_LOAD_ERROR = 0.1;
const FADE_OUT_MS = 80;
/** A worklet that fails this often, this quickly, would only fail again. */
const MOST_REBUILDS = 3;
const REBUILD_MEMORY_MS = 10_000;
const OVERLOAD = 0.9;
/** With this many reports unanswered, the audio thread has hung. */
const MOST_OVERDUE = 8;
const NOT_HEARD = 'The last change cannot be heard';

export { player };
export const isPlaying = computed<boolean>(() => player.value !== undefined);
export const isStarting = shallowRef(false);
/** Counts up when a player is sent its first program of a patch. */
export const soundStarts = shallowRef(0);
export const volume = shallowRef(STARTING_VOLUME);
/** The share of real time that the audio thread spends computing. */
export const dspLoad = shallowRef(0);

let whilePlaying: EffectScope | undefined;
let rebuiltAt: number[] = [];

function sendEdits(live: LivePlayer): void {
  let silence: Program | undefined;
  let hasOpenPatch = false;
  const turned = new Map<string, number>();
  // By way of silence, so that another patch inherits no notes, phases or echoes from nodes of the same name.
  const clear = (): void => {
    live.panic();
    silence ??= playable.value?.silence;
    if (silence?.sampleRate === live.context.sampleRate) live.load(silence);
    hasOpenPatch = false;
    blownNode.value = undefined;
  };
  // At once, so that the new patch's program has the later serial number.
  watch(openings, clear, { flush: 'sync' });
  watch([delivered, knobs], ([now, values], [before]) => {
    if (now !== before && now?.live === live) {
      if (!hasOpenPatch) soundStarts.value++;
      turned.clear();
      hasOpenPatch = true;
      ({ silence } = now.made);
    }
    for (const [name, value] of values) {
      if (value === (turned.get(name) ?? playable.value?.knobs.get(name))) continue;
      turned.set(name, value);
      live.setKnob(name, value);
    }
  });
}

function pollReports(live: LivePlayer): void {
  let faultSeen = -Infinity;
  let overdue = 0;
  let estimate = 0;
  let isMeasuring = false;
  const measure = async (voices: number): Promise<void> => {
    isMeasuring = true;
    estimate = await inBackground('measureLoad', voices).catch(() => 0);
    isMeasuring = false;
  };
  const take = ({ load, voices, fault, error }: Report): void => {
    if (player.value !== live) return;
    overdue = 0;
    // A heavy patch needs no fine figure, and should not be computed twice.
    const isHeavy = load > 3 * COARSE_LOAD_ERROR;
    if (!isHeavy && !isMeasuring) void measure(voices);
    const now = isHeavy ? load : Math.max(Math.min(estimate, load + COARSE_LOAD_ERROR), load - COARSE_LOAD_ERROR);
    dspLoad.value += LOAD_SMOOTHING * (now - dspLoad.value);
    if (error) reportFailure(NOT_HEARD, error);
    if (fault !== undefined) faultSeen = performance.now();
    if (fault !== undefined || performance.now() - faultSeen > FAULT_SHOWN_MS) blownNode.value = fault;
  };
  const timer = setInterval(() => {
    noteOverload(dspLoad.value > OVERLOAD || ++overdue > MOST_OVERDUE);
    void live.report().then(take);
  }, REPORT_MS);
  onScopeDispose(() => clearInterval(timer));
}

function recoverFromFailure(live: LivePlayer): void {
  const fail = (reason: string): void => {
    if (player.value !== live) return;
    stop();
    reportFailure('The sound stopped', `${reason} Press Play to start again.`);
  };
  live.node.onprocessorerror = () => {
    if (player.value !== live) return;
    const now = performance.now();
    rebuiltAt = [...rebuiltAt.filter((time) => now - time < REBUILD_MEMORY_MS), now];
    if (rebuiltAt.length > MOST_REBUILDS) return fail('The audio thread failed again and again.');
    playThrough(live.rebuild());
    announce('The audio thread failed, and was restarted.');
  };
  live.context.onstatechange = () => {
    if (live.context.state !== 'running') fail('The browser or the audio device interrupted it.');
  };
}

function playThrough(live: LivePlayer): void {
  whilePlaying?.stop();
  player.value = live;
  whilePlaying = effectScope(true);
  whilePlaying.run(() => {
    watch(volume, (level) => live.setVolume(level), { immediate: true });
    sendEdits(live);
    pollReports(live);
  });
  recoverFromFailure(live);
  catchUp();
}

/** Call from a click or a key press. If sound cannot start, the page says why. */
export async function play(): Promise<void> {
  if (player.value || isStarting.value) return;
  isStarting.value = true;
  failure.value = undefined;
  const live = await LivePlayer.start().catch((error: unknown) => reportFailure('Sound cannot start', error));
  isStarting.value = false;
  if (!live) return;
  isCompilingPaused.value = false;
  rebuiltAt = [];
  playThrough(live);
}

export function stop(): void {
  const live = player.value;
  if (!live) return;
  whilePlaying?.stop();
  player.value = delivered.value = blownNode.value = undefined;
  dspLoad.value = 0;
  noteOverload(false);
  live.setVolume(0);
  setTimeout(() => void live.stop(), FADE_OUT_MS);
}

export function togglePlay(): void {
  if (player.value) stop();
  else void play();
}
