import { type Component, componentsOf, type Flow } from './flow.ts';
import { interleave } from './interleave.ts';
import { isPerVoice, type Plan, planSections, type Section } from './sections.ts';
import { SpreadSteps } from './spread.ts';
import { PlainSteps, type Step } from './steps.ts';
import { changesBySample, isMarker, NONE, type Value } from './value.ts';

/** A way to compute a block. Steps are made for one section at a time, so that few are ever held. */
export interface Loops extends Plan {
  stepsOf(section: Section): Step[];
}

export interface Schedule {
  readonly flow: Flow;
  /** The flow's strongly connected components, upstream first. */
  readonly components: readonly Component[];
  /** Values that depend on controls alone, and are used outside the steps that compute them. */
  readonly kept: ReadonlySet<Value>;
  /** Runs when a control has changed. */
  readonly update: { readonly shared: Step[]; readonly perVoice: Step[] };
  readonly together: Loops;
  /** Takes its place, for fours of samples, while at most one voice sounds. */
  readonly alone?: Loops;
}

/** Beyond this, a recursion written out four times could pass the size that a function may have. */
const MOST_VALUES_TO_SPREAD = 40_000;

export const isUpdated = (value: Value): boolean => !changesBySample(value) && value.a !== NONE;

function findKept({ values }: Flow): Set<Value> {
  const kept = new Set<Value>();
  const keep = (need: Value, user: Value): void => {
    if (isUpdated(need) && (changesBySample(user) || need.perVoice !== user.perVoice)) kept.add(need);
  };
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    keep(value.op === 'state' ? value.next : value.a, value);
    keep(value.b, value);
    keep(value.c, value);
  }
  return kept;
}

function updateSteps({ values }: Flow, kept: ReadonlySet<Value>): Schedule['update'] {
  const list = new PlainSteps(values.length);
  const updated = values.filter(isUpdated);
  const stepsOf = (perVoice: boolean): Step[] => {
    for (const value of updated) {
      if (value.perVoice !== perVoice) continue;
      list.add(value);
      if (kept.has(value)) list.store(value, value);
    }
    return list.take();
  };
  return { shared: stepsOf(false), perVoice: stepsOf(true) };
}

function plainLoops(flow: Flow, plan: Plan, reorder: (steps: Step[]) => Step[]): Loops {
  const list = new PlainSteps(flow.values.length);
  const stepsOf = ({ components }: Section): Step[] => {
    for (const members of components) {
      for (const member of members) list.add(member);
      for (const member of members) {
        if (member.op === 'state' && !plan.lockstep) list.store(member, member.next);
        if (plan.sent.has(member) && member.op !== 'mix') list.send(member);
      }
    }
    return reorder(list.take());
  };
  return { ...plan, stepsOf };
}

function spreadLoops(flow: Flow, plan: Plan): Loops {
  const list = new SpreadSteps(flow.values.length);
  const stepsOf = ({ components }: Section): Step[] => {
    for (const members of components) {
      list.add(members);
      for (const member of members) if (plan.sent.has(member)) list.send(member);
    }
    return interleave(list.take());
  };
  return { ...plan, stepsOf };
}

/**
 * Decides when each value of a lowered flow is computed: as rarely, and for as few voices, as it can be. A `compact`
 * schedule has no loops for a lone voice, and keeps the order of the graph.
 */
export function schedule(flow: Flow, { compact = false } = {}): Schedule {
  const components = componentsOf(flow);
  const kept = findKept(flow);
  const spreads = !compact && flow.values.length <= MOST_VALUES_TO_SPREAD;
  const plan = planSections(flow, components, false);
  const lonePlan = (): Plan =>
    plan.sections.some(isPerVoice) ? planSections(flow, components, true) : { ...plan, alone: true };
  return {
    flow,
    components,
    kept,
    update: updateSteps(flow, kept),
    together: plainLoops(flow, plan, compact ? (steps) => steps : interleave),
    alone: spreads ? spreadLoops(flow, lonePlan()) : undefined,
  };
}

/** The arithmetic for one sample, or for one update, counting a vector of voices once. */
export function countOperations({ values }: Flow): { perSample: number; perUpdate: number } {
  const arithmetic = values.filter((value) => value.a !== NONE && value.op !== 'output' && !isMarker(value));
  const perUpdate = arithmetic.filter(isUpdated).length;
  return { perSample: arithmetic.length - perUpdate, perUpdate };
}
