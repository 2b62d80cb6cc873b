import { type Command, Option } from 'commander';
import { type Piece } from '../../engine/midi/file.ts';
import { SAMPLE_FORMATS } from '../../engine/media/quantizer.ts';
import { type Performance } from '../../engine/player/offline.ts';
import { transportFrom } from '../../engine/midi/seek.ts';
import { compilePatch, DEFAULT_SAMPLE_RATE, HIGHEST_SAMPLE_RATE, LOWEST_SAMPLE_RATE } from '../build/build.ts';
import { checkPatch } from '../build/check.ts';
import { refuseBadLength } from '../build/render.ts';
import { describeProblem } from '../format/problem.ts';
import { anticipate } from '../panel/anticipation.ts';
import { demoPiece } from '../panel/demo.ts';
import { repeated, toNote, toNumber, wholeNumber } from './arguments.ts';
import { readAudioFile } from './audio-file.ts';
import { warn } from './failure.ts';
import { readMidi, toChannels } from './midi-file.ts';
import { addSettingFlags, applySettings, type SettingFlags } from './overrides.ts';
import { withPatch } from './source.ts';
import { chooseEncoding, type OutputFlags, renderToFile } from './sound-output.ts';
import { READABLE_FORMATS } from '../../engine/media/sound-reader.ts';

const DEFAULT_SECONDS = 4;

interface RenderFlags extends SettingFlags, OutputFlags {
  readonly seconds?: number;
  readonly rate: number;
  readonly note?: number[];
  readonly midi?: string;
  readonly channels?: number[];
  readonly input?: string;
}

async function readPiece(path: string, chosen?: readonly number[]): Promise<Piece> {
  const piece = await readMidi(path, chosen);
  const all = piece.channels.join(',');
  if (piece.noteCount === 0) warn(all ? `${path} has notes only on channels ${all}.` : `${path} has no notes.`);
  if (!chosen && piece.leftOut.length > 0)
    warn(`The drums on channel ${piece.leftOut.join(', ')} are left out. To play them too, add --channels ${all}.`);
  return piece;
}

/** Unless `--seconds` says otherwise, an input plays to its end, and a piece to the end of its tail. */
async function preparePerformance(
  { seconds, note: notes, input: inputPath, rate }: RenderFlags,
  piece?: Piece,
): Promise<Performance> {
  if (seconds !== undefined) refuseBadLength(seconds);
  const input = inputPath === undefined ? undefined : await readAudioFile(inputPath, rate, seconds);
  const given = { notes, messages: piece && [...transportFrom(piece.tempos ?? []), ...piece.messages], input };
  if (seconds !== undefined || (!piece && !input)) return { ...given, seconds: seconds ?? DEFAULT_SECONDS };
  const length = Math.max(1 / rate, piece?.seconds ?? 0, (input?.[0].length ?? 0) / rate);
  refuseBadLength(length);
  return { ...given, seconds: length, tail: piece !== undefined };
}

async function render(argument: string, flags: RenderFlags): Promise<void> {
  const encoding = chooseEncoding(flags);
  const { patch, program } = await withPatch(argument, async (stored) => {
    const patch = await applySettings(stored, flags);
    return { patch, program: compilePatch(patch, { sampleRate: flags.rate }).program };
  });
  for (const problem of checkPatch(patch)) warn(describeProblem(problem));
  const wantsNotes = program.groups.length > 0 && flags.note === undefined && flags.midi === undefined;
  const demo = wantsNotes && patch.demo.length > 0 ? demoPiece(patch.demo) : undefined;
  if (wantsNotes && !demo) warn('The patch is played by notes, and none were given. Try --note 60.');
  if (program.groups.length === 0 && flags.note) warn('The patch has no note node, so --note does nothing.');
  if (program.inputs.length > 0 && flags.input === undefined)
    warn('The patch’s input is silent. Try --input FILE.wav.');
  const piece = flags.midi === undefined ? demo : await readPiece(flags.midi, flags.channels);
  if (flags.channels && flags.midi === undefined) warn('There is no MIDI file, so --channels does nothing.');
  await renderToFile(
    program,
    await preparePerformance(flags, piece && anticipate(patch, piece)),
    flags.output,
    encoding,
  );
}

export function addRender(program: Command): void {
  addSettingFlags(program.command('render'))
    .description('render to a stereo WAV or FLAC file: exactly what the patch computes, with no limiter and no fade')
    .argument('<PATCH>')
    .requiredOption('-o, --output <OUT.wav>', 'the .wav or .flac file to write, or - for WAV on standard output')
    .option(
      '--seconds <S>',
      `how long to render (default: ${DEFAULT_SECONDS}, or the length of --midi or --input)`,
      toNumber,
    )
    .option('--rate <HZ>', 'the sample rate', wholeNumber(LOWEST_SAMPLE_RATE, HIGHEST_SAMPLE_RATE), DEFAULT_SAMPLE_RATE)
    .addOption(
      new Option('--format <FORMAT>', 'the sample format (default: f32, or s24 for FLAC)').choices(SAMPLE_FORMATS),
    )
    .option('--dither', 'add triangular dither; without --format, this writes s16')
    .option('--note <NOTE>', 'hold a note such as 60 or C4 throughout; may be repeated', repeated(toNote))
    .option('--midi <FILE>', 'play a Standard MIDI File')
    .option('--channels <1,2,10>', 'the channels of it that play (default: all but a song’s drums)', toChannels)
    .option('--input <FILE.wav>', `feed a ${READABLE_FORMATS} file to the input nodes, or - for standard input`)
    .action(render);
}
