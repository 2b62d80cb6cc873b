import { type Value } from '../compile/values.ts';
import { mustGet } from '../signal/graph.ts';
import { ROUNDING_BIAS } from '../signal/polynomials.ts';
import { type DelayBuffer, type Operation } from '../signal/signal.ts';
import { Op, Simd } from './encoder.ts';
import { type Frame, Local } from './frame.ts';
import { LANES, NEGLIGIBLE, type Place, RUNAWAY } from './program.ts';

type Opcodes = Partial<Record<Value['op'], number>>;

const DIRECT: Opcodes = {
  add: Simd.add,
  sub: Simd.sub,
  mul: Simd.mul,
  div: Simd.div,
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
  mulAdd: Simd.relaxedMulAdd,
  negatedMulAdd: Simd.relaxedNegatedMulAdd,
};

const SHIFTS: Opcodes = {
  shiftLeft: Simd.i32ShiftLeft,
  shiftRight: Simd.i32ShiftRight,
  shiftRightSigned: Simd.i32ShiftRightSigned,
};

const OPCODES = new Map(Object.entries({ ...DIRECT, ...SHIFTS }));

/** Adding this leaves a float64's nearest whole number, modulo 2³², in its low word. */
const DOUBLE_ROUNDING_BIAS = 1.5 * 2 ** 52;

/** The product is taken in float64: in float32 a phasor's step would be up to 100 counts off. */
function pushToInteger(frame: Frame, x: Value, scale: number): void {
  const scaleLowHalf = (): void => {
    frame.code.simd(Simd.f64PromoteLow);
    frame.pushConstant(scale, 'f64').simd(Simd.f64Mul);
    frame.pushConstant(DOUBLE_ROUNDING_BIAS, 'f64').simd(Simd.f64Add);
  };
  frame.push(x);
  scaleLowHalf();
  frame.push(x);
  frame.push(x).shuffle([2, 3, 2, 3]);
  scaleLowHalf();
  frame.code.shuffle([0, 2, 4, 6]);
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
  const lanesAreVoices = storage.perVoice && !frame.alone;
  code.access(lanesAreVoices ? Simd.load : Simd.loadSplat32, storage.address);
  for (let lane = 1; lanesDiffer && lane < LANES; lane++) {
    code.set(scratch[1]);
    pushEntryAddress(frame, storage, lane);
    code.get(scratch[1]);
    code.access(Simd.loadLane32, storage.address + (lanesAreVoices ? 4 * lane : 0)).byte(lane);
  }
}

function pushIndex(frame: Frame, wholeNumber: Value): void {
  frame.push(wholeNumber);
  frame.pushConstant(ROUNDING_BIAS).simd(Simd.add);
}

function pushLookup(frame: Frame, index: Value, table: Float32Array): void {
  pushIndex(frame, index);
  gather(frame, { ...frame.layout.table(table), perVoice: false }, frame.lanesDiffer(index));
}

const storageOf = (frame: Frame, buffer: DelayBuffer): Storage => ({
  ...mustGet(frame.layout.buffers, buffer),
  capacity: buffer.capacity,
});

function pushTap(frame: Frame, tap: Value, storage: Storage): void {
  const [cursor, samples] = tap.args;
  frame.push(cursor);
  pushIndex(frame, samples);
  frame.code.simd(Simd.i32Sub);
  gather(frame, storage, frame.lanesDiffer(samples) || tap.inTime);
}

/** A delay line is too long to clean up afterwards, so what has blown up or died away is written as 0. */
function pushWrite(frame: Frame, write: Value, storage: Storage): void {
  const { code, scratch } = frame;
  const [cursor, value] = write.args;
  frame.push(cursor).set(scratch[0]);
  pushEntryAddress(frame, storage, 0);
  frame.push(value).simd(Simd.abs);
  frame.pushConstant(RUNAWAY).simd(Simd.less).tee(scratch[1]);
  frame.pushConstant(NEGLIGIBLE);
  frame.push(value).simd(Simd.abs).simd(Simd.less).simd(Simd.and);
  frame.push(value).simd(Simd.and);
  if (storage.perVoice && !frame.alone) code.access(Simd.store, storage.address);
  else code.access(Simd.storeLane32, storage.address).byte(0);

  // A set mask reads as NaN, which is what the player looks for.
  frame.combineInto(mustGet(frame.layout.slots, write.signal), Simd.or, () => code.get(scratch[1]).simd(Simd.not));
  frame.push(cursor);
  frame.pushConstant(1, 'i32').simd(Simd.i32Add);
}

/** Combines the four lanes of the vector on the stack, and leaves the result in each. */
function foldLanes({ code, scratch: [held] }: Frame, opcode: number): void {
  for (const lanes of [
    [2, 3, 0, 1],
    [1, 0, 3, 2],
  ])
    code.tee(held).get(held).get(held).shuffle(lanes).simd(opcode);
}

/** Keeps the loudest sample of each voice that is heard, by which the player knows when its tail has ended. */
export function notePeak(frame: Frame, { signal, args: [term] }: Value): void {
  if (signal.op !== 'sum' || !signal.heard) return;
  frame.combineInto(frame.layout.peak, Simd.pseudoMax, () => {
    frame.push(term).simd(Simd.abs);
    if (term.inTime) foldLanes(frame, Simd.pseudoMax);
  });
}

function pushSum(frame: Frame, sum: Value): void {
  if (!frame.alone) {
    frame.push(sum);
    return foldLanes(frame, Simd.add);
  }
  notePeak(frame, sum);
  // Adding the other voices' 0 turns −0 into 0, as it does in the loop over voices.
  frame.push(sum.args[0]);
  frame.pushConstant(0).simd(Simd.add);
}

/** Writes the code that leaves a value on the stack. */
export function pushComputed(frame: Frame, value: Value): void {
  const { code, layout } = frame;
  const { op, signal, args, lanes } = value;
  const opcode = op === 'blend' && frame.settings.relaxed ? Simd.relaxedLaneSelect32 : OPCODES.get(op);
  if (opcode !== undefined || lanes) {
    for (const arg of args) frame.push(arg);
    if (op in SHIFTS) code.i32((signal as Operation).immediate);
    return void (lanes ? code.shuffle(lanes) : code.simd(opcode as number));
  }
  switch (signal.op) {
    case 'state':
      return void frame.load(mustGet(layout.slots, signal));
    case 'input':
      return void code
        .get(Local.position)
        .access(value.inTime ? Simd.load : Simd.loadSplat32, layout.inputs[signal.immediate]);
    case 'watch':
      // A sum stays NaN or infinite once any term was, at the price of one addition.
      frame.combineInto(mustGet(layout.slots, signal), Simd.add, () => frame.push(args[0]));
      return void frame.push(args[0]);
    case 'toInteger':
      return pushToInteger(frame, args[0], signal.immediate);
    case 'lookup':
      return pushLookup(frame, args[0], signal.table);
    case 'tap':
      return pushTap(frame, value, storageOf(frame, signal.buffer));
    case 'write':
      return pushWrite(frame, value, storageOf(frame, signal.buffer));
    case 'sum':
      return pushSum(frame, value);
    default:
      throw new Error(`The operation "${op}" was not lowered.`);
  }
}
