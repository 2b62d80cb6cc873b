import { type Command, Option } from 'commander';
import { buffer } from 'node:stream/consumers';
import { MOST_CHARACTERS } from '../../engine/speech/words.ts';
import { VOICES } from '../../nodes/formants/sung-vowels.ts';
import { writePatch } from '../files/write.ts';
import { decodeBytes } from '../format/text.ts';
import { songPatch, type Voice } from '../song/song.ts';
import { warn } from './failure.ts';
import { writeAtomically } from './files.ts';
import { chooseFormat } from './formats.ts';
import { readMidi, toChannels } from './midi-file.ts';

/** In UTF-8 or UTF-16, no text within the limit is longer. */
const MOST_BYTES = 4 * MOST_CHARACTERS;

interface SingFlags {
  readonly output: string;
  readonly midi?: string;
  readonly channels?: number[];
  readonly voice?: Voice;
}

async function* withinLimit(pipe: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let length = 0;
  for await (const piece of pipe) {
    if ((length += piece.length) > MOST_BYTES)
      throw new Error(`The text is over the limit of ${MOST_CHARACTERS} characters.`);
    yield piece;
  }
}

async function sing(argument: string | undefined, { output, midi, channels, voice }: SingFlags): Promise<void> {
  chooseFormat(output, ['patch']);
  if (argument === undefined && midi === undefined)
    throw new Error('Give a text to speak, or a karaoke file with --midi.');
  const text = argument === '-' ? decodeBytes(await buffer(withinLimit(process.stdin))) : argument;
  const melody = midi === undefined ? undefined : await readMidi(midi, channels);
  const { patch, warning } = await songPatch({ text, melody, voice });
  if (warning) warn(warning);
  await writeAtomically(output, [writePatch(patch)]);
}

export function addSing(program: Command): void {
  program
    .command('sing')
    .description('write a patch whose demo sings a text to a melody or, with none, speaks it')
    .argument('[TEXT]', 'English words, or - to read them from standard input (default: the MIDI file’s own)')
    .requiredOption('-o, --output <OUT.json>', 'the patch to write, or - for standard output')
    .option('--midi <MELODY.mid>', 'a Standard MIDI File or a karaoke file')
    .option('--channels <1,2>', 'the channels in which to look for the melody', toChannels)
    .addOption(
      new Option('--voice <NAME>', 'who sings (default: tenor, or the one that fits the melody)').choices(VOICES),
    )
    .action(sing);
}
