import { type Step, type StepOp } from '../compile/steps.ts';
import { mustGet } from '../signal/graph.ts';
import { Simd } from './encoder.ts';
import { samplesAt, type StepFrame } from './step-frame.ts';
import { pushEntries, writeEntries } from './storage.ts';

type Opcodes = Partial<Record<StepOp, number>>;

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

const OPCODES = new Map(Object.entries(DIRECT));

/** Adding this leaves a float64's nearest whole number, modulo 2³², in its low word. */
const DOUBLE_ROUNDING_BIAS = 1.5 * 2 ** 52;

/** The product is taken in float64: in float32 a phasor's step would be up to 100 counts off. */
function pushToInteger(frame: StepFrame, x: Step, scale: number): void {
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

/** Also keeps the loudest sample of each voice that is heard, by which the player knows when its tail has ended. */
function writeMix(frame: StepFrame, { value }: Step, term: Step): void {
  const { code, peak } = frame;
  if (value.details.heard) {
    code.get(peak);
    frame.push(term).simd(Simd.abs).simd(Simd.pseudoMax).set(peak);
  }
  if (frame.isSpread) {
    // Adding the other voices' 0 turns −0 into 0, as it does when there are several.
    frame.push(term);
    frame.pushConstant(0).simd(Simd.add);
    return;
  }
  const sum = frame.buffers.sumOf(value);
  frame.pushEntry(sum);
  frame.pushEntry(sum).access(Simd.load, sum.address);
  frame.push(term).simd(Simd.add).access(Simd.store, sum.address);
}

function writeStore(frame: StepFrame, { value }: Step, source: Step): void {
  const local = frame.residents.get(value);
  if (local !== undefined) return void frame.push(source).set(local);
  const place = frame.layout.placeOf(value);
  frame.pushBase(place);
  frame.push(source);
  frame.store(place);
}

/** Writes a step's code, and tells whether that leaves a result on the stack. */
export function writeInstructions(frame: StepFrame, step: Step): boolean {
  const { code, layout } = frame;
  const { op, value, b, c, lanes } = step;
  const a = step.a as Step;
  const opcode = op === 'blend' && frame.settings.relaxed ? Simd.relaxedLaneSelect32 : OPCODES.get(op);
  if (opcode !== undefined || lanes) {
    frame.push(a);
    if (b) frame.push(b);
    if (c) frame.push(c);
    if (lanes) code.shuffle(lanes);
    else code.simd(opcode as number);
    return true;
  }
  switch (op) {
    case 'shiftLeft':
    case 'shiftRight':
    case 'shiftRightSigned':
      frame
        .push(a)
        .i32(value.immediate)
        .simd(SHIFTS[op] as number);
      return true;
    case 'toInteger':
      pushToInteger(frame, a, value.immediate);
      return true;
    case 'lookup':
    case 'tap':
      pushEntries(frame, step, a);
      return true;
    case 'watch':
      // A sum stays NaN or infinite once any term was, at the price of one addition.
      frame.combineInto(mustGet(layout.records, value), Simd.add, () => frame.push(a));
      frame.push(a);
      return true;
    case 'write':
      writeEntries(frame, step, a, b as Step);
      if (c) frame.push(c);
      return c !== undefined;
    case 'mix':
      writeMix(frame, step, a);
      return frame.isSpread;
    case 'store':
      writeStore(frame, step, a);
      return false;
    case 'send':
      frame.send(a, frame.buffers.of(value));
      return false;
    case 'output':
      frame.send(a, samplesAt(mustGet(layout.outputs, value.details.name as string)));
      return false;
    default:
      throw new Error(`The operation "${op}" was not lowered.`);
  }
}
