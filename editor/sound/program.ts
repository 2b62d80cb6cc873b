// The open patch's program, kept up to date whether or not it is being heard.
import { shallowRef, watch } from 'vue';
import { DEFAULT_SAMPLE_RATE } from '../../patches/build/build.ts';
import { openings, patch } from '../state/document.ts';
import { delayedCables, problems } from '../state/problems.ts';
import { PatchCompiler } from './compiler.ts';
import { isCompilingPaused, riskHanging } from './hang-guard.ts';
import { wantedProbes } from './probes.ts';

/** Work that nobody is listening for lets the screen go first, and lets the pointer pass over an outlet. */
const PATIENCE_MS = 30;

const compiler = new PatchCompiler();
export const { playable, knobs } = compiler;
/** The audio device's rate while it plays. */
export const liveSampleRate = shallowRef<number>();

let timer: ReturnType<typeof setTimeout> | undefined;
let compileMilliseconds = 0;

export function catchUp(): void {
  clearTimeout(timer);
  timer = undefined;
  if (isCompilingPaused.value) return;
  const before = playable.value;
  const started = performance.now();
  riskHanging(() =>
    compiler.follow(
      patch.value,
      wantedProbes.value,
      liveSampleRate.value ?? before?.program.sampleRate ?? DEFAULT_SAMPLE_RATE,
    ),
  );
  if (playable.value !== before) compileMilliseconds = performance.now() - started;
  problems.value = compiler.problems.value;
  const delayed = playable.value?.delayedCables ?? new Set<string>();
  if ([...delayed].join() !== [...delayedCables.value].join()) delayedCables.value = delayed;
}

export function followPatch(): void {
  watch(
    [openings, patch],
    ([opening], [openingBefore]) => {
      if (opening !== openingBefore) compiler.forget();
      if (opening !== (openingBefore ?? opening)) isCompilingPaused.value = false;
      if (liveSampleRate.value) catchUp();
      else timer ??= setTimeout(catchUp, PATIENCE_MS);
    },
    { immediate: true },
  );
  // The longer a patch takes to compile, the longer the pointer must rest before a probe is worth it.
  watch(wantedProbes, () => {
    clearTimeout(timer);
    timer = setTimeout(catchUp, PATIENCE_MS + Math.min(compileMilliseconds, 10 * PATIENCE_MS));
  });
}
