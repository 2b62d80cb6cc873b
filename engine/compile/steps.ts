import { specimen } from '../signal/specimens.ts';
import { type Stage } from './stages.ts';
import { changesBySample, isMarker, NONE, type Op, type Value } from './value.ts';

/** Lanes picked from two vectors, counting through the first and on into the second. */
export type Lanes = readonly number[];

/**
 * Besides the values' own operations: `read` loads what does not change within a block; `send` and `receive` pass a
 * value between sections; `zero` is 0 in every lane, and `turns` is each lane's number, as integers.
 */
export type StepOp = Op | 'read' | 'send' | 'receive' | 'shuffle' | 'zero' | 'turns';

/** One vector instruction, or a few, with what is decided about it while code is written. */
export class Step {
  lanes: Lanes | undefined;
  /** Its place in time, while steps are interleaved. */
  slot = 0;
  /** The local that holds it, or −1. */
  local = -1;
  usesLeft = 0;
  /** The operations since its chain last touched memory. */
  depth = 0;
  /** It is loaded when it is needed, and has no place in the list of steps. */
  readonly isLoad: boolean;

  constructor(
    readonly op: StepOp,
    /** The value that it serves, which has its details. */
    readonly value: Value,
    /** Its lanes hold consecutive samples. */
    readonly inTime: boolean,
    readonly a?: Step,
    readonly b?: Step,
    readonly c?: Step,
  ) {
    this.isLoad = a === undefined;
  }
}

/** It has no step of its own. */
export const isAlias = (value: Value, recurrences?: ReadonlySet<Value>): boolean =>
  isMarker(value) && value.op !== 'guard' && !recurrences?.has(value);

const hasEffect = (op: StepOp): boolean =>
  op === 'store' || op === 'send' || op === 'output' || op === 'mix' || op === 'write' || op === 'guard';

/** One turn of a loop. With `Stages`, it has a part that is mostly skipped, and otherwise just the `rest`. */
export interface Turn extends Readonly<Record<Stage, readonly Step[]>> {
  readonly mask?: Step;
  readonly keys: readonly Step[];
  /** Short code counts for more than fast code, as it does for the few samples after the last whole vector. */
  readonly isTerse?: boolean;
}

/** The held steps whose results are needed at every turn. */
export function lastingSteps({ held, rest }: Turn): Step[] {
  if (held.length === 0) return [];
  const needed = new Set<Step | undefined>();
  for (const { op, a, b, c } of rest) if (op !== 'sinusoid') needed.add(a).add(b).add(c);
  return held.filter((step) => needed.has(step));
}

/** What writes a section's values out as steps. */
export interface StepList {
  /** A vector that has the value for this turn. */
  stepOf(value: Value): Step;
  /** The steps since the last call. */
  take(): Step[];
}

/** Drops the steps that nothing needs, and counts the uses of the others. */
export function withUsesCounted(steps: readonly Step[]): Step[] {
  const live: Step[] = [];
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index];
    if (step.usesLeft === 0 && !hasEffect(step.op)) continue;
    if (step.a) step.a.usesLeft++;
    if (step.b) step.b.usesLeft++;
    if (step.c) step.c.usesLeft++;
    live.push(step);
  }
  if (live.length > 0) specimen(live[0]);
  return live.reverse();
}

/** What stands for each value within one section. One table serves section after section. */
export class Images<Image> {
  private readonly images: (Image | undefined)[];
  private readonly used: number[] = [];

  constructor(count: number) {
    this.images = new Array<Image | undefined>(count).fill(undefined);
  }

  get({ index }: Value): Image | undefined {
    return this.images[index];
  }

  set({ index }: Value, image: Image): Image {
    this.used.push(index);
    return (this.images[index] = image);
  }

  clear(): void {
    for (let each = 0; each < this.used.length; each++) this.images[this.used[each]] = undefined;
    this.used.length = 0;
  }
}

/** Writes values out one for one, with voices in the lanes. */
export class PlainSteps implements StepList {
  private steps: Step[] = [];
  private readonly images: Images<Step>;

  constructor(count: number) {
    this.images = new Images(count);
  }

  /** A sinusoid is just its polynomial, unless it is among the `recurrences`. */
  add(value: Value, recurrences?: ReadonlySet<Value>): void {
    const { op, a, b, c } = value;
    // A store's second operand makes sure that the state is loaded before it is overwritten.
    if (op === 'store') return this.store(b, a);
    if (isAlias(value, recurrences)) return void this.images.set(value, this.stepOf(a));
    const step = new Step(op, value, false, this.operand(a), this.operand(b), this.operand(c));
    this.images.set(value, step);
    if (!step.isLoad) this.steps.push(step);
  }

  store(target: Value, source: Value): void {
    const before = target.op === 'state' ? this.stepOf(target) : undefined;
    this.steps.push(new Step('store', target, false, this.stepOf(source), before));
  }

  send(value: Value): void {
    this.steps.push(new Step('send', value, false, this.stepOf(value)));
  }

  take(): Step[] {
    const { steps } = this;
    this.steps = [];
    this.images.clear();
    return withUsesCounted(steps);
  }

  private operand(value: Value): Step | undefined {
    return value === NONE ? undefined : this.stepOf(value);
  }

  stepOf(value: Value): Step {
    const known = this.images.get(value);
    return known ?? this.images.set(value, new Step(changesBySample(value) ? 'receive' : 'read', value, false));
  }
}
