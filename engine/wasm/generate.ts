import { CompileError } from '../program/limits.ts';
import { compile } from '../compile/compile.ts';
import { countOperations, type Schedule } from '../compile/schedule.ts';
import { type Circuit } from '../signal/graph.ts';
import { LANES } from './abi.ts';
import { Buffers } from './buffers.ts';
import { addLoops } from './driver.ts';
import { FunctionWriter } from './function-writer.ts';
import { defineClean, defineSettle } from './housekeeping.ts';
import { Layout } from './layout.ts';
import { writeSteps } from './loops.ts';
import { encodeModule, type FunctionDefinition } from './module.ts';
import { type Program } from '../program/program.ts';
import { type ProgramSettings } from '../program/settings.ts';
import { StepWriter } from './step-writer.ts';

const MOST_MEMORY_BYTES = 256 * 2 ** 20;
/** Engines refuse a function of more than 7,654,321 bytes. */
const MOST_FUNCTION_BYTES = 7 * 2 ** 20;

function defineUpdates(
  layout: Layout,
  { update, together }: Schedule,
  settings: ProgramSettings,
): FunctionDefinition[] {
  const [shared, voices] = [0, 1].map(() => new StepWriter(layout, settings, new Buffers(layout, together)));
  writeSteps(shared, update.shared, false);
  voices.forEachGroup(() => writeSteps(voices, update.perVoice, false));
  return [shared.define(0, 0, 'update'), voices.define(0, 0, 'updateVoices')];
}

/** A resolved circuit as one WebAssembly module. */
export function compileToWasm(circuit: Circuit, settings: ProgramSettings): Program {
  const plan = compile(circuit, { ...settings, lanes: LANES });
  const { sampleRate, voices, mode } = settings;
  const layout = new Layout(plan);
  const functions = [
    ...defineUpdates(layout, plan, settings),
    defineSettle(new FunctionWriter(layout)),
    defineClean(new FunctionWriter(layout)),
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
    inputs: plan.ir.values.some(({ op }) => op === 'input') ? inputs : [],
    controls,
    voiceControls,
    cells,
    checks,
    groups,
    peakOffset: layout.peak.address,
    voiceMemory: longestLine(true),
    sharedMemory: longestLine(false),
    gated: plan.gated,
    operations: countOperations(plan.ir),
  };
}
