import { shallowRef } from 'vue';
import { SPEAKERS } from '../../engine/player/player.ts';
import { MONITOR_CHANNELS } from '../../engine/web/worklet-messages.ts';
import { type Compiled, compilePatch, liveSettings } from '../../patches/build/build.ts';
import { knobValue, needsRecompile } from '../../patches/build/changes.ts';
import { checkPatch } from '../../patches/build/check.ts';
import { type Probe, probeName } from '../../patches/build/names.ts';
import { type Patch } from '../../patches/format/patch.ts';
import { isError, PatchError, type Problem } from '../../patches/format/problem.ts';

export const MOST_PROBES = MONITOR_CHANNELS - SPEAKERS;
/** Names no port, so it holds a channel's place with silence. */
const VACANT: Probe = { path: '', side: 'outlet', port: '' };

export interface Playable extends Compiled {
  /** What each channel after left and right carries. */
  readonly probes: readonly Probe[];
  readonly source: Patch;
}

export const indexOfProbe = (probes: readonly Probe[], probe: Probe): number =>
  probes.findIndex((each) => probeName(each) === probeName(probe));

/** A probe keeps its channel from one program to the next, so its picture does not jump. */
function seatProbes(seated: readonly Probe[], wanted: readonly Probe[]): Probe[] {
  const seats = seated.map((probe) => (indexOfProbe(wanted, probe) < 0 ? VACANT : probe));
  for (const probe of wanted) {
    if (indexOfProbe(seats, probe) < 0) seats[seats.includes(VACANT) ? seats.indexOf(VACANT) : seats.length] = probe;
  }
  return seats.slice(0, seats.findLastIndex((probe) => probe !== VACANT) + 1);
}

function compileWatching(patch: Patch, probes: readonly Probe[], sampleRate: number): Playable {
  const settings = liveSettings(sampleRate);
  try {
    return { ...compilePatch(patch, { ...settings, probes }), probes, source: patch };
  } catch (error) {
    if (probes.length === 0) throw error;
    // A probe can wake unheard nodes that pass a limit. That must not cost the sound.
    return { ...compilePatch(patch, { ...settings, probes: probes.map(() => VACANT) }), probes, source: patch };
  }
}

function problemsOf(error: unknown): readonly Problem[] {
  if (error instanceof PatchError) return error.problems;
  return [{ severity: 'error', message: `The patch could not be compiled. ${String(error)}` }];
}

/** Keeps a program in step with a patch that is being edited, compiling as seldom as it can. */
export class PatchCompiler {
  /** From the last patch that had no errors. */
  readonly playable = shallowRef<Playable>();
  /** Where that program's knobs now stand. Replaced only when one has moved. */
  readonly knobs = shallowRef<ReadonlyMap<string, number>>(new Map());
  readonly problems = shallowRef<readonly Problem[]>([]);
  private seen: Patch | undefined;
  private good: Patch | undefined;

  /** Of more probes than there are channels, the first are served. */
  follow(patch: Patch, probes: readonly Probe[], sampleRate: number): void {
    const wanted = probes.slice(0, MOST_PROBES);
    const compile = (source: Patch): void => {
      const seats = seatProbes(this.playable.value?.probes ?? [], wanted);
      this.playable.value = compileWatching(source, seats, sampleRate);
    };
    const problems = !this.seen || needsRecompile(this.seen, patch) ? checkPatch(patch) : undefined;
    this.seen = patch;
    if (problems) this.problems.value = problems;
    try {
      if (!this.problems.value.some(isError)) {
        if (problems) compile(patch);
        this.good = patch;
      }
      if (this.good && !this.serves(wanted, sampleRate)) compile(this.good);
    } catch (error) {
      if (!this.problems.value.some(isError)) this.problems.value = [...problemsOf(error), ...this.problems.value];
    }
    this.readKnobs(patch);
  }

  /** For when another patch is opened: the last good program was not its own. */
  forget(): void {
    this.seen = this.good = this.playable.value = undefined;
    this.knobs.value = new Map();
    this.problems.value = [];
  }

  private serves(wanted: readonly Probe[], sampleRate: number): boolean {
    const { program, probes = [] } = this.playable.value ?? {};
    return program?.sampleRate === sampleRate && wanted.every((probe) => indexOfProbe(probes, probe) >= 0);
  }

  private readKnobs(patch: Patch): void {
    const before = this.knobs.value;
    const now = new Map<string, number>();
    for (const name of this.playable.value?.program.controls.keys() ?? []) {
      const value = knobValue(patch, name) ?? before.get(name);
      if (value !== undefined) now.set(name, value);
    }
    if (now.size !== before.size || [...now].some(([name, value]) => before.get(name) !== value))
      this.knobs.value = now;
  }
}
