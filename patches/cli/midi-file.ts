import { type MidiFile, MOST_MIDI_BYTES, readMidiFile } from '../../engine/midi/file.ts';
import { CHANNELS } from '../../engine/midi/messages.ts';
import { wholeNumber } from './arguments.ts';
import { cannot } from './failure.ts';
import { readUpTo } from './files.ts';

export const toChannels = (text: string): number[] =>
  text.split(',').map((each) => wholeNumber(1, CHANNELS)(each.trim()));

export async function readMidi(path: string, chosen?: readonly number[]): Promise<MidiFile> {
  const file = await readUpTo(path, MOST_MIDI_BYTES);
  try {
    return readMidiFile(file, chosen);
  } catch (error) {
    throw cannot(`play ${path}`, error);
  }
}
