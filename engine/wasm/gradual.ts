// The calls that run a gradual section at its control points, and in full wherever lines will not do.
import { isPerVoice, type Section, valuesIn } from '../compile/sections.ts';
import { type Value } from '../compile/value.ts';
import { BLOCK } from '../program/limits.ts';
import { BUFFER_ENTRIES, CONTROL_POINTS, VECTOR_BYTES } from './abi.ts';
import { type Buffers } from './buffers.ts';
import {
  ALL_SEGMENTS,
  defineCheckPoints,
  defineCheckSegments,
  defineCheckSource,
  defineJoinPoints,
  defineSamplePoints,
  SPACING,
} from './control-points.ts';
import { type Code, Op } from './encoder.ts';
import { FunctionWriter, Local } from './function-writer.ts';
import { type Helpers } from './helpers.ts';
import { type Buffer } from './layout.ts';

export class GradualSection {
  /** The address of a word that is 0 while the voices' shared sources rule lines out. */
  private readonly maySkip: number;
  /** The address of a count of the calls, by which the prelude knows what it has done in this one. */
  private readonly call: number;

  constructor(
    private readonly section: Section,
    private readonly writer: FunctionWriter,
    private readonly buffers: Buffers,
    private readonly helpers: Helpers,
  ) {
    this.maySkip = writer.takePlace().address;
    this.call = this.maySkip + 4;
  }

  /** What is done once for all vectors of voices. */
  begin(): void {
    const { code } = this.writer;
    const setMaySkip = (value: number): Code => code.i32(0).i32(value).storeI32(this.maySkip);
    if (this.section.prelude) code.i32(0).i32(0).loadI32(this.call).i32(1).byte(Op.i32Add).storeI32(this.call);
    setMaySkip(0).open(Op.block);
    code.get(Local.end).get(Local.position).byte(Op.i32Sub);
    code
      .i32(4 * BLOCK)
      .byte(Op.i32Unequal)
      .branchIf(0);
    this.sample((source) => this.isShared(source));
    setMaySkip(1).byte(Op.end);
  }

  /**
   * A function that runs the loop after its prelude, which is run only where no other voices have had it yet. A prelude
   * keeps no state, so it may cover more samples than are asked for: up to whole vectors.
   */
  withPrelude(prelude: number, loop: number): number {
    const writer = new FunctionWriter(this.writer.layout);
    const { code } = writer;
    const doneIn = writer.layout.allocate(4 * BUFFER_ENTRIES, false).address;
    const pushCall = (): Code => code.i32(0).loadI32(this.call);
    code.get(Local.position).tee(Local.last).i32(-VECTOR_BYTES).byte(Op.i32And).set(Local.position);
    writer.countUp(VECTOR_BYTES, () => {
      pushCall().get(Local.position).loadI32(doneIn).byte(Op.i32Unequal).open(Op.if).get(Local.position);
      pushCall().storeI32(doneIn);
      code.get(Local.position).get(Local.position).i32(VECTOR_BYTES).byte(Op.i32Add).i32(0).call(prelude).byte(Op.end);
    });
    code.get(Local.last).get(Local.end).get(Local.group).call(loop);
    return this.helpers.add(writer.define(3, 0));
  }

  /** Leaves the innermost block unless this is a whole block of samples, with a smooth stretch in it. */
  tryPoints(loop: number): void {
    const { section, helpers, writer } = this;
    const { code, layout } = writer;
    const results = valuesIn(section, 'interpolated').map((result) => this.buffers.of(result));
    const compute = (start: number, end: number): Code =>
      code
        .i32(4 * start)
        .i32(4 * end)
        .get(Local.group)
        .call(loop);
    const checkAll = (check: (result: Buffer) => void): void => {
      code.i32(0);
      for (const result of results) {
        check(result);
        code.byte(Op.i32Or);
      }
    };
    code.i32(0).loadI32(this.maySkip).byte(Op.i32IsZero).branchIf(0);
    this.sample((source) => !this.isShared(source));
    const firstSpotsEnd = BLOCK + CONTROL_POINTS + VECTOR_BYTES / results[0].width;
    compute(BLOCK, firstSpotsEnd);
    checkAll((result) => helpers.call(defineCheckPoints, result, layout.allocate(VECTOR_BYTES, isPerVoice(section))));
    code.tee(Local.rough).open(Op.if);
    compute(firstSpotsEnd, BUFFER_ENTRIES);
    checkAll((result) => helpers.call(defineCheckSegments, result));
    code.tee(Local.rough).i32(ALL_SEGMENTS).byte(Op.i32Equal).branchIf(1).byte(Op.end);
    for (const result of results) helpers.call(defineJoinPoints, result);
    this.computeRoughSegments(loop);
  }

  /** `rough` has a bit for each segment between two control points that no line will do for. */
  private computeRoughSegments(loop: number): void {
    const { code } = this.writer;
    const pushStart = (): Code =>
      code
        .get(Local.rough)
        .byte(Op.i32TrailingZeros)
        .i32(4 * SPACING)
        .byte(Op.i32Mul);
    code.get(Local.rough).open(Op.if).open(Op.loop);
    pushStart();
    pushStart()
      .i32(4 * SPACING)
      .byte(Op.i32Add)
      .get(Local.group)
      .call(loop);
    code.get(Local.rough).get(Local.rough).i32(1).byte(Op.i32Sub).byte(Op.i32And).tee(Local.rough);
    code.branchIf(0).byte(Op.end).byte(Op.end);
  }

  private isShared(source: Value): boolean {
    return isPerVoice(this.section) && !source.perVoice;
  }

  /** Takes some sources' control points, or leaves the innermost block if one is not smooth. */
  private sample(isChosen: (source: Value) => boolean): void {
    for (const { a: source } of valuesIn(this.section, 'sampled')) {
      if (!isChosen(source)) continue;
      // A ramp is made of long straight lines, so it can hide nothing between the points.
      if (source.op !== 'ramp') this.helpers.call(defineCheckSource, this.buffers.of(source)).branchIf(0);
      this.helpers.call(defineSamplePoints, this.buffers.of(source));
    }
  }
}
