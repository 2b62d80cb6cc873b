import { type Loops } from '../compile/schedule.ts';
import { isPerVoice, phasesOf, type Section } from '../compile/sections.ts';
import { type Step } from '../compile/steps.ts';
import { type Op as ValueOp, type Value } from '../compile/value.ts';
import { type Buffer, Buffers } from './buffers.ts';
import { Op, Simd } from './encoder.ts';
import { Frame, Local } from './frame.ts';
import { defineCheckKnots, defineJoinKnots, defineSampleKnots, knotsEnd } from './knots.ts';
import { type Layout } from './layout.ts';
import { writeLoop } from './loops.ts';
import { type FunctionDefinition } from './module.ts';
import { BLOCK, LONE_VOICE, type Place, type ProgramSettings, VECTOR_BYTES } from './program.ts';
import { StepFrame } from './step-frame.ts';

type Helper = (frame: Frame, width: number) => FunctionDefinition;

/** Adds up the lanes of a mix's sum into its buffer, and clears the sum. It takes `position`, `end` and those two. */
function defineFinishMix(frame: Frame): FunctionDefinition {
  const { code } = frame;
  frame.countUp(4, () => {
    code.get(Local.position).get(Local.spare).byte(Op.i32Add);
    code.get(Local.position).i32(2).byte(Op.i32ShiftLeft).get(Local.group).byte(Op.i32Add).tee(Local.last);
    code.access(Simd.load, 0);
    frame.foldLanes(Simd.add);
    code.storeLane(0, 0).get(Local.last);
    frame.pushConstant(0).access(Simd.store, 0);
  });
  return frame.define(4, 0);
}

const valuesIn = ({ components }: Section, op: ValueOp): Value[] =>
  components.flatMap((members) => (members[0].op === op ? members[0] : []));

/** Writes a function for each section of a plan, and the one that calls them all. Positions are in bytes. */
class Driver {
  private readonly frame: Frame;
  private readonly buffers: Buffers;
  private readonly helpers = new Map<Helper, Map<number, number>>();

  constructor(
    private readonly functions: FunctionDefinition[],
    private readonly layout: Layout,
    private readonly loops: Loops,
    private readonly settings: ProgramSettings,
  ) {
    this.frame = new Frame(layout);
    this.buffers = new Buffers(layout, loops);
  }

  define(name: string): void {
    const { frame, loops } = this;
    const { code } = frame;
    for (const index of [Local.position, Local.end]) code.get(index).i32(2).byte(Op.i32ShiftLeft).set(index);
    if (loops.alone) code.i32(0).loadI32(LONE_VOICE).set(Local.group);
    if (loops.lockstep) {
      code.get(Local.end).set(Local.last);
      const runOneSample = (): void => {
        code.get(Local.position).i32(4).byte(Op.i32Add).set(Local.end);
        this.runPhases();
      };
      frame.countUp(4, runOneSample, Local.last);
    } else {
      // Where the whole fours of samples end.
      code.get(Local.end).get(Local.position).byte(Op.i32Sub).i32(-VECTOR_BYTES).byte(Op.i32And);
      code.get(Local.position).byte(Op.i32Add).set(Local.last);
      this.runPhases();
    }
    this.functions.push(frame.define(2, 0, name));
  }

  private runPhases(): void {
    for (const sections of phasesOf(this.loops)) {
      const runAll = (): void => sections.forEach((section) => this.run(section));
      if (!isPerVoice(sections[0])) {
        runAll();
        continue;
      }
      this.frame.forEachGroup(runAll);
      for (const mix of sections.flatMap((section) => valuesIn(section, 'mix'))) {
        this.frame.code.get(Local.position).get(Local.end);
        this.pushAddress(this.buffers.sumOf(mix));
        this.callWith(defineFinishMix, this.buffers.of(mix));
      }
    }
  }

  private run(section: Section): void {
    const { code } = this.frame;
    const spread = this.defineLoop(section, this.loops.spreadSteps(section), true);
    const plain = this.defineLoop(section, this.loops.plainSteps(section), false);
    const widest = (spread ?? plain) as number;
    if (section.isGradual) {
      code.open(Op.block).open(Op.block);
      this.tryKnots(section, widest);
      code.byte(Op.branch).byte(1).byte(Op.end);
    }
    if (spread === undefined || plain === undefined) {
      code.get(Local.position).get(Local.end).get(Local.group).call(widest);
    } else {
      this.runUnlessEmpty(spread, Local.position, Local.last);
      this.runUnlessEmpty(plain, Local.last, Local.end);
    }
    if (section.isGradual) code.byte(Op.end);
  }

  private defineLoop(section: Section, steps: Step[] | undefined, isSpread: boolean): number | undefined {
    if (!steps) return undefined;
    const frame = new StepFrame(this.layout, this.settings, this.buffers, isSpread);
    writeLoop(frame, steps, isPerVoice(section));
    return this.functions.push(frame.define(3, 0)) - 1;
  }

  private runUnlessEmpty(loop: number, start: number, end: number): void {
    const { code } = this.frame;
    code.get(start).get(end).byte(Op.i32Unequal).open(Op.if);
    code.get(start).get(end).get(Local.group).call(loop).byte(Op.end);
  }

  /** Leaves the innermost block unless this is a whole block of samples, with everything in it smooth. */
  private tryKnots(section: Section, loop: number): void {
    const { code } = this.frame;
    const results = valuesIn(section, 'interpolated');
    code
      .get(Local.end)
      .get(Local.position)
      .byte(Op.i32Sub)
      .i32(4 * BLOCK)
      .byte(Op.i32Unequal)
      .branchIf(0);
    for (const { a: source } of valuesIn(section, 'sampled')) {
      this.callWith(defineSampleKnots, this.buffers.of(source));
      code.branchIf(0);
    }
    code
      .i32(4 * BLOCK)
      .i32(knotsEnd(this.buffers.of(results[0]).width))
      .get(Local.group)
      .call(loop)
      .i32(0);
    for (const result of results) {
      const buffer = this.buffers.of(result);
      this.callWith(defineCheckKnots, buffer, this.layout.allocate(VECTOR_BYTES, isPerVoice(section)));
      code.byte(Op.i32Or);
    }
    code.branchIf(0);
    for (const result of results) this.callWith(defineJoinKnots, this.buffers.of(result));
  }

  private pushAddress({ address, perVoice }: Place): void {
    const { code } = this.frame;
    code.i32(address);
    if (perVoice) code.get(Local.group).byte(Op.i32Add);
  }

  /** A helper is written when it is first needed, once for each width of buffer. */
  private callWith(helper: Helper, buffer: Buffer, ...more: Place[]): void {
    const written = this.helpers.get(helper) ?? new Map<number, number>();
    const index = written.get(buffer.width) ?? this.functions.push(helper(new Frame(this.layout), buffer.width)) - 1;
    this.helpers.set(helper, written.set(buffer.width, index));
    for (const place of [buffer, ...more]) this.pushAddress(place);
    this.frame.code.call(index);
  }
}

export function addLoops(
  functions: FunctionDefinition[],
  layout: Layout,
  loops: Loops,
  settings: ProgramSettings,
): void {
  new Driver(functions, layout, loops, settings).define(loops.alone ? 'processAlone' : 'process');
}
