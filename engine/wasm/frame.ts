import { mustGet } from '../signal/graph.ts';
import { type Signal } from '../signal/signal.ts';
import { Code, type FunctionDefinition, Op, Simd } from './encoder.ts';
import { type Layout } from './layout.ts';
import { ACTIVE_LIST, type Place } from './program.ts';

/** The i32 locals of every generated function. The first two are the parameters of `process`. */
export const Local = { position: 0, end: 1, group: 2, listed: 3 } as const;
const INTEGER_LOCALS = 4;

/** One function being written: its code, and where each signal's value is to be found. */
export class Frame {
  readonly code = new Code();
  private readonly locals = new Map<Signal, number>();
  private readonly free: number[] = [];
  private vectorLocals = 0;
  /** Two locals that any instruction may overwrite. */
  readonly scratch = [this.takeLocal(), this.takeLocal()] as const;

  constructor(
    readonly layout: Layout,
    readonly perVoice: ReadonlySet<Signal>,
  ) {}

  takeLocal(): number {
    return this.free.pop() ?? INTEGER_LOCALS + this.vectorLocals++;
  }

  /** Moves the value on the stack into a local that stands for this signal. */
  bind(signal: Signal): void {
    if (!this.locals.has(signal)) this.locals.set(signal, this.takeLocal());
    this.code.set(mustGet(this.locals, signal));
  }

  /** Reusing locals keeps the stack frame small while the baseline compiler's code runs. */
  release(signal: Signal): void {
    const local = this.locals.get(signal);
    if (local !== undefined) this.free.push(local);
    this.locals.delete(signal);
  }

  push(signal: Signal): Code {
    const local = this.locals.get(signal);
    if (local !== undefined) return this.code.get(local);
    if (signal.op === 'constant') return this.pushConstant(signal.value, signal.integer ? 'i32' : 'f32');
    return this.load(mustGet(signal.op === 'control' ? this.layout.slots : this.layout.kept, signal));
  }

  /** Constants are loaded, because a vector literal costs several instructions at every use. */
  pushConstant(value: number, type?: 'f32' | 'i32' | 'f64'): Code {
    return this.load({ address: this.layout.constant(value, type), perVoice: false });
  }

  pushBase({ perVoice }: Place): Code {
    return perVoice ? this.code.get(Local.group) : this.code.i32(0);
  }

  load(place: Place): Code {
    return this.pushBase(place).access(Simd.load, place.address);
  }

  store(place: Place, pushValue: () => void): void {
    this.pushBase(place);
    pushValue();
    this.code.access(Simd.store, place.address);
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
    code.i32(0).set(Local.listed).open(Op.block).open(Op.loop);
    code.get(Local.listed).i32(0).loadI32(ACTIVE_LIST).byte(Op.i32Equal).byte(Op.branchIf).byte(1);
    code.get(Local.listed).i32(1).byte(Op.i32Add).tee(Local.listed);
    code.i32(2).byte(Op.i32ShiftLeft).loadI32(ACTIVE_LIST).set(Local.group);
    writeBody();
    code.byte(Op.branch).byte(0).byte(Op.end).byte(Op.end);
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
