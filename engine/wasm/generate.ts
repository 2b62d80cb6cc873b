import { countOperations, type Schedule, type Stage } from '../compile/schedule.ts';
import { inOrder } from '../signal/graph.ts';
import { encodeModule, type FunctionDefinition, Op, Simd } from './encoder.ts';
import { Frame, Local } from './frame.ts';
import { Layout, type Span } from './layout.ts';
import { LONE_VOICE, NEGLIGIBLE, type Program, type ProgramSettings, RUNAWAY, VECTOR_BYTES } from './program.ts';
import { writeStages } from './stages.ts';

export const MOST_MEMORY_BYTES = 256 * 2 ** 20;
/** Engines refuse a function of more than 7,654,321 bytes. */
const MOST_FUNCTION_BYTES = 7 * 2 ** 20;

/** A circuit that is sound, but more than the engine will run. */
export class CompileError extends Error {
  override name = 'CompileError';
}

function defineUpdate(frame: Frame, plan: Schedule): FunctionDefinition {
  writeStages(frame, plan.update);
  return frame.define('update', 0, 0);
}

/** Samples are the outer loop and voices the inner one, so a cycle may pass through a voice mix like any other. */
function defineProcess(frame: Frame, stages: readonly Stage[]): FunctionDefinition {
  const { code, alone } = frame;
  for (const index of [Local.position, Local.end]) code.get(index).i32(2).byte(Op.i32ShiftLeft).set(index);
  if (alone) code.i32(0).loadI32(LONE_VOICE).set(Local.group);
  frame.countUp(alone ? VECTOR_BYTES : 4, () => writeStages(frame, stages));
  return frame.define(alone ? 'processAlone' : 'process', 2, 0);
}

function defineSettle(frame: Frame): FunctionDefinition {
  const { code, layout, scratch } = frame;
  const [value, size] = scratch;
  const trouble = frame.takeLocal();
  const sweep = ({ start, end }: Span, perVoice: boolean): void => {
    if (start === end) return;
    frame.pushBase({ address: 0, perVoice }).i32(start).byte(Op.i32Add).tee(Local.position);
    code
      .i32(end - start)
      .byte(Op.i32Add)
      .set(Local.end);
    frame.countUp(VECTOR_BYTES, () => {
      code.get(Local.position).access(Simd.load, 0).tee(value).simd(Simd.abs).tee(size);
      frame.pushConstant(RUNAWAY).simd(Simd.less).simd(Simd.not).get(trouble).simd(Simd.or).set(trouble);
      code.get(Local.position).get(size);
      frame.pushConstant(NEGLIGIBLE).simd(Simd.less).simd(Simd.not).get(value).simd(Simd.and).access(Simd.store, 0);
    });
  };
  sweep(layout.checked.shared, false);
  frame.forEachGroup(() => sweep(layout.checked.voice, true));
  code.get(trouble).simd(Simd.anyTrue);
  return frame.define('settle', 0, 1);
}

function defineClean(frame: Frame): FunctionDefinition {
  const { code } = frame;
  const [trouble, finite] = [frame.takeLocal(), frame.takeLocal()];
  const [value] = frame.scratch;
  frame.countUp(VECTOR_BYTES, () => {
    code.get(Local.position).get(Local.position).access(Simd.load, 0).tee(value).simd(Simd.abs);
    frame.pushConstant(Infinity).simd(Simd.less).tee(finite).get(value).simd(Simd.and).access(Simd.store, 0);
    code.get(finite).simd(Simd.not).get(trouble).simd(Simd.or).set(trouble);
  });
  code.get(trouble).simd(Simd.anyTrue);
  return frame.define('clean', 2, 1);
}

function isGated({ flow: { values } }: Schedule): boolean {
  const heard = inOrder(values.flatMap(({ signal }) => (signal.op === 'sum' && signal.heard ? signal : [])));
  return heard.some(
    (signal) => signal.op === 'control' && signal.perVoice && ['gate', 'trigger'].includes(signal.name),
  );
}

export function generateProgram(plan: Schedule, settings: ProgramSettings): Program {
  const { sampleRate, voices, mode } = settings;
  const layout = new Layout(plan);
  const functions = [
    defineUpdate(new Frame(layout, settings), plan),
    defineProcess(new Frame(layout, settings), plan.loop),
    defineSettle(new Frame(layout, settings)),
    defineClean(new Frame(layout, settings)),
    ...(plan.alone ? [defineProcess(new Frame(layout, settings, true), [plan.alone])] : []),
  ];
  if (functions.some(({ body }) => body.bytes.length > MOST_FUNCTION_BYTES)) {
    throw new CompileError(
      `The patch's loop is larger than the limit of ${MOST_FUNCTION_BYTES / 2 ** 20} MB. Use fewer nodes.`,
    );
  }
  const { groups, ...memory } = layout.finish(voices);
  if (memory.bytes > MOST_MEMORY_BYTES) {
    const [needed, allowed] = [memory.bytes, MOST_MEMORY_BYTES].map((bytes) => Math.ceil(bytes / 2 ** 20));
    throw new CompileError(
      `The patch needs ${needed} MB for its delay lines, and the limit is ${allowed} MB. Shorten them, or use fewer voices.`,
    );
  }
  const { outputs, inputs, controls, voiceControls, cells, checks } = layout;
  const longestLine = (perVoice: boolean): number =>
    [...layout.buffers].reduce(
      (most, [{ capacity }, cell]) => Math.max(most, cell.perVoice === perVoice ? capacity : 0),
      0,
    );
  return {
    bytes: encodeModule(functions, memory),
    memoryBytes: memory.bytes,
    sampleRate,
    voices,
    mode,
    gated: isGated(plan),
    outputs,
    inputs: plan.flow.values.some(({ op }) => op === 'input') ? inputs : [],
    controls,
    voiceControls,
    cells,
    checks,
    groups,
    peakOffset: layout.peak.address,
    voiceMemory: longestLine(true),
    sharedMemory: longestLine(false),
    operations: { perSample: countOperations(plan.loop), perUpdate: countOperations(plan.update) },
  };
}
