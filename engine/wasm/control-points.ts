// Functions that let a gradual section run at a block's control points alone. Each takes the address of a buffer.
import { type Code, Op, Simd } from './encoder.ts';
import { type FunctionWriter, Local } from './function-writer.ts';
import { type FunctionDefinition } from './module.ts';
import { CONTROL_POINTS, VECTOR_BYTES } from './abi.ts';
import { type Bend, RESULT_BEND, SOURCE_BEND, SPOT_ERROR } from '../program/bends.ts';
import { BLOCK } from '../program/limits.ts';

export const SPACING = BLOCK / CONTROL_POINTS;
/** A spot check lies so many samples after a control point. It shows up a staircase or a tone that keeps step with the control points. */
const SPOT = 7;

export const ALL_SEGMENTS = 2 ** CONTROL_POINTS - 1;

/** Writes tests of the vectors at offsets from `position`, and remembers whether any has failed. */
class BendTest {
  private readonly failed: number;

  constructor(
    private readonly writer: FunctionWriter,
    private readonly width: number,
    private readonly limit: Bend,
  ) {
    this.failed = writer.takeLocal();
  }

  /** Of a sample and the next two. */
  secondDifference(offset: number): void {
    const [middle, slope] = this.writer.scratch;
    this.load(offset + 2 * this.width);
    this.load(offset + this.width)
      .tee(middle)
      .simd(Simd.sub)
      .get(middle);
    this.load(offset).simd(Simd.sub).tee(slope).simd(Simd.sub);
    this.judge();
  }

  /** Of a spot check from the line between a control point and the next. */
  spotError(spot: number, point: number): void {
    const [start, slope] = this.writer.scratch;
    this.load(spot);
    this.load(point + this.width);
    this.load(point).tee(start).simd(Simd.sub).tee(slope);
    this.writer
      .pushConstant(SPOT / SPACING)
      .simd(Simd.mul)
      .get(start)
      .simd(Simd.add)
      .simd(Simd.sub);
    this.judge();
  }

  pushFailure(): void {
    this.writer.code.get(this.failed).simd(Simd.anyTrue);
  }

  /** Pushes a bit for each sample of a vector that has failed, and starts afresh. */
  takeFailures(): Code {
    const { code } = this.writer;
    code.get(this.failed).simd(this.width === VECTOR_BYTES ? Simd.anyTrue : Simd.i32Bitmask);
    return this.writer.pushConstant(0).set(this.failed);
  }

  private load(offset: number): Code {
    return this.writer.code.get(Local.position).access(Simd.load, offset);
  }

  /** Holds what is on the stack against the value and the slope in the scratch locals. */
  private judge(): void {
    const { writer, limit, failed } = this;
    const [value, slope] = writer.scratch;
    writer.code.simd(Simd.abs).get(value).simd(Simd.abs);
    writer.pushConstant(limit.ofValue).simd(Simd.mul).get(slope).simd(Simd.abs);
    writer.pushConstant(limit.ofSlope).simd(Simd.mul).simd(Simd.add);
    // Asked this way round, NaN fails too.
    writer.code.simd(Simd.lessOrEqual).simd(Simd.not).get(failed).simd(Simd.or).set(failed);
  }
}

function loadSample({ code }: FunctionWriter, width: number, base: number, sample: number): void {
  code.get(base).access(width === VECTOR_BYTES ? Simd.load : Simd.loadSplat32, sample * width);
}

function copySample(writer: FunctionWriter, width: number, from: [number, number], to: [number, number]): void {
  writer.code.get(to[0]);
  loadSample(writer, width, ...from);
  if (width === VECTOR_BYTES) writer.code.access(Simd.store, to[1] * width);
  else writer.code.storeLane(to[1] * width, 0);
}

