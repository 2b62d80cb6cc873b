// The open patch's program, kept up to date whether or not it is being heard.
import { shallowRef, watch } from 'vue';
import { type LivePlayer } from '../../engine/web/live-player.ts';
import { DEFAULT_SAMPLE_RATE } from '../../patches/build/build.ts';
import { needsRecompile } from '../../patches/build/changes.ts';
import { type Patch } from '../../patches/format/patch.ts';
import { openings, patch } from '../state/document.ts';
import { delayedCables, problems } from '../state/problems.ts';
import { inBackground } from './background.ts';
import { isCompilingPaused } from './hang-guard.ts';
import { changesBetween } from './patch-changes.ts';
import { readKnobs, serves } from './playable.ts';
import { wantedProbes } from './probes.ts';
import type { Outcome } from './worker-tasks.ts';

/** Work that nobody is listening for lets the screen go first, and lets the pointer pass over an outlet. */
const PATIENCE_MS = 30;

/** From the last patch that had no errors. */
export const playable = shallowRef<Outcome['made']>();
/** Where that program's knobs now stand. Replaced only when one has moved. */
export const knobs = shallowRef<ReadonlyMap<string, number>>(new Map());
/** Present while playing. The worker sends its programs straight there. */
export const player = shallowRef<LivePlayer>();
/** The latest program that it was sent. */
export const delivered = shallowRef<{ readonly made: NonNullable<Outcome['made']>; readonly live: LivePlayer }>();

let timer: ReturnType<typeof setTimeout> | undefined;
let compileMilliseconds = 0;
/** What the compiler was last asked for. */
let asked: { patch: Patch; opening: number; probes: unknown; sampleRate: number; live?: LivePlayer } | undefined;
let isCompiling = false;
let knobsReadFrom: Patch | undefined;

function show({ made, problems: found }: Outcome, source: Patch, live?: LivePlayer): void {
  if (made) [playable.value, knobs.value, knobsReadFrom] = [made, made.knobs, source];
  if (made && live) delivered.value = { made, live };
  if (found.length + problems.value.length > 0) problems.value = found;
  const delayed = playable.value?.delayedCables ?? new Set<string>();
  if ([...delayed].join() !== [...delayedCables.value].join()) delayedCables.value = delayed;
}

async function compile(sampleRate: number): Promise<void> {
  const [changes, isNew] = [changesBetween(asked?.patch, patch.value), asked?.opening !== openings.value];
  const [opening, probes, started] = [openings.value, wantedProbes.value, performance.now()];
  const [source, live] = [patch.value, player.value];
  const delivery = live && { serial: live.reserve(), port: live === asked?.live ? undefined : live.openPort() };
  asked = { patch: source, opening, probes, sampleRate, live };
  isCompiling = true;
  const outcome = await inBackground('follow', changes, isNew, probes, sampleRate, delivery).catch(
    ({ message }: Error): Outcome => ({
      problems: [{ severity: 'error', message: `The compiler could not run. ${message}` }],
    }),
  );
  isCompiling = false;
  compileMilliseconds = performance.now() - started;
  if (opening === openings.value) show(outcome, source, live);
  catchUp();
}

/** Edits that come while the compiler is busy are compiled together, when it is done. Knobs never wait. */
export function catchUp(): void {
  clearTimeout(timer);
  timer = undefined;
  if (isCompilingPaused.value) return;
  const sampleRate = player.value?.context.sampleRate ?? asked?.sampleRate ?? DEFAULT_SAMPLE_RATE;
  const isServed =
    serves(playable.value, wantedProbes.value, sampleRate) ||
    (asked?.probes === wantedProbes.value && asked.sampleRate === sampleRate);
  const isDue = (): boolean =>
    asked?.opening !== openings.value || !isServed || needsRecompile(asked.patch, patch.value);
  const isUnheard = player.value !== undefined && player.value !== asked?.live;
  if (!isCompiling && (isUnheard || isDue())) void compile(sampleRate);
  if (knobsReadFrom === patch.value) return;
  knobsReadFrom = patch.value;
  knobs.value = readKnobs(playable.value?.knobs.keys() ?? [], patch.value, knobs.value);
}

export function followPatch(): void {
  watch(
    [openings, patch],
    ([opening], [openingBefore]) => {
      if (opening !== openingBefore) [playable.value, knobs.value, problems.value] = [undefined, new Map(), []];
      if (opening !== (openingBefore ?? opening)) isCompilingPaused.value = false;
      if (player.value) catchUp();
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
