import { parse, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { analyze, type Tracker, TRACKERS } from '../../engine/analysis/analyze.ts';
import { type Analysis, DEFAULT_FORMANTS, MOST_FORMANTS } from '../../engine/analysis/tracks.ts';
import { csvLines } from '../voice/csv.ts';
import { voicePatch } from '../voice/voice-patch.ts';
import { writePatch } from '../files/write.ts';
import { wholeNumber } from './arguments.ts';
import { readRecording } from './audio-file.ts';
import { cannot } from './failure.ts';
import { writeAtomically } from './files.ts';
import { Progress } from './progress.ts';
import { chooseFormat } from './formats.ts';
import { READABLE_FORMATS } from '../../engine/media/sound-reader.ts';

interface AnalyzeFlags {
  readonly output: string;
  readonly detail: boolean;
  readonly csv?: string;
  readonly formants: number;
  readonly tracker: Tracker;
  readonly keyboard?: boolean;
  readonly morph?: string;
  readonly cross?: string;
}

async function analyzeFile(path: string, { formants, tracker, detail }: AnalyzeFlags): Promise<Analysis> {
  const recording = await readRecording(path);
  const progress = new Progress('Analysing');
  try {
    return analyze(recording, { formants, tracker, detail, onProgress: (done) => progress.show(done) });
  } catch (error) {
    throw cannot(`analyze ${path}`, error);
  } finally {
    progress.clear();
  }
}

function refuseOverwriting(read: (string | undefined)[], written: (string | undefined)[]): void {
  const taken = new Set(read.flatMap((path) => (path && path !== '-' ? resolve(path) : [])));
  for (const path of written.filter((each) => each !== undefined)) {
    if (taken.has(resolve(path))) throw new Error(`${path} is named twice, and would be overwritten.`);
    taken.add(resolve(path));
  }
}

async function analyzeToPatch(path: string, flags: AnalyzeFlags): Promise<void> {
  const { output, csv, keyboard, morph, cross } = flags;
  const otherPath = morph ?? cross;
  refuseOverwriting([path, otherPath], [output, csv]);
  chooseFormat(output, ['patch']);
  const analysis = await analyzeFile(path, flags);
  const other = otherPath === undefined ? undefined : await analyzeFile(otherPath, flags);
  const blend = other && ({ other, as: morph ? 'morph' : 'cross' } as const);
  await writeAtomically(output, [
    writePatch(voicePatch(analysis, { name: path === '-' ? 'Voice' : parse(path).name, keyboard, blend })),
  ]);
  if (csv !== undefined) await writeAtomically(csv, csvLines(analysis));
}

export function addAnalyze(program: Command): void {
  program
    .command('analyze')
    .description('track the pitch and formants of a recorded voice, and write a patch that resynthesizes it')
    .argument('<IN.wav>', `a ${READABLE_FORMATS} file, or - for standard input`)
    .requiredOption('-o, --output <OUT.json>', 'the patch to write, or - for standard output')
    .option('--csv <TRACKS.csv>', 'also write the tracks as a table')
    .option('--formants <N>', 'how many formants to keep', wholeNumber(1, MOST_FORMANTS), DEFAULT_FORMANTS)
    .option('--no-detail', 'keep only the formants, for a smaller and cheaper patch')
    .addOption(new Option('--tracker <NAME>', 'how formants are found').choices(TRACKERS).default(TRACKERS[0]))
    .option('--keyboard', 'make a patch that is played by notes')
    .addOption(new Option('--morph <OTHER.wav>', 'morph to a second recording').conflicts('cross'))
    .option('--cross <OTHER.wav>', 'keep the pitch, and take all else from a second recording')
    .action(analyzeToPatch);
}
