import { MOST_MIDI_BYTES, readMidiFile } from '../../engine/midi/file.ts';
import { type FileKind } from '../files/file-kinds.ts';
import { reportFailure } from '../ui/failures.ts';
import { midiFile, running, startSequence, stopSequence } from './sequence.ts';

const SIGNATURE = 'MThd';

/** A file that cannot be read leaves the one before it in place. */
export async function openMidiFile(file: File): Promise<void> {
  try {
    // One byte past the limit is enough for the reader to refuse.
    const piece = readMidiFile(new Uint8Array(await file.slice(0, MOST_MIDI_BYTES + 1).arrayBuffer()));
    if (piece.noteCount === 0) throw new Error('The MIDI file has no notes.');
    closeMidiFile();
    midiFile.value = { ...piece, name: file.name };
    // A drop is not a click, and without one the browser allows no sound.
    if (navigator.userActivation?.hasBeenActive !== false) startSequence('file');
  } catch (error) {
    reportFailure(`${file.name} cannot be played`, error);
  }
}

export function closeMidiFile(): void {
  if (running.value === 'file') stopSequence();
  midiFile.value = undefined;
}

export const MIDI_FILES: FileKind = {
  accepts: ({ name }, start) => /\.(midi?|smf)$/i.test(name) || String.fromCharCode(...start).startsWith(SIGNATURE),
  open: openMidiFile,
};
