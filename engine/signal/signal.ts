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

interface Base<Op extends string> {
  readonly op: Op;
  /** What this signal needs within the same sample. */
  readonly args: readonly Signal[];
  /** Path of the node that made it. */
  owner: string | undefined;
  /** Whether it changes by the sample. Known once the graph's wires are removed. */
  moves: boolean;
  /** Notes that walks keep here, because maps from signals would take most of the compiler's time. */
  visit: number;
  index: number;
}

export type Operation = Base<MathOp>;

/** The sample rate, where it is not known yet. */
export type OpenRate = Base<'rate'>;

export interface Constant extends Base<'constant'> {
  readonly value: number;
  readonly integer: boolean;
}

/** A value that the player sets between samples. */
export interface Control extends Base<'control'> {
  readonly name: string;
  /** Where it starts. */
  readonly value: number;
  readonly perVoice: boolean;
}

export interface AudioInput extends Base<'input'> {
  /** The channel. */
  readonly immediate: number;
}

/** Holds `next` as it was one sample ago, and 0 at the start. */
export interface State extends Base<'state'> {
  next: Signal;
  readonly integer: boolean;
  /** Names the state across recompiles: one name, or several if it stands for several states. */
  keys: readonly string[];
  /** Known once the graph's scopes are settled. */
  perVoice: boolean;
}

/** A named connection whose source is filled in later, which is how a graph comes to have cycles. */
export interface Wire extends Base<'wire'> {
  readonly name: string;
  args: readonly Signal[];
}

export interface DelayBuffer {
  /** The furthest that a tap reaches back, in samples. It may depend on the sample rate. */
  readonly reach: Signal;
  key: string;
}

/** `write(cursor, value)` gives the next cursor; `tap(cursor, samples)` reads behind it. */
export interface DelayAccess extends Base<'write' | 'tap'> {
  readonly buffer: DelayBuffer;
}

export interface Lookup extends Base<'lookup'> {
  readonly table: Float32Array;
}

/** `mix(signal, weight)` adds over voices. */
export interface VoiceSum extends Base<'mix'> {
  /** Whether a voice that still sends something here counts as sounding. */
  readonly heard: boolean;
}

/**
 * `gradual(x)` is x, with a hint that it usually changes little from one sample to the next.
 * `whenMoving(x, y)` is y if x changes by the sample, and x itself otherwise.
 */
export type Marker = Base<'gradual' | 'whenMoving'>;

export type Signal =
  Operation | Constant | OpenRate | Control | AudioInput | State | Wire | DelayAccess | Lookup | VoiceSum | Marker;

export type Operand = Signal | number;

/** Every field that any kind of signal has. */
export interface Details {
  readonly immediate: number | undefined;
  readonly value: number | undefined;
  readonly integer: boolean;
  readonly name: string;
  readonly perVoice: boolean;
  readonly heard: boolean;
  readonly keys: readonly string[];
  readonly next: Signal | undefined;
  readonly buffer: DelayBuffer | undefined;
  readonly table: Float32Array | undefined;
  readonly owner: string | undefined;
}

const NO_KEYS: readonly string[] = [];

/** Makes a signal of any kind. All have the same fields in the same order, which JavaScript engines run far faster. */
export function create<Kind extends Signal = Signal>(
  op: Kind['op'],
  args: readonly Signal[],
  details?: Partial<Details>,
): Kind {
  const signal: Base<string> & Details = {
    op,
    args,
    owner: details?.owner,
    moves: false,
    visit: 0,
    index: 0,
    immediate: details?.immediate,
    value: details?.value,
    integer: details?.integer ?? false,
    name: details?.name ?? '',
    perVoice: details?.perVoice ?? false,
    heard: details?.heard ?? false,
    keys: details?.keys ?? NO_KEYS,
    next: details?.next,
    buffer: details?.buffer,
    table: details?.table,
  };
  return signal as Signal as Kind;
}

export const NO_ARGUMENTS: readonly Signal[] = [];

export const constant = (value: number): Constant => create('constant', NO_ARGUMENTS, { value });
export const integer = (value: number): Constant =>
  create('constant', NO_ARGUMENTS, { value: value | 0, integer: true });
export const toSignal = (operand: Operand): Signal => (typeof operand === 'number' ? constant(operand) : operand);

/** It keeps the array of operands, with the numbers in it turned into constants. */
export function operation(op: MathOp, operands: Operand[]): Signal {
  for (let index = 0; index < operands.length; index++) operands[index] = toSignal(operands[index]);
  return create(op, operands as Signal[]);
}

export const wire = (name: string, source: Operand = 0): Wire => create('wire', [toSignal(source)], { name });
