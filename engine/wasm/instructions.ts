import { type Step, type StepOp } from '../compile/steps.ts';
import { type Value } from '../compile/value.ts';
import { mustGet } from '../signal/graph.ts';
import { Simd } from './encoder.ts';
import { samplesAt, type StepWriter } from './step-writer.ts';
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
export const opcodeOf = (op: StepOp): number | undefined => OPCODES.get(op);

/** Adding this leaves a float64's nearest whole number, modulo 2³², in its low word. */
const DOUBLE_ROUNDING_BIAS = 1.5 * 2 ** 52;

/** The product is taken in float64: in float32 a phasor's step would be up to 100 counts off. */
function pushToInteger(writer: StepWriter, x: Step, scale: Value): void {
  const scaleLowHalf = (): void => {
    writer.code.simd(Simd.f64PromoteLow);
    writer.load(writer.layout.fixed(scale, 'f64')).simd(Simd.f64Mul);
    writer.pushConstant(DOUBLE_ROUNDING_BIAS, 'f64').simd(Simd.f64Add);
  };
  writer.push(x);
  scaleLowHalf();
  writer.push(x);
  writer.push(x).shuffle([2, 3, 2, 3]);
  scaleLowHalf();
  writer.code.shuffle([0, 2, 4, 6]);
}

/** Also keeps the loudest sample of each voice that is heard, by which the player knows when its tail has ended. */
function writeMix(writer: StepWriter, { value }: Step, term: Step): void {
  const { code, peak } = writer;
  if (value.details.heard) {
    code.get(peak);
    writer.push(term).simd(Simd.abs).simd(Simd.pseudoMax).set(peak);
  }
  if (writer.isOverTime) {
    // Adding the other voices' 0 turns −0 into 0, as it does when there are several.
    writer.push(term);
    writer.pushConstant(0).simd(Simd.add);
    return;
  }
  const sum = writer.buffers.sumOf(value);
  writer.pushEntry(sum);
  writer.pushEntry(sum).access(Simd.load, sum.address);
  writer.push(term).simd(Simd.add).access(Simd.store, sum.address);
}

function writeStore(writer: StepWriter, { value }: Step, source: Step): void {
  const local = writer.residents.get(value);
  if (local !== undefined) return void writer.push(source).set(local);
  writer.put(writer.layout.placeOf(value), () => writer.push(source));
}

/** Writes a step's code, and tells whether that leaves a result on the stack. */
export function writeInstructions(writer: StepWriter, step: Step): boolean {
  const { code, layout } = writer;
  const { op, value, b, c, lanes } = step;
  const a = step.a as Step;
  const opcode = op === 'blend' && writer.settings.relaxed ? Simd.relaxedLaneSelect32 : opcodeOf(op);
  if (opcode !== undefined || lanes) {
    writer.push(a);
    if (b) writer.push(b);
    if (c) writer.push(c);
    if (lanes) code.shuffle(lanes);
    else code.simd(opcode as number);
    return true;
  }
  switch (op) {
    case 'shiftLeft':
    case 'shiftRight':
    case 'shiftRightSigned':
      writer
        .push(a)
        .i32(value.immediate)
        .simd(SHIFTS[op] as number);
      return true;
    case 'toInteger':
      pushToInteger(writer, a, value.b);
      return true;
    case 'lookup':
    case 'tap':
      pushEntries(writer, step, a);
      return true;
    case 'guard':
      // A sum stays NaN or infinite once any term was, at the price of one addition.
      writer.combineInto(mustGet(layout.records, value), Simd.add, () => writer.push(a));
      writer.push(a);
      return true;
    case 'write':
      writeEntries(writer, step, a, b as Step);
      if (c) writer.push(c);
      return c !== undefined;
    case 'mix':
      writeMix(writer, step, a);
      return writer.isOverTime;
    case 'store':
      writeStore(writer, step, a);
      return false;
    case 'send':
      writer.send(a, writer.buffers.of(value));
      return false;
    case 'output':
      writer.send(a, samplesAt(mustGet(layout.outputs, value.details.name as string)));
      return false;
    default:
      throw new Error(`The operation "${op}" was not lowered.`);
  }
}
