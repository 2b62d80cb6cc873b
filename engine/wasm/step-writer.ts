import { type Step } from '../compile/steps.ts';
import { type Value } from '../compile/value.ts';
import { type Buffer, type Buffers } from './buffers.ts';
import { type Code, Op, Simd } from './encoder.ts';
import { FunctionWriter, Local } from './function-writer.ts';
import { type Layout } from './layout.ts';
import { VECTOR_BYTES } from './abi.ts';
import { type ProgramSettings } from '../program/settings.ts';

/** A function that is written from steps, and knows where each step's result is to be found. */
export class StepWriter extends FunctionWriter {
  /** States that stay in a local for the whole block. */
  readonly residents = new Map<Value, number>();
  /** The loudest sample of each voice so far. */
  readonly peak = this.takeLocal();

  constructor(
    layout: Layout,
    readonly settings: ProgramSettings,
    readonly buffers: Buffers,
    isOverTime = false,
  ) {
    super(layout, isOverTime);
  }

  lanesDiffer(step: Step): boolean {
    return this.isOverTime ? step.inTime : step.value.perVoice;
  }

  /** Moves what is on the stack into a local that stands for this step. */
  bind(step: Step): void {
    if (step.local < 0) step.local = this.takeLocal();
    this.code.set(step.local);
  }

  release(step: Step): void {
    if (step.local >= 0) this.giveBack(step.local);
    step.local = -1;
  }

  push(step: Step): Code {
    if (step.local >= 0) return this.code.get(step.local);
    const { op, value } = step;
    if (op === 'read') return this.load(this.layout.placeOf(value));
    if (op === 'state') {
      const local = this.residents.get(value);
      return local === undefined ? this.load(this.layout.placeOf(value)) : this.code.get(local);
    }
    if (op === 'zero' || op === 'turns') return this.pushConstant(op === 'zero' ? 0 : [0, 1, 2, 3], 'i32');
    const buffer = op === 'input' ? samplesAt(this.layout.inputs[value.immediate]) : this.buffers.of(value);
    const isWhole = this.isOverTime || buffer.width === VECTOR_BYTES;
    return this.pushEntry(buffer).access(isWhole ? Simd.load : Simd.loadSplat32, buffer.address);
  }

  /** Pushes where this sample is in a buffer, less the buffer's own address. */
  pushEntry({ width, perVoice }: Buffer): Code {
    const { code } = this;
    code.get(width === VECTOR_BYTES ? Local.spare : Local.position);
    return perVoice ? code.get(Local.group).byte(Op.i32Add) : code;
  }

  send(step: Step, buffer: Buffer): void {
    this.pushEntry(buffer);
    this.push(step);
    if (this.isOverTime || buffer.width === VECTOR_BYTES) this.code.access(Simd.store, buffer.address);
    else this.code.storeLane(buffer.address, 0);
  }
}

export const samplesAt = (address: number): Buffer => ({ address, perVoice: false, width: 4 });
