import { type Command, Option } from 'commander';
import { SAMPLE_FORMATS, type SampleFormat, WavWriter } from '../../engine/media/wav-writer.ts';
import { type Performance, renderChunks } from '../../engine/runtime/offline.ts';
import { type Program } from '../../engine/wasm/program.ts';
import { compilePatch, DEFAULT_SAMPLE_RATE, HIGHEST_SAMPLE_RATE, LOWEST_SAMPLE_RATE } from '../build/build.ts';
import { checkPatch } from '../build/check.ts';
import { describeFault } from '../build/faults.ts';
import { refuseBadLength } from '../build/render.ts';
import { describeProblem } from '../format/problem.ts';
import { repeated, toNumber, wholeNumber } from './arguments.ts';
import { writeAtomically } from './files.ts';
import { applyOverride, type Override, toOverride } from './overrides.ts';
import { withPatch } from './source.ts';

const DEFAULT_SECONDS = 4;

interface RenderFlags {
  readonly output: string;
  readonly seconds?: number;
  readonly rate: number;
  readonly format: SampleFormat;
  readonly set?: Override[];
  readonly note?: number[];
}

const warn = (message: string): void => console.error(`sideband: warning: ${message}`);

async function writeWav(program: Program, performance: Performance, { output, format }: RenderFlags): Promise<void> {
  const writer = new WavWriter(program.sampleRate, format);
  const frames = Math.round(performance.seconds * program.sampleRate);
  if (frames > writer.mostFrames) {
    throw new Error(
      `A WAV file at this rate and format holds at most ${Math.floor(writer.mostFrames / program.sampleRate)} seconds.`,
    );
  }
  let fault: string | undefined;
  function* pieces(): Generator<Uint8Array> {
    yield writer.header(frames);
    for (const chunk of renderChunks(program, performance)) {
      fault ??= chunk.fault;
      yield writer.encode(chunk.left, chunk.right);
    }
  }
  await writeAtomically(output, pieces());
  if (fault !== undefined) warn(describeFault(fault));
  if (writer.clipped > 0) warn(`${writer.clipped} samples clipped in ${format}. Lower the level, or use --format f32.`);
}

async function render(argument: string, flags: RenderFlags): Promise<void> {
  const { seconds = DEFAULT_SECONDS, rate: sampleRate, set = [], note: notes = [] } = flags;
  refuseBadLength(seconds);
  const program = await withPatch(argument, (stored) => {
    const patch = set.reduce(applyOverride, stored);
    const compiled = compilePatch(patch, { sampleRate });
    for (const problem of checkPatch(patch)) warn(describeProblem(problem));
    return compiled.program;
  });
  if (program.groups.length > 0 && notes.length === 0)
    warn('The patch is played by notes, and none were given. Try --note 60.');
  await writeWav(program, { seconds, notes }, flags);
}

export function addRender(program: Command): void {
  program
    .command('render')
    .description('render to a stereo WAV file: exactly what the patch computes, with no limiter and no fade')
    .argument('<PATCH>')
    .requiredOption('-o, --output <OUT.wav>', 'the file to write')
    .option('--seconds <S>', `how long to render (default: ${DEFAULT_SECONDS})`, toNumber)
    .option('--rate <HZ>', 'the sample rate', wholeNumber(LOWEST_SAMPLE_RATE, HIGHEST_SAMPLE_RATE), DEFAULT_SAMPLE_RATE)
    .addOption(new Option('--format <FORMAT>', 'the sample format').choices(SAMPLE_FORMATS).default('f32'))
    .option('--set <node.inlet=value>', 'turn a knob; may be repeated', repeated(toOverride))
    .option('--note <MIDI>', 'hold a note throughout; may be repeated', repeated(wholeNumber(0, 127)))
    .action(render);
}
