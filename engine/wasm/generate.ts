import { CompileError } from '../program/limits.ts';
import { compile } from '../compile/compile.ts';
import { Setup } from '../compile/rate-setup.ts';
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
import { type ProgramSettings } from '../program/settings.ts';
import { type OpenProgram } from './open-program.ts';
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

/** A resolved circuit as one WebAssembly module. Its `sampleRate` is 0 if that is open. */
export function compileToWasm(circuit: Circuit, settings: ProgramSettings): OpenProgram {
  const setup = new Setup();
  const { still, moving, gated } = compile(circuit, { ...settings, lanes: LANES, ramps: !settings.compact }, setup);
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
      `The patch needs ${needed} MB for its delay lines and sounds, and the limit is ${allowed} MB. Shorten them, or use fewer voices.`,
    );
  }
  const { outputs, inputs, controls, voiceControls, cells, checks } = layout;
  const longestLine = (perVoice: boolean): number =>
    [...layout.lines.values()].reduce(
      (most, line) => Math.max(most, line.perVoice === perVoice ? line.capacity : 0),
      0,
    );
  const bytes = encodeModule(functions, memory);
  // The data ends the module.
  const holes = layout.holes.map(
    ([step, offset, type]) => [step, bytes.length - memory.data.length + offset, type] as const,
  );
  const lines = [...layout.lines].flatMap(([buffer, { writes, perVoice }]) =>
    buffer && !sampleRate ? [[setup.addSignal(buffer.reach), writes, perVoice] as const] : [],
  );
  return {
    bytes,
    open: { setup: setup.steps, holes, lines },
    memoryBytes: memory.bytes,
    tableBytes: layout.tableBytes,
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