/** Copies a source's control points and spot checks to the end of its buffer. */
export function defineSamplePoints(writer: FunctionWriter, width: number): FunctionDefinition {
  for (let point = 0; point < CONTROL_POINTS; point++) {
    copySample(writer, width, [Local.position, (point + 1) * SPACING - 1], [Local.position, BLOCK + point]);
    copySample(
      writer,
      width,
      [Local.position, point * SPACING + SPOT - 1],
      [Local.position, BLOCK + CONTROL_POINTS + point],
    );
  }
  return writer.define(1, 0);
}

/** Returns non-zero unless a source is smooth throughout. */
export function defineCheckSource(writer: FunctionWriter, width: number): FunctionDefinition {
  const test = new BendTest(writer, width, SOURCE_BEND);
  const last = (BLOCK - 2) * width - VECTOR_BYTES;
  test.secondDifference(last);
  writer.code.get(Local.position).i32(last).byte(Op.i32Add).set(Local.end);
  writer.countUp(VECTOR_BYTES, () => test.secondDifference(0));
  test.pushFailure();
  return writer.define(1, 1);
}

/**
 * Returns non-zero if straight lines would not do between a result's control points. The second parameter is where the last
 * control point is kept from block to block. If that is out of date, it shows as a bend.
 */
export function defineCheckPoints(writer: FunctionWriter, width: number): FunctionDefinition {
  copySample(writer, width, [Local.end, 0], [Local.position, BLOCK - 1]);
  copySample(writer, width, [Local.position, BLOCK + CONTROL_POINTS - 1], [Local.end, 0]);
  const test = new BendTest(writer, width, RESULT_BEND);
  test.spotError((BLOCK + CONTROL_POINTS) * width, (BLOCK - 1) * width);
  const last = (BLOCK + CONTROL_POINTS - 2) * width - VECTOR_BYTES;
  for (let offset = (BLOCK - 1) * width; offset < last; offset += VECTOR_BYTES) test.secondDifference(offset);
  test.secondDifference(last);
  test.pushFailure();
  return writer.define(2, 1);
}

/** After `checkPoints` has failed: returns a bit for each segment whose spot check is off its line. */
export function defineCheckSegments(writer: FunctionWriter, width: number): FunctionDefinition {
  const test = new BendTest(writer, width, SPOT_ERROR);
  writer.code.i32(0);
  for (let segment = 0; segment < CONTROL_POINTS; segment += VECTOR_BYTES / width) {
    test.spotError((BLOCK + CONTROL_POINTS + segment) * width, (BLOCK - 1 + segment) * width);
    test.takeFailures().i32(segment).byte(Op.i32ShiftLeft).byte(Op.i32Or);
  }
  return writer.define(1, 1);
}

/** Fills a block with straight lines between the control points that `checkPoints` has left. */
export function defineJoinPoints(writer: FunctionWriter, width: number): FunctionDefinition {
  const { code } = writer;
  const [level, step] = writer.scratch;
  // Steps too small to change the level still add up in this.
  const rise = writer.takeLocal();
  const samplesInVector = VECTOR_BYTES / width;
  code
    .get(Local.position)
    .tee(Local.spare)
    .i32(BLOCK * width)
    .byte(Op.i32Add)
    .set(Local.end);
  writer.countUp(SPACING * width, () => {
    loadSample(writer, width, Local.spare, BLOCK);
    loadSample(writer, width, Local.spare, BLOCK - 1);
    code.tee(level).simd(Simd.sub);
    writer
      .pushConstant(samplesInVector / SPACING)
      .simd(Simd.mul)
      .set(step);
    for (let offset = 0; offset < SPACING * width; offset += VECTOR_BYTES) {
      code.get(Local.position).get(step);
      if (offset === 0 && samplesInVector > 1) writer.pushConstant([0.25, 0.5, 0.75, 1]).simd(Simd.mul);
      if (offset > 0) code.get(rise).simd(Simd.add);
      code.tee(rise).get(level).simd(Simd.add).access(Simd.store, offset);
    }
    code.get(Local.spare).i32(width).byte(Op.i32Add).set(Local.spare);
  });
  return writer.define(1, 0);
}
