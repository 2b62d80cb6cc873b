import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MidiFileError } from '../../../engine/midi/file-chunks.ts';
import { readMidiFile } from '../../../engine/midi/file.ts';
import { midiFile, noteOff, noteOn, tempo } from '../../support/midi.ts';

const onsets = (file) =>
  readMidiFile(file)
    .messages.filter(({ status }) => status === 0x90)
    .map(({ time, first }) => [time, first]);
const text = (letters) => [...letters].map((letter) => letter.charCodeAt(0));
const TUNE = midiFile([
  [tempo(200, 60), tempo(100, 240)],
  [noteOn(0, 60), noteOn(100, 62), noteOn(200, 64), noteOn(100, 65), noteOff(100, 65)],
]);

test('tempo changes in one track time the notes of another', () => {
  expect(onsets(TUNE)).toEqual([
    [0, 60],
    [0.5, 62],
    [2, 64],
    [2.25, 65],
  ]);
  expect(readMidiFile(TUNE)).toMatchObject({ seconds: 2.5, noteCount: 4 });
});

test('time in film frames ignores the tempo', () => {
  expect(onsets(midiFile([[tempo(0, 33), noteOn(1500, 60)]], { framesPerSecond: 25, ticksPerFrame: 40 }))).toEqual([
    [1.5, 60],
  ]);
});

test('an unknown chunk, a RIFF wrapper and padding at the end change nothing', () => {
  const padded = [
    ...TUNE.subarray(0, 14),
    ...text('Junk'),
    0,
    0,
    0,
    4,
    ...text('MTrk'),
    ...TUNE.subarray(14),
    0x1a,
    0x1a,
  ];
  expect(onsets(Uint8Array.from([...text('RIFF....RMIDdata....'), ...padded]))).toEqual(onsets(TUNE));
});

test.each([
  ['not a Standard MIDI File', Uint8Array.from(text('{"format": 1}'))],
  ['cut short', TUNE.subarray(0, -5)],
  ['format 2', midiFile([[noteOn(0, 60)]], { format: 2, ticksPerBeat: 96 })],
  ['limit of 4 MB', new Uint8Array(5 * 2 ** 20)],
])('says so when a file is %s', (cause, file) => {
  expect(() => readMidiFile(file)).toThrow(cause);
});

test('a mutated file gives a piece or a clear error', () => {
  const survives = fc.property(
    fc.array(fc.tuple(fc.nat(TUNE.length - 1), fc.nat(255)), { minLength: 1 }),
    (changes) => {
      const file = TUNE.slice();
      for (const [at, byte] of changes) file[at] = byte;
      try {
        return Number.isFinite(readMidiFile(file).seconds);
      } catch (error) {
        return error instanceof MidiFileError;
      }
    },
  );
  fc.assert(survives, { seed: 4, numRuns: 2000 });
});
