import { type Loops } from '../compile/schedule.ts';
import { isPerVoice, phasesOf, type Section, valuesIn } from '../compile/sections.ts';
import { type Turn } from '../compile/steps.ts';
import { Buffers } from './buffers.ts';
import { type Buffer, type Layout } from './layout.ts';
import { type Code, Op, Simd } from './encoder.ts';
import { FunctionWriter, Local } from './function-writer.ts';
import {
  ALL_SEGMENTS,
  defineCheckPoints,
  defineCheckSegments,
  defineCheckSource,
  defineJoinPoints,
  defineSamplePoints,
  SPACING,
} from './control-points.ts';
import { writeLoop } from './loops.ts';
import { type FunctionDefinition } from './module.ts';
import { BUFFER_ENTRIES, CONTROL_POINTS, LONE_VOICE, VECTOR_BYTES } from './abi.ts';
import { type Place } from '../program/program.ts';
import { type ProgramSettings } from '../program/settings.ts';
import { BLOCK } from '../program/limits.ts';
import { StepWriter } from './step-writer.ts';

type Helper = (writer: FunctionWriter, width: number) => FunctionDefinition;

/** Adds up the lanes of a mix's sum into its buffer, and clears the sum. It takes `position`, `end` and those two. */
function defineFinishMix(writer: FunctionWriter): FunctionDefinition {
  const { code } = writer;
  writer.countUp(4, () => {
    code.get(Local.position).get(Local.spare).byte(Op.i32Add);
    code.get(Local.position).i32(2).byte(Op.i32ShiftLeft).get(Local.group).byte(Op.i32Add).tee(Local.last);
    code.access(Simd.load, 0);
    writer.foldLanes(Simd.add);
    code.storeLane(0, 0).get(Local.last);
    writer.pushConstant(0).access(Simd.store, 0);
  });
  return writer.define(4, 0);
}

/** Writes a function for each section of a plan, and the one that calls them all. Positions are in bytes. */
class Driver {
  private readonly writer: FunctionWriter;
  private readonly buffers: Buffers;
  private readonly helpers = new Map<Helper, Map<number, number>>();

  constructor(
    private readonly functions: FunctionDefinition[],
    private readonly layout: Layout,
    private readonly loops: Loops,
    private readonly settings: ProgramSettings,
  ) {
    this.writer = new FunctionWriter(layout);
    this.buffers = new Buffers(layout, loops);
  }

  define(name: string): void {
    const { writer, loops } = this;
    const { code } = writer;
    for (const index of [Local.position, Local.end]) code.get(index).i32(2).byte(Op.i32ShiftLeft).set(index);
    if (loops.alone) code.i32(0).loadI32(LONE_VOICE).set(Local.group);
    if (loops.lockstep) {
      code.get(Local.end).set(Local.last);
      const runOneSample = (): void => {
        code.get(Local.position).i32(4).byte(Op.i32Add).set(Local.end);
        this.runPhases();
      };
      writer.countUp(4, runOneSample, Local.last);
    } else {
      // Where the whole fours of samples end.
      code.get(Local.end).get(Local.position).byte(Op.i32Sub).i32(-VECTOR_BYTES).byte(Op.i32And);
      code.get(Local.position).byte(Op.i32Add).set(Local.last);
      this.runPhases();
    }
    this.functions.push(writer.define(2, 0, name));
  }

  private runPhases(): void {
    for (const sections of phasesOf(this.loops)) {
      const runAll = (): void => sections.forEach((section) => this.run(section));
      if (!isPerVoice(sections[0])) {
        runAll();
        continue;
      }
      this.writer.forEachGroup(runAll);
      for (const mix of sections.flatMap((section) => valuesIn(section, 'mix'))) {
        this.writer.code.get(Local.position).get(Local.end);
        this.pushAddress(this.buffers.sumOf(mix));
        this.callWith(defineFinishMix, this.buffers.of(mix));
      }
    }
  }

