/** Operations with a meaning in mathematics. `operations.ts` defines each one. */
export type MathOp =
  | 'add'
  | 'sub'
  | 'mul'
  | 'div'
  | 'neg'
  | 'abs'
  | 'min'
  | 'max'
  | 'floor'
  | 'round'
  | 'sqrt'
  | 'less'
  | 'lessOrEqual'
  | 'equal'
  | 'select'
  | 'sin'
  | 'cos'
  | 'exp2'
  | 'log2'
  | 'tanh'
  | 'pow'
  | 'toInteger'
  | 'toFraction'
  | 'integerAdd'
  | 'scramble';

/** Operations on bit patterns. They appear only once the compiler has lowered a graph. */
export type BitOp =
  | 'and'
  | 'or'
  | 'xor'
  | 'blend'
  | 'maskLess'
  | 'maskLessOrEqual'
  | 'maskEqual'
  | 'maskUnequal'
  | 'shiftLeft'
  | 'shiftRight'
  | 'shiftRightSigned'
  | 'integerSub'
  | 'integerMul'
  | 'convert';

interface Base<Op extends string> {
  readonly op: Op;
  /** What this signal needs within the same sample. */
  readonly args: readonly Signal[];
  /** Path of the node that made it. */
  owner?: string;
}

export interface Operation extends Base<MathOp | BitOp> {
  /** A number fixed at compile time: a shift count, or a float64 scale. */
  readonly immediate: number;
}

export interface Constant extends Base<'constant'> {
  readonly value: number;
  readonly integer: boolean;
}

/** A value that the player sets between samples. */
export interface Control extends Base<'control'> {
  readonly name: string;
  readonly initial: number;
  readonly perVoice: boolean;
}

export interface AudioInput extends Base<'input'> {
  readonly channel: number;
}

/** Holds `next` as it was one sample ago, and 0 at the start. */
export interface State extends Base<'state'> {
  next: Signal;
  readonly integer: boolean;
  /** Names the state across recompiles. */
  key: string;
}

/** A named connection whose source is filled in later, which is how a graph comes to have cycles. */
export interface Wire extends Base<'wire'> {
  readonly name: string;
  args: readonly Signal[];
}

export interface DelayBuffer {
  /** A power of two, in samples. */
  readonly capacity: number;
  key: string;
}

/** `write(cursor, value)` gives the next cursor; `tap(cursor, samples)` reads behind it. */
export interface DelayAccess extends Base<'write' | 'tap'> {
  readonly buffer: DelayBuffer;
}

export interface Lookup extends Base<'lookup'> {
  readonly table: Float32Array;
}

/** `mix(signal, weight)` adds over voices. Lowering turns it into `sum(weighted)`. */
export interface VoiceSum extends Base<'mix' | 'sum'> {
  /** Whether a voice that still sends something here counts as sounding. */
  readonly heard: boolean;
}

/**
 * `watch(x)` is x, with a note taken if it is ever not finite.
 * `whenMoving(x, y)` is y if x changes by the sample, and x itself otherwise.
 */
export type Marker = Base<'watch' | 'whenMoving'>;

export type Signal =
  Operation | Constant | Control | AudioInput | State | Wire | DelayAccess | Lookup | VoiceSum | Marker;

export type Operand = Signal | number;

export function constant(value: number): Constant {
  return { op: 'constant', args: [], value, integer: false };
}

export function integer(value: number): Constant {
  return { op: 'constant', args: [], value: value | 0, integer: true };
}

export function toSignal(operand: Operand): Signal {
  return typeof operand === 'number' ? constant(operand) : operand;
}

export function operation(op: MathOp | BitOp, args: readonly Operand[], immediate = 0): Signal {
  return { op, args: args.map(toSignal), immediate };
}

export function isOperation(signal: Signal): signal is Operation {
  return 'immediate' in signal;
}

export function wire(name: string, source: Operand = 0): Wire {
  return { op: 'wire', name, args: [toSignal(source)] };
}
