import { specimen } from '../signal/specimens.ts';
import { type Loops } from '../compile/schedule.ts';
import { isPerVoice, phasesOf, type Section, valuesIn } from '../compile/sections.ts';
import { type Turn } from '../compile/steps.ts';
import { Buffers } from './buffers.ts';
import { type Layout } from './layout.ts';
import { Op, Simd } from './encoder.ts';
import { FunctionWriter, Local } from './function-writer.ts';
import { GradualSection } from './gradual.ts';
import { Helpers } from './helpers.ts';
import { writeLoop } from './loops.ts';
import { type FunctionDefinition } from './module.ts';
import { LONE_VOICE, VECTOR_BYTES } from './abi.ts';
import { type ProgramSettings } from '../program/settings.ts';
import { StepWriter } from './step-writer.ts';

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
  private readonly helpers: Helpers;

  constructor(
    private readonly functions: FunctionDefinition[],
    private readonly layout: Layout,
    private readonly loops: Loops,
    private readonly settings: ProgramSettings,
  ) {
    this.writer = new FunctionWriter(layout);
    this.helpers = new Helpers(functions, this.writer);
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
      const gradual = sections.map((section) =>
        section.isGradual ? specimen(new GradualSection(section, this.writer, this.buffers, this.helpers)) : undefined,
      );
      for (const each of gradual) each?.begin();
      const runAll = (): void => sections.forEach((section, place) => this.run(section, gradual[place]));
      if (!isPerVoice(sections[0])) {
        runAll();
        continue;
      }
      this.writer.forEachGroup(runAll);
      for (const mix of sections.flatMap((section) => valuesIn(section, 'mix'))) {
        this.writer.code.get(Local.position).get(Local.end);
        this.helpers.pushAddress(this.buffers.sumOf(mix));
        this.helpers.call(defineFinishMix, this.buffers.of(mix));
      }
    }
  }

  private run(section: Section, gradual?: GradualSection): void {
    const { code } = this.writer;
    const overTime = this.defineLoop(section, this.loops.timeTurn(section), true);
    const plain = this.defineLoop(section, this.loops.plainTurn(section), false);
    const prelude = section.prelude && this.defineLoop(section.prelude, this.loops.timeTurn(section.prelude), true);
    const widest =
      gradual && prelude !== undefined
        ? gradual.withPrelude(prelude, plain as number)
        : ((overTime ?? plain) as number);
    if (gradual) {
      code.open(Op.block).open(Op.block);
      gradual.tryPoints(widest);
      code.byte(Op.branch).byte(1).byte(Op.end);
    }
    if (overTime === undefined || plain === undefined) {
      code.get(Local.position).get(Local.end).get(Local.group).call(widest);
    } else {
      this.runUnlessEmpty(overTime, Local.position, Local.last);
      this.runUnlessEmpty(plain, Local.last, Local.end);
    }
    if (gradual) code.byte(Op.end);
  }

  private defineLoop(section: Section, turn: Turn | undefined, isOverTime: boolean): number | undefined {
    if (!turn) return undefined;
    const writer = specimen(new StepWriter(this.layout, this.settings, this.buffers, isOverTime));
    writeLoop(writer, turn, isPerVoice(section));
    return this.helpers.add(writer.define(3, 0));
  }

  private runUnlessEmpty(loop: number, start: number, end: number): void {
    const { code } = this.writer;
    code.get(start).get(end).byte(Op.i32Unequal).open(Op.if);
    code.get(start).get(end).get(Local.group).call(loop).byte(Op.end);
  }
}

export function addLoops(
  functions: FunctionDefinition[],
  layout: Layout,
  loops: Loops,
  settings: ProgramSettings,
  name: string,
): void {
  specimen(new Driver(functions, layout, loops, settings)).define(name);
}
