// Much of a loop need not run at every turn. What follows a latch stays the same until the latch fires, what leads only to
// it is not needed before then, and a steady sinusoid needs its polynomial only to start from.
import { specimen } from '../signal/specimens.ts';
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

/** In a table of stages, the `rest` is 0. Its bit serves where the stages of a value's users are combined. */
const Bit = { opening: 1, held: 2, seeds: 4, rest: 8 } as const;
const SKIPPED = Bit.held | Bit.seeds;

/** Its tables are by the values' indices, because every edit waits for it. */
class Stager {
  private readonly values: Value[] = [];
  private readonly count: number;
  private readonly latches: Component[];
  private readonly mask: Value | undefined;
  /** 1 for the latches, and for what depends on them and on controls alone. */
  private readonly steady: Uint8Array;

  constructor(
    private readonly components: readonly Component[],
    private readonly sent: Plan['sent'],
  ) {
    let last = 0;
    const reach = ({ index }: Value): void => void (last = Math.max(last, index));
    for (const members of components) for (const member of members) this.values.push(member);
    for (const value of this.values) {
      reach(value);
      forEachNeed(value, reach);
    }
    this.count = last + 1;
    const uses = new Uint32Array(this.count);
    const use = ({ index }: Value): void => void uses[index]++;
    for (const value of this.values) forEachNeed(value, use);
    // What reads a latch's state sees each change a sample later, when the mask is clear again.
    const latches = components.filter((each) => isLatch(each) && uses[each[0].index] === 1 && !sent.has(each[0]));
    this.mask = latches.length > 0 ? maskOf(latches[latches.length - 1]) : undefined;
    this.latches = latches.filter((latch) => maskOf(latch) === this.mask);
    this.steady = new Uint8Array(this.count);
    for (const { index } of this.latches.flat()) this.steady[index] = 1;
    for (const members of components) {
      const [{ a, b, c, index }] = members;
      if (isPure(members) && this.isSteady(a) && this.isSteady(b) && this.isSteady(c)) this.steady[index] = 1;
    }
  }

  best(): Stages | undefined {
    const { values } = this;
    const hasSteadyStep = ({ op, c }: Value): boolean => op === 'sinusoid' && this.isSteady(c);
    const possible = values.length < LEAST_VALUES_WITH_RECURRENCES ? [] : values.filter(hasSteadyStep);
    const trial = this.skipped(new Set(possible));
    // Nothing is gained where something else needs the polynomial or the phase at every turn.
    const sinusoids = possible.filter(({ a, b }) => trial[a.index] === Bit.seeds && trial[b.index] === Bit.seeds);
    return this.stages(new Set(sinusoids)) ?? (sinusoids.length > 0 ? this.stages(new Set()) : undefined);
  }

  private isSteady(value: Value): boolean {
    return !changesBySample(value) || this.steady[value.index] === 1;
  }

  private skipped(sinusoids: ReadonlySet<Value>): Uint8Array {
    const [stages, wanted] = [new Uint8Array(this.count), new Uint8Array(this.count)];
    for (const { index } of this.latches.flat()) stages[index] = Bit.held;
    let user = 0;
    const want = ({ index }: Value): void => void (wanted[index] |= user);
    for (let place = this.components.length - 1; place >= 0; place--) {
      const members = this.components[place];
      const value = members[0];
      const { index } = value;
      const isRecurrence = value.op === 'sinusoid' && sinusoids.has(value);
      if (isPure(members) && !isRecurrence) {
        const isAlwaysWanted = wanted[index] & Bit.rest || value === this.mask || this.sent.has(value);
        if (!isAlwaysWanted) stages[index] = wanted[index] & Bit.held || Bit.seeds;
        else if (this.steady[index]) stages[index] = Bit.held;
      }
      user = isRecurrence ? Bit.seeds : stages[index] || Bit.rest;
      for (let each = 0; each < members.length; each++) forEachNeed(members[each], want);
    }
    return stages;
  }

  /** Marks all that the skipped stages need. That fails if any of it needs them in turn. */
  private markOpening(stages: Uint8Array, skipped: readonly Value[], sinusoids: ReadonlySet<Value>): boolean {
    const needed = new Uint8Array(this.count);
    const need = ({ index }: Value): void => void (needed[index] = 1);
    const needUnlessSkipped = (value: Value): void => (stages[value.index] ? undefined : need(value));
    if (this.mask) need(this.mask);
    for (const value of [...skipped, ...sinusoids]) forEachNeed(value, needUnlessSkipped);
    for (let place = this.components.length - 1; place >= 0; place--) {
      const members = this.components[place];
      if (!members.some(({ index }) => needed[index])) continue;
      if (stages[members[0].index] || sinusoids.has(members[0])) return false;
      for (const member of members) {
        need(member);
        forEachNeed(member, need);
      }
    }
    for (let index = 0; index < this.count; index++) if (needed[index]) stages[index] = Bit.opening;
    return true;
  }

  private stages(sinusoids: ReadonlySet<Value>): Stages | undefined {
    const stages = this.skipped(sinusoids);
    const skipped = this.values.filter(({ index }) => stages[index] & SKIPPED);
    if (skipped.length < LEAST_SKIPPED || !this.markOpening(stages, skipped, sinusoids)) return undefined;
    const keys = new Set<Value>();
    const noteKey = (need: Value): void => {
      if (stages[need.index] === Bit.held && this.steady[need.index]) keys.add(need);
    };
    const seeds = skipped.filter(({ index }) => stages[index] === Bit.seeds).reverse();
    for (const value of [...seeds, ...sinusoids]) forEachNeed(value, noteKey);
    const stageOf = ({ index }: Value): Stage => {
      const bit = stages[index];
      return bit === Bit.held ? 'held' : bit === Bit.seeds ? 'seeds' : bit === Bit.opening ? 'opening' : 'rest';
    };
    return { mask: this.mask, keys: [...keys], sinusoids, stageOf };
  }
}

/** Nothing, if the whole section had better run at every turn. */
export function stagesOf({ components, isGradual }: Section, { sent, lockstep }: Plan): Stages | undefined {
  const maySkip = (members: Component): boolean => members[0].op === 'sinusoid' || isLatch(members);
  return !isGradual && !lockstep && components.some(maySkip)
    ? specimen(new Stager(components, sent)).best()
    : undefined;
}
