import { mustGet } from '../signal/graph.ts';
import { ROUNDING_BIAS } from '../signal/polynomials.ts';
import { type DelayAccess, type Lookup, type Operation, type Signal } from '../signal/signal.ts';
import { Op, Simd } from './encoder.ts';
import { type Frame, Local } from './frame.ts';
import { LANES, NEGLIGIBLE, type Place, RUNAWAY } from './program.ts';

type Opcodes = Partial<Record<Signal['op'], number>>;

const DIRECT: Opcodes = {
  add: Simd.add,
  sub: Simd.sub,
  mul: Simd.mul,
  div: Simd.div,
  neg: Simd.neg,
  abs: Simd.abs,
  min: Simd.pseudoMin,
  max: Simd.pseudoMax,
  floor: Simd.floor,
  round: Simd.nearest,
  sqrt: Simd.sqrt,
  and: Simd.and,
  or: Simd.or,
  xor: Simd.xor,
  blend: Simd.bitselect,
  maskLess: Simd.less,
  maskLessOrEqual: Simd.lessOrEqual,
  maskEqual: Simd.equal,
  maskUnequal: Simd.unequal,
  integerAdd: Simd.i32Add,
  integerSub: Simd.i32Sub,
  integerMul: Simd.i32Mul,
  convert: Simd.convertSigned,
};

const SHIFTS: Opcodes = {
  shiftLeft: Simd.i32ShiftLeft,
  shiftRight: Simd.i32ShiftRight,
  shiftRightSigned: Simd.i32ShiftRightSigned,
};

/** Adding this leaves a float64's nearest whole number, modulo 2³², in its low word. */
const DOUBLE_ROUNDING_BIAS = 1.5 * 2 ** 52;

/** The product is taken in float64: in float32 a phasor's step would be up to 100 counts off. */
function pushToInteger(frame: Frame, { args: [x], immediate: scale }: Operation): void {
  const scaleLowHalf = (): void => {
    frame.code.simd(Simd.f64PromoteLow);
    frame.pushConstant(scale, 'f64').simd(Simd.f64Mul);
    frame.pushConstant(DOUBLE_ROUNDING_BIAS, 'f64').simd(Simd.f64Add);
  };
  frame.push(x);
  scaleLowHalf();
  frame.push(x);
  frame.push(x).shuffle(2, 3, 2, 3);
  scaleLowHalf();
  frame.code.shuffle(0, 2, 4, 6);
}

interface Storage extends Place {
  /** Entries, a power of two. Per-voice entries are whole vectors; shared ones are single floats. */
  readonly capacity: number;
}

/** Pushes the address, less the storage's own, of the entry that one lane of the first scratch local names. */
function pushEntryAddress(frame: Frame, { capacity, perVoice }: Storage, lane: number): void {
  const { code } = frame;
  code.get(frame.scratch[0]).simd(Simd.i32ExtractLane).byte(lane);
  code.i32(capacity - 1).byte(Op.i32And);
  code.i32(perVoice ? 4 : 2).byte(Op.i32ShiftLeft);
  if (perVoice) code.get(Local.group).byte(Op.i32Add);
}

/** Replaces the indices on the stack by the entries they name. */
function gather(frame: Frame, storage: Storage, lanesDiffer: boolean): void {
  const { code, scratch } = frame;
  code.set(scratch[0]);
  pushEntryAddress(frame, storage, 0);
  code.access(storage.perVoice ? Simd.load : Simd.loadSplat32, storage.address);
  for (let lane = 1; lanesDiffer && lane < LANES; lane++) {
    code.set(scratch[1]);
    pushEntryAddress(frame, storage, lane);
    code.get(scratch[1]);
    code.access(Simd.loadLane32, storage.address + (storage.perVoice ? 4 * lane : 0)).byte(lane);
  }
}

function pushIndex(frame: Frame, wholeNumber: Signal): void {
  frame.push(wholeNumber);
  frame.pushConstant(ROUNDING_BIAS).simd(Simd.add);
}

function pushLookup(frame: Frame, { table, args: [index] }: Lookup): void {
  pushIndex(frame, index);
  gather(frame, { ...frame.layout.table(table), perVoice: false }, frame.perVoice.has(index));
}

const storageOf = (frame: Frame, { buffer }: DelayAccess): Storage => ({
  ...mustGet(frame.layout.buffers, buffer),
  capacity: buffer.capacity,
});

function pushTap(frame: Frame, tap: DelayAccess): void {
  const [cursor, samples] = tap.args;
  frame.push(cursor);
  pushIndex(frame, samples);
  frame.code.simd(Simd.i32Sub);
  gather(frame, storageOf(frame, tap), frame.perVoice.has(samples));
}

/** A delay line is too long to clean up afterwards, so what has blown up or died away is written as 0. */
function pushWrite(frame: Frame, write: DelayAccess): void {
  const { code, scratch } = frame;
  const [cursor, value] = write.args;
  const storage = storageOf(frame, write);
  frame.push(cursor).set(scratch[0]);
  pushEntryAddress(frame, storage, 0);
  frame.push(value).simd(Simd.abs);
  frame.pushConstant(RUNAWAY).simd(Simd.less).tee(scratch[1]);
  frame.pushConstant(NEGLIGIBLE);
  frame.push(value).simd(Simd.abs).simd(Simd.less).simd(Simd.and);
  frame.push(value).simd(Simd.and);
  if (storage.perVoice) code.access(Simd.store, storage.address);
  else code.access(Simd.storeLane32, storage.address).byte(0);

  // A set mask reads as NaN, which is what the player looks for.
  frame.combineInto(mustGet(frame.layout.slots, write), Simd.or, () => code.get(scratch[1]).simd(Simd.not));
  frame.push(cursor);
  frame.pushConstant(1, 'i32').simd(Simd.i32Add);
}

/** Adds the four lanes of the voices' running sum, and leaves the total in each. */
function pushSum(frame: Frame, sum: Signal): void {
  const [pairs] = frame.scratch;
  frame.push(sum);
  frame.push(sum);
  frame.push(sum).shuffle(2, 3, 0, 1).simd(Simd.add).tee(pairs);
  frame.code.get(pairs).get(pairs).shuffle(1, 0, 3, 2).simd(Simd.add);
}

/** Writes the code that leaves a lowered signal's value on the stack. */
export function pushComputed(frame: Frame, signal: Signal): void {
  const { code, layout } = frame;
  switch (signal.op) {
    case 'state':
      frame.load(mustGet(layout.slots, signal));
      return;
    case 'input':
      code.get(Local.position).access(Simd.loadSplat32, layout.inputs[signal.channel]);
      return;
    case 'watch':
      // A sum stays NaN or infinite once any term was, at the price of one addition.
      frame.combineInto(mustGet(layout.slots, signal), Simd.add, () => frame.push(signal.args[0]));
      frame.push(signal.args[0]);
      return;
    case 'toInteger':
      return pushToInteger(frame, signal);
    case 'lookup':
      return pushLookup(frame, signal);
    case 'tap':
      return pushTap(frame, signal);
    case 'write':
      return pushWrite(frame, signal);
    case 'sum':
      return pushSum(frame, signal);
  }
  const opcode = DIRECT[signal.op] ?? SHIFTS[signal.op];
  if (opcode === undefined) throw new Error(`The operation "${signal.op}" was not lowered.`);
  for (const arg of signal.args) frame.push(arg);
  if (signal.op in SHIFTS) code.i32((signal as Operation).immediate);
  code.simd(opcode);
}
