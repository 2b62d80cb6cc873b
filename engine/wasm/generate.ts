import { CompileError } from '../program/limits.ts';
import { compile } from '../compile/compile.ts';
import { countOperations, type Schedule } from '../compile/schedule.ts';
import { type Circuit } from '../signal/graph.ts';
import { LANES, MOVING } from './abi.ts';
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

function addSchedule(
  functions: FunctionDefinition[],
  layout: Layout,
  { update, together, alone }: Schedule,
  settings: ProgramSettings,
  suffix = '',
): void {
  const [shared, voices] = [0, 1].map(() => new StepWriter(layout, settings, new Buffers(layout, together)));
  writeSteps(shared, update.shared, false);
  voices.forEachGroup(() => writeSteps(voices, update.perVoice, false));
  functions.push(shared.define(0, 0, `update${suffix}`), voices.define(0, 0, `updateVoices${suffix}`));
  addLoops(functions, layout, together, settings, `process${suffix}`);
  if (alone) addLoops(functions, layout, alone, settings, `processAlone${suffix}`);
}

/** A resolved circuit as one WebAssembly module. */
export function compileToWasm(circuit: Circuit, settings: ProgramSettings): Program {
  const { still, moving, gated } = compile(circuit, { ...settings, lanes: LANES, ramps: !settings.compact });
  const { sampleRate, voices, mode } = settings;
  const layout = new Layout(still, moving);
  const functions = [defineSettle(new FunctionWriter(layout)), defineClean(new FunctionWriter(layout))];
  addSchedule(functions, layout, still, settings);
  if (moving) {
    layout.turnTo(moving);
    addSchedule(functions, layout, moving, settings, MOVING);
  }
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
    inputs: still.ir.values.some(({ op }) => op === 'input') ? inputs : [],
    controls,
    voiceControls,
    learnt: [],
    cells,
    checks,
    groups,
    peakOffset: layout.peak.address,
    voiceMemory: longestLine(true),
    sharedMemory: longestLine(false),
    gated,
    operations: countOperations(still.ir),
  };
}
