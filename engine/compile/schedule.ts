import { type Component, componentsOf, type Flow } from './flow.ts';
import { interleave } from './interleave.ts';
import { isPerVoice, type Plan, planSections, type Section } from './sections.ts';
import { SpreadSteps } from './spread.ts';
import { PlainSteps, type Step } from './steps.ts';
import { changesBySample, isMarker, NONE, type Value } from './value.ts';

/** A way to compute a block. Steps are made for one section at a time, so that few are ever held. */
export interface Loops extends Plan {
  /** For one sample at a turn. A lone voice has none. */
  plainSteps(section: Section): Step[] | undefined;
  /** For four samples at a turn, if the lanes are not taken by voices. */
  spreadSteps(section: Section): Step[] | undefined;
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
  /** Takes its place, for fours of samples, while just one voice sounds. */
  readonly alone?: Loops;
}

/** Beyond this, a section that is written out four times could pass the size that a function may have. */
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

function updateSteps(list: PlainSteps, { values }: Flow, kept: ReadonlySet<Value>): Schedule['update'] {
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

function writePlain(list: PlainSteps, { lockstep, sent }: Plan, { components }: Section): Step[] {
  for (const members of components) {
    for (const member of members) list.add(member);
    for (const member of members) {
      if (member.op === 'state' && !lockstep) list.store(member, member.next);
      if (sent.has(member) && member.op !== 'mix') list.send(member);
    }
  }
  return list.take();
}

function writeSpread(list: SpreadSteps, { sent }: Plan, { components }: Section): Step[] {
  for (const members of components) {
    list.add(members);
    for (const member of members) if (sent.has(member)) list.send(member);
  }
  return list.take();
}

const canSpread = ({ components }: Section): boolean =>
  components.reduce((size, members) => size + members.length, 0) <= MOST_VALUES_TO_SPREAD;

/**
 * Decides when each value of a lowered flow is computed: as rarely, and for as few voices, as it can be. A `compact`
 * schedule spreads nothing, and keeps the order of the graph.
 */
export function schedule(flow: Flow, { compact = false } = {}): Schedule {
  const components = componentsOf(flow);
  const kept = findKept(flow);
  const [plain, spread] = [new PlainSteps(flow.values.length), new SpreadSteps(flow.values.length)];
  const loopsOf = (plan: Plan): Loops => ({
    ...plan,
    plainSteps(section) {
      const steps = plan.alone ? undefined : writePlain(plain, plan, section);
      return steps && !compact ? interleave(steps) : steps;
    },
    spreadSteps(section) {
      const spreads = !compact && !plan.lockstep && !isPerVoice(section) && canSpread(section);
      return spreads ? interleave(writeSpread(spread, plan, section)) : undefined;
    },
  });
  const together = planSections(flow, components, false);
  const alone = !compact && together.sections.some(isPerVoice) ? planSections(flow, components, true) : undefined;
  return {
    flow,
    components,
    kept,
    update: updateSteps(plain, flow, kept),
    together: loopsOf(together),
    alone: alone?.sections.every(canSpread) ? loopsOf(alone) : undefined,
  };
}

/** The arithmetic for one sample, or for one update, counting a vector of voices once. */
export function countOperations({ values }: Flow): { perSample: number; perUpdate: number } {
  const arithmetic = values.filter((value) => value.a !== NONE && value.op !== 'output' && !isMarker(value));
  const perUpdate = arithmetic.filter(isUpdated).length;
  return { perSample: arithmetic.length - perUpdate, perUpdate };
}
