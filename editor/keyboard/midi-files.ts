import { MOST_MIDI_BYTES, readMidiFile } from '../../engine/midi/file.ts';
import { type FileKind } from '../files/file-kinds.ts';
import { reportFailure } from '../ui/failures.ts';
import { midiFile, running, seekFile, startSequence, stopSequence } from './sequence.ts';

const SIGNATURE = 'MThd';

/** A file that cannot be read leaves the one before it in place. */
export async function openMidiFile(file: File): Promise<void> {
  try {
    // One byte past the limit is enough for the reader to refuse.
    const bytes = new Uint8Array(await file.slice(0, MOST_MIDI_BYTES + 1).arrayBuffer());
    const piece = readMidiFile(bytes);
    if (piece.noteCount === 0) throw new Error('The MIDI file has no notes.');
    closeMidiFile();
    midiFile.value = { ...piece, name: file.name, bytes };
    // A drop is not a click, and without one the browser allows no sound.
    if (navigator.userActivation?.hasBeenActive !== false) startSequence('file');
  } catch (error) {
    reportFailure(`${file.name} cannot be played`, error);
  }
}

/** Lets a channel of the open file play, or leaves it out. The last one that plays stays. */
export function toggleChannel(channel: number): void {
  const file = midiFile.value;
  const chosen = file?.channels.filter((each) => file.leftOut.includes(each) === (each === channel)) ?? [];
  if (!file || chosen.length === 0) return;
  midiFile.value = { ...file, ...readMidiFile(file.bytes, chosen) };
  seekFile();
}

export function closeMidiFile(): void {
  if (running.value === 'file') stopSequence();
  midiFile.value = undefined;
  seekFile(0);
}

export const MIDI_FILES: FileKind = {
  accepts: ({ name }, start) => /\.(midi?|smf|kar)$/i.test(name) || String.fromCharCode(...start).startsWith(SIGNATURE),
  open: openMidiFile,
};
