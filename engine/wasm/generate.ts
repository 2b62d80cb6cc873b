import { countOperations, type Schedule } from '../compile/schedule.ts';
import { Buffers } from './buffers.ts';
import { addLoops } from './driver.ts';
import { Frame } from './frame.ts';
import { defineClean, defineSettle } from './housekeeping.ts';
import { Layout } from './layout.ts';
import { writeSteps } from './loops.ts';
import { encodeModule, type FunctionDefinition } from './module.ts';
import { type Program, type ProgramSettings } from './program.ts';
import { StepFrame } from './step-frame.ts';

const MOST_MEMORY_BYTES = 256 * 2 ** 20;
/** Engines refuse a function of more than 7,654,321 bytes. */
const MOST_FUNCTION_BYTES = 7 * 2 ** 20;

/** A circuit that is sound, but more than the engine will run. */
export class CompileError extends Error {
  override name = 'CompileError';
}

function defineUpdates(
  layout: Layout,
  { update, together }: Schedule,
  settings: ProgramSettings,
): FunctionDefinition[] {
  const [shared, voices] = [0, 1].map(() => new StepFrame(layout, settings, new Buffers(layout, together)));
  writeSteps(shared, update.shared, false);
  voices.forEachGroup(() => writeSteps(voices, update.perVoice, false));
  return [shared.define(0, 0, 'update'), voices.define(0, 0, 'updateVoices')];
}

export function generateProgram(plan: Schedule, settings: ProgramSettings): Omit<Program, 'gated'> {
  const { sampleRate, voices, mode } = settings;
  const layout = new Layout(plan);
  const functions = [
    ...defineUpdates(layout, plan, settings),
    defineSettle(new Frame(layout)),
    defineClean(new Frame(layout)),
  ];
  addLoops(functions, layout, plan.together, settings);
  if (plan.alone) addLoops(functions, layout, plan.alone, settings);
  if (functions.some(({ body }) => body.length > MOST_FUNCTION_BYTES)) {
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
    [...layout.lines.values()].reduce(
      (most, line) => Math.max(most, line.perVoice === perVoice ? line.capacity : 0),
      0,
    );
  return {
    bytes: encodeModule(functions, memory),
    memoryBytes: memory.bytes,
    sampleRate,
    voices,
    mode,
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
    operations: countOperations(plan.flow),
  };
}
