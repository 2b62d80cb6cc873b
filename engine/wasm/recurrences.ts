import { type Arithmetic } from '../compile/polynomials.ts';
import { advanceRecurrence, type Recurrence, RECURRENCE_PARTS, startRecurrence } from '../compile/recurrence.ts';
import { type Step } from '../compile/steps.ts';
import { type Op } from '../compile/value.ts';
import { mustGet } from '../signal/graph.ts';
import { LANES } from './abi.ts';
import { opcodeOf } from './instructions.ts';
import { type StepWriter } from './step-writer.ts';

/** Writes the code that leaves a vector on the stack. */
type Push = () => unknown;

/** The sinusoids of one loop. Each keeps its parts in locals of its own. */
export class Recurrences implements Arithmetic<Push> {
  private readonly locals = new Map<Step, number[]>();
  private readonly borrowed: number[] = [];

  constructor(
    private readonly writer: StepWriter,
    sinusoids: readonly Step[],
  ) {
    for (const step of sinusoids)
      this.locals.set(
        step,
        RECURRENCE_PARTS.map(() => writer.takeLocal()),
      );
  }

  op(op: Op, ...operands: (Push | number)[]): Push {
    const { writer } = this;
    const [a, b, c] = operands;
    if (op.endsWith('ulAdd') && !writer.settings.relaxed)
      return this.op(op === 'mulAdd' ? 'add' : 'sub', c, this.op('mul', a, b));
    for (const operand of operands) void (typeof operand === 'number' ? writer.pushConstant(operand) : operand());
    const local = writer.takeLocal();
    writer.code.simd(opcodeOf(op) as number).set(local);
    this.borrowed.push(local);
    return () => writer.code.get(local);
  }

  startAll(): void {
    for (const [{ a, b, c, value }, locals] of this.locals) {
      const [level, phase, perSample] = [a, b, c].map((operand) => () => this.writer.push(operand as Step));
      const step = this.writer.isOverTime ? this.op('mul', perSample, LANES) : perSample;
      const parts = startRecurrence<Push>(this, { isSine: value.immediate === 1, level, phase, step });
      this.keep(
        RECURRENCE_PARTS.map((part) => parts[part]),
        locals,
      );
    }
  }

  /** Leaves this turn's level on the stack. */
  advance(step: Step): void {
    const locals = mustGet(this.locals, step);
    const [level, difference, pull, sign] = locals.map((local) => () => this.writer.code.get(local));
    const parts: Recurrence<Push> = { level, difference, pull, sign };
    level();
    this.keep(advanceRecurrence<Push>(this, parts), locals);
  }

  private keep(results: readonly Push[], locals: readonly number[]): void {
    results.forEach((push, part) => {
      push();
      this.writer.code.set(locals[part]);
    });
    for (const local of this.borrowed.splice(0)) this.writer.giveBack(local);
  }
}
