import { Code, Op, Simd } from './encoder.ts';
import { type Layout } from './layout.ts';
import { ACTIVE_LIST, type LaneType, VECTOR_BYTES } from './abi.ts';
import { type FunctionDefinition } from './module.ts';
import { type Place } from '../program/program.ts';

/** The i32 locals of every generated function. A function's parameters are the first of them. */
export const Local = { position: 0, end: 1, group: 2, spare: 3, last: 4, rough: 5 } as const;
const INTEGER_LOCALS = 6;

/** One function being written. */
export class FunctionWriter {
  readonly code = new Code();
  private readonly free: number[] = [];
  private vectorLocals = 0;
  /** Two locals that any instruction may overwrite. */
  readonly scratch = [this.takeLocal(), this.takeLocal()] as const;

  constructor(
    readonly layout: Layout,
    /** Its lanes are samples. If it serves a voice, `group` points at that voice's lane. */
    readonly isOverTime = false,
  ) {}

  /** A vector local. It starts at 0, unless it has been used and given back. */
  takeLocal(): number {
    return this.free.pop() ?? INTEGER_LOCALS + this.vectorLocals++;
  }

  /** Reusing locals keeps the stack frame small while the baseline compiler's code runs. */
  giveBack(local: number): void {
    this.free.push(local);
  }

  /** Constants are loaded, because a vector literal costs several instructions at every use. */
  pushConstant(lanes: number | readonly number[], type?: LaneType): Code {
    return this.load(this.layout.constant(lanes, type));
  }

  pushBase({ perVoice }: Place): Code {
    return perVoice ? this.code.get(Local.group) : this.code.i32(0);
  }

  load(place: Place): Code {
    return this.pushBase(place).access(this.isOverTime && place.perVoice ? Simd.loadSplat32 : Simd.load, place.address);
  }

  /** Room for a vector that lasts from turn to turn. Engines copy such a local about at every turn, once registers run out. */
  takePlace(): Place {
    return this.layout.allocate(VECTOR_BYTES, false);
  }

  put(place: Place, pushValue: () => unknown): void {
    this.pushBase(place);
    pushValue();
    if (this.isOverTime && place.perVoice) this.code.storeLane(place.address, 0);
    else this.code.access(Simd.store, place.address);
  }

  /** Stores `opcode(what is there, value)`. */
  combineInto(place: Place, opcode: number, pushValue: () => void): void {
    this.put(place, () => {
      this.load(place);
      pushValue();
      this.code.simd(opcode);
    });
  }

  /** Combines the four lanes of the vector on the stack, and leaves the result in each. */
  foldLanes(opcode: number): void {
    const [held] = this.scratch;
    this.code.tee(held).get(held).get(held).shuffle([2, 3, 0, 1]).simd(opcode);
    this.code.tee(held).get(held).get(held).shuffle([1, 0, 3, 2]).simd(opcode);
  }

  /** Writes a loop that runs `writeBody`'s code for each vector of sounding voices. It uses `spare`. */
  forEachGroup(writeBody: () => void): void {
    const { code } = this;
    const takeGroup = (): Code => code.tee(Local.spare).loadI32(0).tee(Local.group);
    // With its test at the bottom, the loop is one that optimizers keep shared work out of.
    code.open(Op.block).i32(ACTIVE_LIST);
    takeGroup().byte(Op.i32IsZero).branchIf(0).open(Op.loop);
    writeBody();
    code.get(Local.spare).i32(4).byte(Op.i32Add);
    takeGroup().branchIf(0).byte(Op.end).byte(Op.end);
  }

  /** Writes a loop that runs `writeBody`'s code at least once, stepping `position` until it reaches a local. */
  countUp(step: number, writeBody: () => void, end: number = Local.end): void {
    this.code.open(Op.loop);
    writeBody();
    this.code.get(Local.position).i32(step).byte(Op.i32Add).tee(Local.position);
    this.code.get(end).byte(Op.i32LessUnsigned).branchIf(0).byte(Op.end);
  }

  define(parameters: number, results: number, name?: string): FunctionDefinition {
    const { vectorLocals, code: body } = this;
    return { name, parameters, results, integerLocals: INTEGER_LOCALS - parameters, vectorLocals, body };
  }
}
