import { specimen } from '../signal/specimens.ts';
import { type CompileSettings } from '../program/settings.ts';
import { type Component, componentsOf, type Ir } from './ir.ts';
import { interleave, LATENCY } from './interleave.ts';
import { isPerVoice, type Plan, planSections, type Section } from './sections.ts';
import { TimeVectorizer } from './vectorize-time.ts';
import { type Stage, type Stages, stagesOf } from './stages.ts';
import { PlainSteps, type Step, type StepList, type Turn } from './steps.ts';
import { changesBySample, isMarker, NONE, type Value } from './value.ts';

/** A way to compute a block. Steps are made for one section at a time, so that few are ever held. */
export interface Loops extends Plan {
  /** For one sample at a turn. A lone voice has none. */
  plainTurn(section: Section): Turn | undefined;
  /** For a vector of samples at a turn, if the lanes are not taken by voices. */
  timeTurn(section: Section): Turn | undefined;
}

/** What a target makes code from. */
export interface Schedule {
  /** How many values a vector holds. */
  readonly lanes: number;
  readonly ir: Ir;
  /** The IR's strongly connected components, upstream first. */
  readonly components: readonly Component[];
  /** Values that depend on controls alone, and are used outside the steps that compute them. */
  readonly kept: ReadonlySet<Value>;
  /** Runs when a control has changed. */
  readonly update: { readonly shared: Step[]; readonly perVoice: Step[] };
  readonly together: Loops;
  /** Takes its place, for whole vectors of samples, while just one voice sounds. */
  readonly alone?: Loops;
}

/** A recursion is written out once for each lane. Past this many values, a function would be too large to compile. */
const MOST_VECTORIZED_VALUES = 160_000;

export const isUpdated = (value: Value): boolean => !changesBySample(value) && value.a !== NONE;

function findKept({ values }: Ir): Set<Value> {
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

function updateSteps(list: PlainSteps, { values }: Ir, kept: ReadonlySet<Value>): Schedule['update'] {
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

function writePlain(list: PlainSteps, { lockstep, sent }: Plan, { components }: Section, stages?: Stages): StepList {
  for (const members of components) {
    for (const member of members) list.add(member, stages?.sinusoids);
    for (const member of members) {
      if (member.op === 'state' && !lockstep) list.store(member, member.next);
      if (sent.has(member) && member.op !== 'mix') list.send(member);
    }
  }
  return list;
}

function writeOverTime(list: TimeVectorizer, { sent }: Plan, { components }: Section, stages?: Stages): StepList {
  for (const members of components) {
    list.add(members, stages?.sinusoids);
    for (const member of members) if (sent.has(member)) list.send(member);
  }
  return list;
}

const unstaged = (rest: Step[]): Turn => ({ opening: [], held: [], seeds: [], keys: [], rest });

/** Takes a list's steps, and alternates the chains among those that run at every turn. */
function takeTurn(list: StepList, stages: Stages | undefined, latency: number): Turn {
  if (!stages) return unstaged(interleave(list.take(), latency));
  const mask = stages.mask && list.stepOf(stages.mask);
  const keys = stages.keys.map((key) => list.stepOf(key));
  for (const tested of mask ? [mask, ...keys] : keys) tested.usesLeft++;
  const steps = list.take();
  const inStage = (stage: Stage): Step[] =>
    steps.filter(({ op, value }) => (op === 'send' ? 'rest' : stages.stageOf(value)) === stage);
  const [opening, rest] = [inStage('opening'), inStage('rest')];
  const isOpening = new Set(opening);
  const often = interleave([...opening, ...rest], latency);
  return {
    mask,
    keys,
    opening: often.filter((step) => isOpening.has(step)),
    held: inStage('held'),
    seeds: inStage('seeds'),
    rest: often.filter((step) => !isOpening.has(step)),
  };
}

const sizeOf = ({ components }: Section): number => components.reduce((size, members) => size + members.length, 0);

/**
 * Decides when each value of a lowered IR is computed: as rarely, and for as few voices, as it can be. A `compact`
 * schedule vectorizes nothing over time, and keeps the order of the graph.
 */
export function schedule(ir: Ir, settings: Omit<CompileSettings, 'ramps'>): Schedule {
  const { lanes, compact, relaxed, fusesSafely } = settings;
  const latency = relaxed || fusesSafely ? LATENCY.usual : LATENCY.unfused;
  const canVectorize = (section: Section): boolean => sizeOf(section) * lanes <= MOST_VECTORIZED_VALUES;
  const components = componentsOf(ir);
  const kept = findKept(ir);
  const hasTimeTurn = (plan: Plan, section: Section): boolean =>
    !compact && !plan.lockstep && !isPerVoice(section) && canVectorize(section);
  const [plain, overTime] = [
    specimen(new PlainSteps(ir.values.length)),
    specimen(new TimeVectorizer(ir.values.length, lanes)),
  ];
  const loopsOf = (plan: Plan): Loops => ({
    ...plan,
    plainTurn(section) {
      if (plan.alone) return undefined;
      if (compact || hasTimeTurn(plan, section))
        return { ...unstaged(writePlain(plain, plan, section).take()), isTerse: true };
      const stages = stagesOf(section, plan);
      return takeTurn(
        writePlain(plain, plan, section, stages),
        stages,
        stages?.sinusoids.size ? LATENCY.withRecurrences : latency,
      );
    },
    timeTurn(section) {
      const isPrelude = section.isGradual && !plan.sections.includes(section);
      if (!isPrelude && !hasTimeTurn(plan, section)) return undefined;
      const stages = stagesOf(section, plan);
      return takeTurn(writeOverTime(overTime, plan, section, stages), stages, LATENCY.usual);
    },
  });
  const together = planSections(ir, components, false);
  const alone = !compact && together.sections.some(isPerVoice) ? planSections(ir, components, true) : undefined;
  return {
    lanes,
    ir,
    components,
    kept,
    update: updateSteps(plain, ir, kept),
    together: loopsOf(together),
    alone: alone?.sections.every(canVectorize) ? loopsOf(alone) : undefined,
  };
}

/** The arithmetic for one sample, or for one update, counting a vector of voices once. */
export function countOperations({ values }: Ir): { perSample: number; perUpdate: number } {
  const arithmetic = values.filter((value) => value.a !== NONE && value.op !== 'output' && !isMarker(value));
  const perUpdate = arithmetic.filter(isUpdated).length;
  return { perSample: arithmetic.length - perUpdate, perUpdate };
}
