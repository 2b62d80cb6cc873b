import { type Value } from '../compile/values.ts';
import { mustGet } from '../signal/graph.ts';
import { Code, type FunctionDefinition, Op, Simd } from './encoder.ts';
import { type Layout } from './layout.ts';
import { ACTIVE_LIST, type Place, type ProgramSettings } from './program.ts';

/** The i32 locals of every generated function. The first two are the parameters of `process`. */
export const Local = { position: 0, end: 1, group: 2, listed: 3 } as const;
const INTEGER_LOCALS = 4;

/** One function being written: its code, and where each value is to be found. */
export class Frame {
  readonly code = new Code();
  private readonly free: number[] = [];
  private vectorLocals = 0;
  /** Two locals that any instruction may overwrite. */
  readonly scratch = [this.takeLocal(), this.takeLocal()] as const;

  constructor(
    readonly layout: Layout,
    readonly settings: ProgramSettings,
    /** The function serves one voice, and `group` points at that voice's lane. */
    readonly alone = false,
  ) {}

  takeLocal(): number {
    return this.free.pop() ?? INTEGER_LOCALS + this.vectorLocals++;
  }

  lanesDiffer(value: Value): boolean {
    return this.alone ? value.inTime : value.perVoice;
  }

  /** Moves what is on the stack into a local that stands for this value. */
  bind(value: Value): void {
    if (value.local < 0) value.local = this.takeLocal();
    this.code.set(value.local);
  }

  /** Reusing locals keeps the stack frame small while the baseline compiler's code runs. */
  release(value: Value): void {
    if (value.local >= 0) this.free.push(value.local);
    value.local = -1;
  }

  push(value: Value): Code {
    const { local, signal } = value;
    if (local >= 0) return this.code.get(local);
    if (signal.op === 'constant') return this.pushConstant(signal.value, signal.integer ? 'i32' : 'f32');
    return this.load(signal.op === 'control' ? mustGet(this.layout.slots, signal) : mustGet(this.layout.kept, value));
  }

  /** Constants are loaded, because a vector literal costs several instructions at every use. */
  pushConstant(value: number, type?: 'f32' | 'i32' | 'f64'): Code {
    return this.load({ address: this.layout.constant(value, type), perVoice: false });
  }

  pushBase({ perVoice }: Place): Code {
    return perVoice ? this.code.get(Local.group) : this.code.i32(0);
  }

  load(place: Place): Code {
    return this.pushBase(place).access(this.alone && place.perVoice ? Simd.loadSplat32 : Simd.load, place.address);
  }

  store(place: Place, pushValue: () => void): void {
    this.pushBase(place);
    pushValue();
    if (this.alone && place.perVoice) this.code.access(Simd.storeLane32, place.address).byte(0);
    else this.code.access(Simd.store, place.address);
  }

  /** Stores `opcode(what is there, value)`. */
  combineInto(place: Place, opcode: number, pushValue: () => void): void {
    this.store(place, () => {
      this.load(place);
      pushValue();
      this.code.simd(opcode);
    });
  }

  /** Writes a loop that runs `writeBody`'s code for each vector of sounding voices. */
  forEachGroup(writeBody: () => void): void {
    const { code } = this;
    const takeGroup = (): Code => code.tee(Local.listed).loadI32(0).tee(Local.group);
    // With its test at the bottom, the loop is one that optimizers keep shared work out of.
    code.open(Op.block).i32(ACTIVE_LIST);
    takeGroup().byte(Op.i32IsZero).byte(Op.branchIf).byte(0).open(Op.loop);
    writeBody();
    code.get(Local.listed).i32(4).byte(Op.i32Add);
    takeGroup().byte(Op.branchIf).byte(0).byte(Op.end).byte(Op.end);
  }

  /** Writes a loop that runs `writeBody`'s code at least once, stepping `position` until it reaches `end`. */
  countUp(step: number, writeBody: () => void): void {
    this.code.open(Op.loop);
    writeBody();
    this.code.get(Local.position).i32(step).byte(Op.i32Add).tee(Local.position);
    this.code.get(Local.end).byte(Op.i32LessUnsigned).byte(Op.branchIf).byte(0).byte(Op.end);
  }

  define(name: string, parameters: number, results: number): FunctionDefinition {
    const { vectorLocals, code: body } = this;
    return { name, parameters, results, integerLocals: INTEGER_LOCALS - parameters, vectorLocals, body };
  }
}
