import { type Arithmetic } from '../compile/polynomials.ts';
import { advanceRecurrence, RECURRENCE_PARTS, startRecurrence } from '../compile/recurrence.ts';
import { type Step } from '../compile/steps.ts';
import { type Op } from '../compile/value.ts';
import { type Place } from '../program/program.ts';
import { mustGet } from '../signal/graph.ts';
import { LANES } from './abi.ts';
import { opcodeOf } from './instructions.ts';
import { type StepWriter } from './step-writer.ts';

/** Writes the code that leaves a vector on the stack. */
type Push = () => unknown;

/** The sinusoids of one loop. Each keeps its parts in memory. */
export class Recurrences implements Arithmetic<Push> {
  private readonly places = new Map<Step, Place[]>();
  private readonly borrowed: number[] = [];

  constructor(
    private readonly writer: StepWriter,
    sinusoids: readonly Step[],
  ) {
    for (const step of sinusoids)
      this.places.set(
        step,
        RECURRENCE_PARTS.map(() => writer.takePlace()),
      );
  }

  op(op: Op, ...operands: (Push | number)[]): Push {
    const { writer } = this;
    const [a, b, c] = operands;
    if (op.endsWith('ulAdd') && !writer.settings.relaxed)
      return this.op(op === 'mulAdd' ? 'add' : 'sub', c, this.op('mul', a, b));
    for (const operand of operands) void (typeof operand === 'number' ? writer.pushConstant(operand) : operand());
    writer.code.simd(opcodeOf(op) as number);
    return this.hold();
  }

  startAll(): void {
    for (const [{ a, b, c, value }, places] of this.places) {
      const [level, phase, perSample] = [a, b, c].map((operand) => () => this.writer.push(operand as Step));
      const step = this.writer.isOverTime ? this.op('mul', perSample, LANES) : perSample;
      const parts = startRecurrence<Push>(this, { isSine: value.immediate === 1, level, phase, step });
      this.keep(
        RECURRENCE_PARTS.map((part) => parts[part]),
        places,
      );
    }
  }

  /** Leaves this turn's level on the stack. */
  advance(step: Step): void {
    const places = mustGet(this.places, step);
    const [level, difference, pull, sign] = places.map((place) => {
      this.writer.load(place);
      return this.hold();
    });
    level();
    this.keep(advanceRecurrence<Push>(this, { level, difference, pull, sign }), places);
  }

  /** Takes what is on the stack, until the next `keep`. */
  private hold(): Push {
    const { writer } = this;
    const local = writer.takeLocal();
    writer.code.set(local);
    this.borrowed.push(local);
    return () => writer.code.get(local);
  }

  private keep(results: readonly Push[], places: readonly Place[]): void {
    results.forEach((push, part) => this.writer.put(places[part], push));
    for (const local of this.borrowed.splice(0)) this.writer.giveBack(local);
  }
}
