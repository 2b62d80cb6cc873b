// Functions that let a gradual section run at a block's knots alone. Each takes the address of a buffer.
import { KNOTS } from './buffers.ts';
import { type Code, Op, Simd } from './encoder.ts';
import { type Frame, Local } from './frame.ts';
import { type FunctionDefinition } from './module.ts';
import { BLOCK, VECTOR_BYTES } from './program.ts';

const SPACING = BLOCK / KNOTS;
/** A spot check lies so many samples after a knot. It shows up a staircase or a tone that keeps step with the knots. */
const SPOT = 7;

/** Where the knots and spot checks end, as a position. */
export const knotsEnd = (width: number): number => 4 * (BLOCK + KNOTS + VECTOR_BYTES / width);

/** Limits on a second difference, as shares of the value and of its first difference. */
interface Bend {
  readonly ofValue: number;
  readonly ofSlope: number;
}

/** From sample to sample: above rounding, and well below any tone that the knots could mistake for a slow one. */
const SOURCE_BEND: Bend = { ofValue: 4e-6, ofSlope: 1 / 16 };
/** From knot to knot. A chord strays from a smooth curve by an eighth of this. */
const RESULT_BEND: Bend = { ofValue: 3.2e-5, ofSlope: 1e-4 };

/** Writes tests of the vectors at offsets from `position`, and remembers whether any has failed. */
class BendTest {
  private readonly failed: number;

  constructor(
    private readonly frame: Frame,
    private readonly width: number,
    private readonly limit: Bend,
  ) {
    this.failed = frame.takeLocal();
  }

  /** Of a sample and the next two. */
  secondDifference(offset: number): void {
    const [middle, slope] = this.frame.scratch;
    this.load(offset + 2 * this.width);
    this.load(offset + this.width)
      .tee(middle)
      .simd(Simd.sub)
      .get(middle);
    this.load(offset).simd(Simd.sub).tee(slope).simd(Simd.sub);
    this.judge();
  }

  /** Of a spot check from the line between a knot and the next. */
  spotError(spot: number, knot: number): void {
    const [start, slope] = this.frame.scratch;
    this.load(spot);
    this.load(knot + this.width);
    this.load(knot).tee(start).simd(Simd.sub).tee(slope);
    this.frame
      .pushConstant(SPOT / SPACING)
      .simd(Simd.mul)
      .get(start)
      .simd(Simd.add)
      .simd(Simd.sub);
    this.judge();
  }

  pushFailure(): void {
    this.frame.code.get(this.failed).simd(Simd.anyTrue);
  }

  private load(offset: number): Code {
    return this.frame.code.get(Local.position).access(Simd.load, offset);
  }

  /** Holds what is on the stack against the value and the slope in the scratch locals. */
  private judge(): void {
    const { frame, limit, failed } = this;
    const [value, slope] = frame.scratch;
    frame.code.simd(Simd.abs).get(value).simd(Simd.abs);
    frame.pushConstant(limit.ofValue).simd(Simd.mul).get(slope).simd(Simd.abs);
    frame.pushConstant(limit.ofSlope).simd(Simd.mul).simd(Simd.add);
    // Asked this way round, NaN fails too.
    frame.code.simd(Simd.lessOrEqual).simd(Simd.not).get(failed).simd(Simd.or).set(failed);
  }
}

function loadSample({ code }: Frame, width: number, base: number, sample: number): void {
  code.get(base).access(width === VECTOR_BYTES ? Simd.load : Simd.loadSplat32, sample * width);
}

function copySample(frame: Frame, width: number, from: [number, number], to: [number, number]): void {
  frame.code.get(to[0]);
  loadSample(frame, width, ...from);
  if (width === VECTOR_BYTES) frame.code.access(Simd.store, to[1] * width);
  else frame.code.storeLane(to[1] * width, 0);
}

/** Copies a source's knots and spot checks to the end of its buffer, and returns non-zero if it is not smooth throughout. */
export function defineSampleKnots(frame: Frame, width: number): FunctionDefinition {
  for (let knot = 0; knot < KNOTS; knot++) {
    copySample(frame, width, [Local.position, (knot + 1) * SPACING - 1], [Local.position, BLOCK + knot]);
  }
  for (let spot = 0; spot < VECTOR_BYTES / width; spot++) {
    copySample(frame, width, [Local.position, spot * SPACING + SPOT - 1], [Local.position, BLOCK + KNOTS + spot]);
  }
  const test = new BendTest(frame, width, SOURCE_BEND);
  const last = (BLOCK - 2) * width - VECTOR_BYTES;
  test.secondDifference(last);
  frame.code.get(Local.position).i32(last).byte(Op.i32Add).set(Local.end);
  frame.countUp(VECTOR_BYTES, () => test.secondDifference(0));
  test.pushFailure();
  return frame.define(1, 1);
}

/**
 * Returns non-zero if straight lines would not do between a result's knots. The second parameter is where the last
 * knot is kept from block to block. If that is out of date, it shows as a bend.
 */
export function defineCheckKnots(frame: Frame, width: number): FunctionDefinition {
  copySample(frame, width, [Local.end, 0], [Local.position, BLOCK - 1]);
  copySample(frame, width, [Local.position, BLOCK + KNOTS - 1], [Local.end, 0]);
  const test = new BendTest(frame, width, RESULT_BEND);
  test.spotError((BLOCK + KNOTS) * width, (BLOCK - 1) * width);
  const last = (BLOCK + KNOTS - 2) * width - VECTOR_BYTES;
  for (let offset = (BLOCK - 1) * width; offset < last; offset += VECTOR_BYTES) test.secondDifference(offset);
  test.secondDifference(last);
  test.pushFailure();
  return frame.define(2, 1);
}

/** Fills a block with straight lines between the knots that `checkKnots` has left. */
export function defineJoinKnots(frame: Frame, width: number): FunctionDefinition {
  const { code } = frame;
  const [level, step] = frame.scratch;
  const samplesInVector = VECTOR_BYTES / width;
  code
    .get(Local.position)
    .tee(Local.spare)
    .i32(BLOCK * width)
    .byte(Op.i32Add)
    .set(Local.end);
  frame.countUp(SPACING * width, () => {
    loadSample(frame, width, Local.spare, BLOCK);
    loadSample(frame, width, Local.spare, BLOCK - 1);
    code.tee(level).simd(Simd.sub);
    frame
      .pushConstant(samplesInVector / SPACING)
      .simd(Simd.mul)
      .set(step);
    for (let offset = 0; offset < SPACING * width; offset += VECTOR_BYTES) {
      code.get(Local.position).get(step);
      if (offset === 0 && samplesInVector > 1) frame.pushConstant([0.25, 0.5, 0.75, 1]).simd(Simd.mul);
      code.get(level).simd(Simd.add).tee(level).access(Simd.store, offset);
    }
    code.get(Local.spare).i32(width).byte(Op.i32Add).set(Local.spare);
  });
  return frame.define(1, 0);
}