  private run(section: Section): void {
    const { code } = this.writer;
    const overTime = this.defineLoop(section, this.loops.timeTurn(section), true);
    const plain = this.defineLoop(section, this.loops.plainTurn(section), false);
    const prelude = section.prelude && this.defineLoop(section.prelude, this.loops.timeTurn(section.prelude), true);
    const widest =
      prelude === undefined ? ((overTime ?? plain) as number) : this.defineInTurn(prelude, plain as number);
    if (section.isGradual) {
      code.open(Op.block).open(Op.block);
      this.tryPoints(section, widest);
      code.byte(Op.branch).byte(1).byte(Op.end);
    }
    if (overTime === undefined || plain === undefined) {
      code.get(Local.position).get(Local.end).get(Local.group).call(widest);
    } else {
      this.runUnlessEmpty(overTime, Local.position, Local.last);
      this.runUnlessEmpty(plain, Local.last, Local.end);
    }
    if (section.isGradual) code.byte(Op.end);
  }

  private defineLoop(section: Section, turn: Turn | undefined, isOverTime: boolean): number | undefined {
    if (!turn) return undefined;
    const writer = new StepWriter(this.layout, this.settings, this.buffers, isOverTime);
    writeLoop(writer, turn, isPerVoice(section));
    return this.functions.push(writer.define(3, 0)) - 1;
  }

  /** A prelude keeps no state, so it may run over more samples than it is asked for: up to whole vectors. */
  private defineInTurn(prelude: number, loop: number): number {
    const writer = new FunctionWriter(this.layout);
    writer.code.get(Local.position).i32(-VECTOR_BYTES).byte(Op.i32And).get(Local.end).i32(0).call(prelude);
    writer.code.get(Local.position).get(Local.end).get(Local.group).call(loop);
    return this.functions.push(writer.define(3, 0)) - 1;
  }

  private runUnlessEmpty(loop: number, start: number, end: number): void {
    const { code } = this.writer;
    code.get(start).get(end).byte(Op.i32Unequal).open(Op.if);
    code.get(start).get(end).get(Local.group).call(loop).byte(Op.end);
  }

  /** Leaves the innermost block unless this is a whole block of samples, with a smooth stretch in it. */
  private tryPoints(section: Section, loop: number): void {
    const { code } = this.writer;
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
    code
      .get(Local.end)
      .get(Local.position)
      .byte(Op.i32Sub)
      .i32(4 * BLOCK)
      .byte(Op.i32Unequal)
      .branchIf(0);
    for (const { a: source } of valuesIn(section, 'sampled')) {
      // A ramp is made of long straight lines, so it can hide nothing between the points.
      if (source.op !== 'ramp') this.callWith(defineCheckSource, this.buffers.of(source)).branchIf(0);
      this.callWith(defineSamplePoints, this.buffers.of(source));
    }
    const firstSpotsEnd = BLOCK + CONTROL_POINTS + VECTOR_BYTES / results[0].width;
    compute(BLOCK, firstSpotsEnd);
    checkAll((result) =>
      this.callWith(defineCheckPoints, result, this.layout.allocate(VECTOR_BYTES, isPerVoice(section))),
    );
    code.tee(Local.rough).open(Op.if);
    compute(firstSpotsEnd, BUFFER_ENTRIES);
    checkAll((result) => this.callWith(defineCheckSegments, result));
    code.tee(Local.rough).i32(ALL_SEGMENTS).byte(Op.i32Equal).branchIf(1).byte(Op.end);
    for (const result of results) this.callWith(defineJoinPoints, result);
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

  private pushAddress({ address, perVoice }: Place): void {
    const { code } = this.writer;
    code.i32(address);
    if (perVoice) code.get(Local.group).byte(Op.i32Add);
  }

  /** A helper is written when it is first needed, once for each width of buffer. */
  private callWith(helper: Helper, buffer: Buffer, ...more: Place[]): Code {
    const written = this.helpers.get(helper) ?? new Map<number, number>();
    const index =
      written.get(buffer.width) ?? this.functions.push(helper(new FunctionWriter(this.layout), buffer.width)) - 1;
    this.helpers.set(helper, written.set(buffer.width, index));
    for (const place of [buffer, ...more]) this.pushAddress(place);
    return this.writer.code.call(index);
  }
}

export function addLoops(
  functions: FunctionDefinition[],
  layout: Layout,
  loops: Loops,
  settings: ProgramSettings,
  name: string,
): void {
  new Driver(functions, layout, loops, settings).define(name);
}
