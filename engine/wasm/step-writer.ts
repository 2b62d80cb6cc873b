import { type Step } from '../compile/steps.ts';
import { type Value } from '../compile/value.ts';
import { type Buffers } from './buffers.ts';
import { type Buffer, type Layout } from './layout.ts';
import { type Code, Op, Simd } from './encoder.ts';
import { FunctionWriter, Local } from './function-writer.ts';
import { LANES, VECTOR_BYTES } from './abi.ts';
import { type Place } from '../program/program.ts';
import { mustGet } from '../signal/graph.ts';
import { type ProgramSettings } from '../program/settings.ts';

/** A function that is written from steps, and knows where each step's result is to be found. */
export class StepWriter extends FunctionWriter {
  /** States that stay in a local for the whole block. */
  readonly residents = new Map<Value, number>();
  /** Results that outlast a turn of the loop, and where they wait. */
  readonly parked = new Map<Step, Place>();
  /** The loudest sample of each voice so far. */
  readonly peak = this.takeLocal();
  /** Needless stores hold its steps in their order. */
  isAnchored = false;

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
    if (!step.isLoad) return this.load(mustGet(this.parked, step));
    if (op === 'read') return this.load(this.layout.placeOf(value));
    if (op === 'state') {
      const local = this.residents.get(value);
      return local === undefined ? this.load(this.layout.placeOf(value)) : this.code.get(local);
    }
    if (op === 'zero' || op === 'turns') return this.pushConstant(op === 'zero' ? 0 : [0, 1, 2, 3], 'i32');
    if (op === 'ramp') return this.pushLoneTrack(this.layout.trackOf(value));
    const buffer = op === 'input' ? samplesAt(this.layout.inputs[value.immediate]) : this.buffers.of(value);
    const isWhole = this.isOverTime || buffer.width === VECTOR_BYTES;
    return this.pushEntry(buffer).access(isWhole ? Simd.load : Simd.loadSplat32, buffer.address);
  }

  /** Four samples of one voice, from a buffer that has vectors of voices. */
  private pushLoneTrack({ address }: Buffer): Code {
    const { code } = this;
    code.get(Local.position).i32(2).byte(Op.i32ShiftLeft).get(Local.group).byte(Op.i32Add).set(Local.spare);
    for (let lane = 0; lane < LANES; lane++) code.get(Local.spare);
    code.access(Simd.loadSplat32, address);
    for (let lane = 1; lane < LANES; lane++) code.access(Simd.loadLane32, address + lane * VECTOR_BYTES).byte(lane);
    return code;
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
