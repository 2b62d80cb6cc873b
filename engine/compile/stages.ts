// Much of a loop need not run at every turn. What follows a latch stays the same until the latch fires, what leads only to
// it is not needed before then, and a steady sinusoid needs its polynomial only to start from.
import { type Component, forEachNeed, isRecursion, recursionKind } from './ir.ts';
import { type Plan, type Section } from './sections.ts';
import { changesBySample, type Op, type Value } from './value.ts';

/**
 * A turn runs the `opening`. If it is the first, or the mask is set, it runs what is `held`; and if it is the first, or
 * that has changed a key, the `seeds`, from which the sinusoids start again. Then it runs the `rest`.
 */
export type Stage = 'opening' | 'held' | 'seeds' | 'rest';

export interface Stages {
  readonly mask: Value | undefined;
  readonly keys: readonly Value[];
  /** Those that a recurrence stands in for. */
  readonly sinusoids: ReadonlySet<Value>;
  stageOf(value: Value): Stage;
}

/** Fewer values than this cost less than the branch round them. */
const LEAST_SKIPPED = 6;
/** Each turn of a recurrence waits for the last, so a smaller loop is faster with polynomials. */
const LEAST_VALUES_WITH_RECURRENCES = 40;

const IMPURE = new Set<Op>(['state', 'store', 'output', 'mix', 'guard', 'write', 'tap', 'input', 'ramp']);

const isPure = (members: Component): boolean => members.length === 1 && !IMPURE.has(members[0].op);
const isLatch = (members: Component): boolean => isRecursion(members) && recursionKind(members) === 'latch';
const maskOf = ([state]: Component): Value => state.next.c;

function needsOf(value: Value): Value[] {
  const needs: Value[] = [];
  forEachNeed(value, (need) => needs.push(need));
  return needs;
}

class Stager {
  private readonly homes = new Map<Value, Component>();
  private readonly users = new Map<Value, Value[]>();
  private readonly latches: Component[];
  /** The latches, and what depends on them and on controls alone. */
  private readonly steady: Set<Value>;

  constructor(
    private readonly components: readonly Component[],
    private readonly sent: Plan['sent'],
  ) {
    for (const members of components) {
      for (const member of members) {
        this.homes.set(member, members);
        forEachNeed(member, (need) => this.users.get(need)?.push(member) ?? this.users.set(need, [member]));
      }
    }
    // What reads a latch's state sees each change a sample later, when the mask is clear again.
    const latches = components.filter(
      (members) => isLatch(members) && this.users.get(members[0])?.length === 1 && !sent.has(members[0]),
    );
    this.latches = latches.filter((latch) => maskOf(latch) === maskOf(latches[latches.length - 1]));
    this.steady = new Set(this.latches.flat());
    for (const members of components)
      if (isPure(members) && needsOf(members[0]).every((need) => this.steady.has(need))) this.steady.add(members[0]);
  }

  best(): Stages | undefined {
    const { components, steady, homes } = this;
    const hasSteadyStep = ({ op, c }: Value): boolean => op === 'sinusoid' && (!changesBySample(c) || steady.has(c));
    const possible = homes.size < LEAST_VALUES_WITH_RECURRENCES ? [] : components.flat().filter(hasSteadyStep);
    const trial = this.skipped(new Set(possible));
    // Nothing is gained where something else needs the polynomial or the phase at every turn.
    const sinusoids = new Set(possible.filter(({ a, b }) => trial.get(a) === 'seeds' && trial.get(b) === 'seeds'));
    return this.stages(sinusoids) ?? (sinusoids.size > 0 ? this.stages(new Set()) : undefined);
  }

  private skipped(sinusoids: ReadonlySet<Value>): Map<Value, Stage> {
    const stages = new Map<Value, Stage>(this.latches.flat().map((value) => [value, 'held']));
    const masks = new Set(this.latches.map(maskOf));
    for (let place = this.components.length - 1; place >= 0; place--) {
      const [value] = this.components[place];
      if (!isPure(this.components[place]) || sinusoids.has(value)) continue;
      const wanted = new Set(this.users.get(value)?.map((user) => (sinusoids.has(user) ? 'seeds' : stages.get(user))));
      const isAlwaysWanted = wanted.has(undefined) || this.sent.has(value) || masks.has(value);
      if (!isAlwaysWanted) stages.set(value, wanted.has('held') ? 'held' : 'seeds');
      else if (this.steady.has(value)) stages.set(value, 'held');
    }
    return stages;
  }

  private stages(sinusoids: ReadonlySet<Value>): Stages | undefined {
    const stages = this.skipped(sinusoids);
    if (stages.size < LEAST_SKIPPED) return undefined;
    const mask = this.latches.length > 0 ? maskOf(this.latches[0]) : undefined;
    const opening = new Set(
      [...stages.keys(), ...sinusoids]
        .flatMap(needsOf)
        .filter((need) => !stages.has(need))
        .concat(mask ?? []),
    );
    for (const value of opening) {
      if (stages.has(value) || sinusoids.has(value)) return undefined;
      for (const member of this.homes.get(value) ?? [])
        for (const each of [member, ...needsOf(member)]) opening.add(each);
    }
    const seeds = [...stages.keys()].filter((value) => stages.get(value) === 'seeds');
    const keys = [...seeds, ...sinusoids]
      .flatMap(needsOf)
      .filter((need) => stages.get(need) === 'held' && this.steady.has(need));
    const stageOf = (value: Value): Stage => stages.get(value) ?? (opening.has(value) ? 'opening' : 'rest');
    return { mask, keys: [...new Set(keys)], sinusoids, stageOf };
  }
}

/** Nothing, if the whole section had better run at every turn. */
export function stagesOf({ components, isGradual }: Section, { sent, lockstep }: Plan): Stages | undefined {
  const maySkip = (members: Component): boolean => members[0].op === 'sinusoid' || isLatch(members);
  return !isGradual && !lockstep && components.some(maySkip) ? new Stager(components, sent).best() : undefined;
}
