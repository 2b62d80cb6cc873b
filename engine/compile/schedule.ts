import { interleave } from './interleave.ts';
import { spreadOverTime } from './spread.ts';
import { componentsOf, type Flow, type Value } from './values.ts';

export interface Step {
  /** `accumulate` adds one vector of voices into a sum, which a later `compute` finishes. */
  readonly kind: 'compute' | 'store' | 'accumulate' | 'output';
  readonly value: Value;
  /** An output's name. */
  readonly name: string;
}

/** Steps that run once, or once for each vector of sounding voices. Even numbers are shared, and odd ones per voice. */
export interface Stage {
  readonly number: number;
  readonly perVoice: boolean;
  readonly steps: readonly Step[];
}

export interface Schedule {
  readonly flow: Flow;
  /** The flow's strongly connected components, upstream first. */
  readonly components: readonly Value[][];
  /** Runs when a control has changed. */
  readonly update: readonly Stage[];
  /** Runs for every sample. */
  readonly loop: readonly Stage[];
  /** Runs for every four samples, in place of the loop, while at most one voice sounds. */
  readonly alone?: Stage;
}

/** Beyond this, a second loop of recursions written out four times could pass the size that a function may have. */
const MOST_VALUES_TO_SPREAD = 40_000;
const NO_OPERANDS: readonly Value[] = [];

const step = (kind: Step['kind'], value: Value, name = ''): Step => ({ kind, value, name });

/** A sum after a voice stage has had its term added there. */
export function operandsOf({ kind, value }: Step): readonly Value[] {
  if (kind === 'store') return [value.next as Value];
  if (kind === 'output') return [value];
  return kind === 'compute' && value.op === 'sum' && value.stage > 0 ? NO_OPERANDS : value.args;
}

/** The first stage of this kind in which these values are all to be had. */
function firstStage(needs: readonly Value[], perVoice: boolean): number {
  let earliest = 0;
  for (const need of needs) if (need.perSample && need.stage > earliest) earliest = need.stage;
  return earliest % 2 === Number(perVoice) ? earliest : earliest + 1;
}

interface Work {
  readonly computed: Value[];
  readonly read: Value[];
  readonly stored: Value[];
  readonly last: Step[];
}

/** A state is read just before it is needed, and stored as soon as it can be, which keeps few registers busy. */
function stepsFor({ computed, read, stored, last }: Work, isDone: Uint8Array): Step[] {
  const steps: Step[] = [];
  const storesAfter = new Map<Value | undefined, Value[]>();
  for (const state of stored) if (!storesAfter.get(state.next)?.push(state)) storesAfter.set(state.next, [state]);
  const compute = (first: Value): void => {
    const fresh = [first];
    isDone[first.index] = 1;
    steps.push(step('compute', first));
    for (const value of fresh) {
      for (const state of storesAfter.get(value) ?? NO_OPERANDS) {
        if (!isDone[state.index]) {
          isDone[state.index] = 1;
          steps.push(step('compute', state));
          fresh.push(state);
        }
        steps.push(step('store', state));
      }
      storesAfter.delete(value);
    }
  };
  const readIfDue = (value: Value): void => {
    if (value.op === 'state' && !isDone[value.index]) compute(value);
  };
  for (const value of computed) {
    value.args.forEach(readIfDue);
    compute(value);
  }
  read.forEach(readIfDue);
  for (const states of storesAfter.values()) for (const state of states) steps.push(step('store', state));
  return steps.concat(last);
}

function stagesFor({ values, outputs }: Flow, { staged, plain }: { staged: boolean; plain: boolean }): Stage[] {
  const work: Work[] = [];
  const workAt = (needs: readonly Value[], perVoice: boolean, later = 0): [Work, number] => {
    const number = staged ? firstStage(needs, perVoice) + later : 0;
    while (work.length <= number) work.push({ computed: [], read: [], stored: [], last: [] });
    return [work[number], number];
  };
  for (const value of values) {
    if (!value.perSample) continue;
    const isSum = staged && value.op === 'sum';
    if (isSum) workAt(value.args, true)[0].last.push(step('accumulate', value));
    const [{ read, computed }, number] = workAt(value.args, value.perVoice || isSum, Number(isSum));
    value.stage = number;
    (value.next ? read : computed).push(value);
  }
  for (const value of values) if (value.next) workAt([value, value.next], value.perVoice)[0].stored.push(value);
  for (const [name, value] of outputs) workAt([value], false)[0].last.push(step('output', value, name));

  const isDone = new Uint8Array(values.length);
  const readyAt = new Float64Array(values.length);
  return work
    .map((each, number) => {
      const computed = plain ? each.computed : interleave(each.computed, readyAt);
      return { number, perVoice: number % 2 === 1, steps: stepsFor({ ...each, computed }, isDone) };
    })
    .filter(({ steps }) => steps.length > 0);
}

function updateStages({ values }: Flow): Stage[] {
  const slow = values.filter(({ perSample, args }) => !perSample && args.length > 0);
  for (const value of slow) value.stage = Number(value.perVoice);
  const stage = (number: number): Stage => ({
    number,
    perVoice: number === 1,
    steps: slow.filter((value) => value.stage === number).map((value) => step('compute', value)),
  });
  return [stage(0), stage(1)].filter(({ steps }) => steps.length > 0);
}

/**
 * Decides when each value is computed: as rarely, and for as few voices, as it can be. A `plain` schedule is small and
 * easy to read: it has one loop, in the order of the graph.
 */
export function schedule(flow: Flow, { plain = false } = {}): Schedule {
  const components = componentsOf(flow);
  const loop = stagesFor(flow, { staged: true, plain });
  const spread = plain || flow.values.length > MOST_VALUES_TO_SPREAD ? undefined : spreadOverTime(flow, components);
  const alone = spread && stagesFor(spread, { staged: false, plain })[0];
  return { flow, components, update: updateStages(flow), loop, alone };
}

/** The arithmetic that one pass through the stages does, counting a vector of voices once. */
export function countOperations(stages: readonly Stage[]): number {
  const isArithmetic = ({ kind, value }: Step): boolean =>
    kind === 'compute' && value.args.length > 0 && value.op !== 'watch';
  return stages.reduce((count, { steps }) => count + steps.filter(isArithmetic).length, 0);
}
