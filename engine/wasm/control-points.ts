// Functions that let a gradual section run at a block's control points alone. Each takes the address of a buffer.
import { type Code, Op, Simd } from './encoder.ts';
import { type FunctionWriter, Local } from './function-writer.ts';
import { type FunctionDefinition } from './module.ts';
import { CONTROL_POINTS, LANES, VECTOR_BYTES } from './abi.ts';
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
  spotError(spot: number, pushStart: () => Code, pushEnd: () => Code): void {
    const [start, slope] = this.writer.scratch;
    this.load(spot);
    pushEnd();
    pushStart().tee(start).simd(Simd.sub).tee(slope);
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

  load(offset: number): Code {
    return this.writer.code.get(Local.position).access(Simd.load, offset);
  }

  /** Holds what is on the stack against the value and the slope in two locals. */
  judge(value = this.writer.scratch[0], slope = this.writer.scratch[1]): void {
    const { writer, limit, failed } = this;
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
 * of them are kept from block to block. If that is out of date, it shows as a bend.
 */
export function defineCheckPoints(writer: FunctionWriter, width: number): FunctionDefinition {
  const { code } = writer;
  const isWide = width === VECTOR_BYTES;
  const hold = (pushed: Code): number => {
    const local = writer.takeLocal();
    pushed.set(local);
    return local;
  };
  const load = (base: number, entry: number): number => hold(code.get(base).access(Simd.load, entry * width));
  const pushBefore = (earlier: number, vector: number): Code =>
    isWide ? code.get(earlier) : code.get(earlier).get(vector).shuffle([3, 4, 5, 6]);
  const differences = (vectors: readonly number[]): number[] =>
    vectors.slice(1).map((vector, place) => {
      code.get(vector);
      return hold(pushBefore(vectors[place], vector).simd(Simd.sub));
    });

  const points = [load(Local.end, 0)];
  for (let point = 0; point < CONTROL_POINTS; point += VECTOR_BYTES / width)
    points.push(load(Local.position, BLOCK + point));
  const [first, last] = [points[0], points[points.length - 1]];
  code.get(Local.end).get(last).access(Simd.store, 0).get(Local.position).get(first);
  if (isWide) code.access(Simd.store, (BLOCK - 1) * width);
  else code.storeLane((BLOCK - 1) * width, LANES - 1);

  const test = new BendTest(writer, width, RESULT_BEND);
  test.spotError(
    (BLOCK + CONTROL_POINTS) * width,
    () => pushBefore(first, points[1]),
    () => code.get(points[1]),
  );
  const slopes = differences(points);
  if (!isWide) slopes.unshift(hold(code.get(slopes[0]).get(slopes[0]).shuffle([0, 0, 0, 0])));
  differences(slopes).forEach((bend, place) => {
    code.get(bend).simd(Simd.abs);
    // As an integer, NaN is the largest.
    if (place > 0) code.simd(Simd.i32Max);
  });
  test.judge(last, slopes[slopes.length - 1]);
  test.pushFailure();
  return writer.define(2, 1);
}

/** After `checkPoints` has failed: returns a bit for each segment whose spot check is off its line. */
export function defineCheckSegments(writer: FunctionWriter, width: number): FunctionDefinition {
  const test = new BendTest(writer, width, SPOT_ERROR);
  writer.code.i32(0);
  for (let segment = 0; segment < CONTROL_POINTS; segment += VECTOR_BYTES / width) {
    const point = (number: number) => (): Code => test.load((BLOCK + number) * width);
    test.spotError((BLOCK + CONTROL_POINTS + segment) * width, point(segment - 1), point(segment));
    test.takeFailures().i32(segment).byte(Op.i32ShiftLeft).byte(Op.i32Or);
  }
  return writer.define(1, 1);
}

/** So many vectors of a line are drawn from one base. */
const RUN = 4;

/** Fills a block with straight lines between the control points that `checkPoints` has left. */
export function defineJoinPoints(writer: FunctionWriter, width: number): FunctionDefinition {
  const { code } = writer;
  const [level, base] = writer.scratch;
  const rise = writer.takeLocal();
  const steps = Array.from({ length: RUN }, () => writer.takeLocal());
  const samplesInVector = VECTOR_BYTES / width;
  const sharesOf = (vector: number): number[] =>
    Array.from({ length: LANES }, (_, lane) => (vector * samplesInVector + (lane % samplesInVector) + 1) / SPACING);
  code
    .get(Local.position)
    .tee(Local.spare)
    .i32(BLOCK * width)
    .byte(Op.i32Add)
    .set(Local.end);
  writer.countUp(SPACING * width, () => {
    loadSample(writer, width, Local.spare, BLOCK);
    loadSample(writer, width, Local.spare, BLOCK - 1);
    code.tee(level).tee(base).simd(Simd.sub).set(rise);
    steps.forEach((step, vector) => {
      code.get(rise);
      writer.pushConstant(sharesOf(vector)).simd(Simd.mul).set(step);
    });
    for (let vector = 0; vector < SPACING / samplesInVector; vector++) {
      code.get(Local.position);
      if (vector >= RUN && vector % RUN === RUN - 1) {
        // Each base comes from the level, so that steps too small to change it still add up.
        code.get(rise);
        writer.pushConstant(sharesOf(vector)).simd(Simd.mul).get(level);
      } else {
        code.get(steps[vector % RUN]).get(base);
      }
      code.simd(Simd.add);
      if (vector % RUN === RUN - 1) code.tee(base);
      code.access(Simd.store, vector * VECTOR_BYTES);
    }
    code.get(Local.spare).i32(width).byte(Op.i32Add).set(Local.spare);
  });
  return writer.define(1, 0);
}
