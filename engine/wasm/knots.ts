// Functions that let a gradual section run at a block's knots alone. Each takes the address of a buffer.
import { KNOTS } from './buffers.ts';
import { Op, Simd } from './encoder.ts';
import { type Frame, Local } from './frame.ts';
import { type FunctionDefinition } from './module.ts';
import { BLOCK, VECTOR_BYTES } from './program.ts';

const SPACING = BLOCK / KNOTS;

/** Limits on a second difference, as shares of the value and of its first difference. */
interface Bend {
  readonly ofValue: number;
  readonly ofSlope: number;
}

/** From sample to sample: above rounding, and well below any tone that the knots could mistake for a slow one. */
const SOURCE_BEND: Bend = { ofValue: 4e-6, ofSlope: 1 / 16 };
/** From knot to knot. A chord strays from a smooth curve by an eighth of this. */
const RESULT_BEND: Bend = { ofValue: 3.2e-5, ofSlope: 1e-4 };

/** Writes a test of the vector that lies at `offset` from `position`, between it and its next two samples. */
function bendTester(
  frame: Frame,
  width: number,
  { ofValue, ofSlope }: Bend,
): { test(offset: number): void; pushFailure(): void } {
  const { code } = frame;
  const [middle, slope] = frame.scratch;
  const failed = frame.takeLocal();
  const sample = (offset: number): unknown => code.get(Local.position).access(Simd.load, offset);
  return {
    test(offset) {
      sample(offset + 2 * width);
      sample(offset + width);
      code.tee(middle).simd(Simd.sub).get(middle);
      sample(offset);
      code.simd(Simd.sub).tee(slope).simd(Simd.sub).simd(Simd.abs).get(middle).simd(Simd.abs);
      frame.pushConstant(ofValue).simd(Simd.mul).get(slope).simd(Simd.abs);
      frame.pushConstant(ofSlope).simd(Simd.mul).simd(Simd.add);
      // Asked this way round, NaN fails too.
      code.simd(Simd.lessOrEqual).simd(Simd.not).get(failed).simd(Simd.or).set(failed);
    },
    pushFailure: () => void code.get(failed).simd(Simd.anyTrue),
  };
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

/** Copies a source's knots to the end of its buffer, and returns non-zero if it is not smooth throughout. */
export function defineSampleKnots(frame: Frame, width: number): FunctionDefinition {
  for (let knot = 0; knot < KNOTS; knot++) {
    copySample(frame, width, [Local.position, (knot + 1) * SPACING - 1], [Local.position, BLOCK + knot]);
  }
  const { test, pushFailure } = bendTester(frame, width, SOURCE_BEND);
  const last = (BLOCK - 2) * width - VECTOR_BYTES;
  test(last);
  frame.code.get(Local.position).i32(last).byte(Op.i32Add).set(Local.end);
  frame.countUp(VECTOR_BYTES, () => test(0));
  pushFailure();
  return frame.define(1, 1);
}

/**
 * Returns non-zero if straight lines would not do between a result's knots. The second parameter is where the last
 * knot is kept from block to block. If that is out of date, it shows as a bend.
 */
export function defineCheckKnots(frame: Frame, width: number): FunctionDefinition {
  copySample(frame, width, [Local.end, 0], [Local.position, BLOCK - 1]);
  copySample(frame, width, [Local.position, BLOCK + KNOTS - 1], [Local.end, 0]);
  const { test, pushFailure } = bendTester(frame, width, RESULT_BEND);
  const last = (BLOCK + KNOTS - 2) * width - VECTOR_BYTES;
  for (let offset = (BLOCK - 1) * width; offset < last; offset += VECTOR_BYTES) test(offset);
  test(last);
  pushFailure();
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
