import { writeMidi } from 'midi-file';

export const noteOn = (deltaTime: number, noteNumber: number, velocity = 127) => ({
  deltaTime,
  type: 'noteOn',
  channel: 0,
  noteNumber,
  velocity,
});
export const noteOff = (deltaTime: number, noteNumber: number) => ({
  deltaTime,
  type: 'noteOff',
  channel: 0,
  noteNumber,
  velocity: 0,
});
export const tempo = (deltaTime: number, bpm: number) => ({
  deltaTime,
  type: 'setTempo',
  microsecondsPerBeat: 6e7 / bpm,
});

/** A Standard MIDI File, written by an outside library, at 100 ticks a beat unless the header says otherwise. */
export function midiFile(tracks: object[][], header: object = { ticksPerBeat: 100 }) {
  const ended = tracks.map((events) => [...events, { deltaTime: 0, type: 'endOfTrack' }]);
  return Uint8Array.from(
    writeMidi(
      { header: { format: tracks.length > 1 ? 1 : 0, numTracks: tracks.length, ...header }, tracks: ended },
      { running: true },
    ),
  );
}
