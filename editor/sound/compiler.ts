import { compilePatch, liveSettings } from '../../patches/build/build.ts';
import { needsRecompile } from '../../patches/build/changes.ts';
import { checkPatch } from '../../patches/build/check.ts';
import { type Probe } from '../../patches/build/names.ts';
import { type Patch } from '../../patches/format/patch.ts';
import { isError, PatchError, type Problem } from '../../patches/format/problem.ts';
import { indexOfProbe, MOST_PROBES, type Playable, serves } from './playable.ts';

/** Names no port, so it holds a channel's place with silence. */
const VACANT: Probe = { path: '', side: 'outlet', port: '' };

/** A probe keeps its channel from one program to the next, so its picture does not jump. */
function seatProbes(seated: readonly Probe[], wanted: readonly Probe[]): Probe[] {
  const seats = seated.map((probe) => (indexOfProbe(wanted, probe) < 0 ? VACANT : probe));
  for (const probe of wanted) {
    if (indexOfProbe(seats, probe) < 0) seats[seats.includes(VACANT) ? seats.indexOf(VACANT) : seats.length] = probe;
  }
  return seats.slice(0, seats.findLastIndex((probe) => probe !== VACANT) + 1);
}

function compileWatching(patch: Patch, probes: readonly Probe[], sampleRate: number): Playable {
  const compileWith = (served: readonly Probe[]): Playable => {
    const { program, delayedCables } = compilePatch(patch, { ...liveSettings(sampleRate), probes: served });
    return { program, delayedCables, probes };
  };
  try {
    return compileWith(probes);
  } catch (error) {
    if (probes.length === 0) throw error;
    // A probe can wake unheard nodes that pass a limit. That must not cost the sound.
    return compileWith(probes.map(() => VACANT));
  }
}

function problemsOf(error: unknown): readonly Problem[] {
  if (error instanceof PatchError) return error.problems;
  return [{ severity: 'error', message: `The patch could not be compiled. ${String(error)}` }];
}

/** Keeps a program in step with a patch that is being edited, compiling as seldom as it can. */
export class PatchCompiler {
  /** The last patch that had no errors, and its program. */
  good: Patch | undefined;
  playable: Playable | undefined;
  problems: readonly Problem[] = [];
  private seen: Patch | undefined;

  /** Of more probes than there are channels, the first are served. */
  follow(patch: Patch, probes: readonly Probe[], sampleRate: number): void {
    const wanted = probes.slice(0, MOST_PROBES);
    const compile = (source: Patch): void => {
      const seats = seatProbes(this.playable?.probes ?? [], wanted);
      this.playable = compileWatching(source, seats, sampleRate);
    };
    const problems = !this.seen || needsRecompile(this.seen, patch) ? checkPatch(patch) : undefined;
    this.seen = patch;
    if (problems) this.problems = problems;
    try {
      if (!this.problems.some(isError)) {
        if (problems) compile(patch);
        this.good = patch;
      }
      if (this.good && !serves(this.playable, wanted, sampleRate)) compile(this.good);
    } catch (error) {
      if (!this.problems.some(isError)) this.problems = [...problemsOf(error), ...this.problems];
    }
  }
}
