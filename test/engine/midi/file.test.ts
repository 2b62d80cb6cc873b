import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MidiFileError } from '../../../engine/midi/file-chunks.ts';
import { readMidiFile } from '../../../engine/midi/file.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { outlet } from '../../support/notes.ts';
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
  ['format 3', midiFile([[noteOn(0, 60)]], { format: 3, ticksPerBeat: 96 })],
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

test('29 frames a second means 29.97', () => {
  const file = midiFile([[noteOn(3000, 60)]], { framesPerSecond: 29, ticksPerFrame: 10 });
  expect(onsets(file)[0][0]).toBeCloseTo(10.01, 9);
});

test('format 2 plays its tracks in turn, each from the usual tempo', () => {
  const tracks = [
    [tempo(0, 60), noteOn(0, 60), noteOff(100, 60)],
    [noteOn(100, 62), noteOff(100, 62)],
  ];
  const file = midiFile(tracks, { format: 2, ticksPerBeat: 100 });
  expect([onsets(file).flat(), readMidiFile(file).seconds]).toEqual([[0, 60, 1.5, 62], 2]);
});

test.each([
  ['an off just after the next on', '+0 +100 -101 -200', [0, 200]],
  ['an off on the same tick, after the on', '+0 +100 -100 -200', [0, 200]],
  ['a run of such notes', '+0 +100 -101 +200 -201 -300', [0, 300]],
  ['an on with no off of its own', '+0 +100 -200 +300 -350', [0, 200, 300, 350]],
  ['an off too many', '+0 -100 -150 +200 -300', [0, 100, 200, 300]],
])('a repeated note sounds as written, with %s', (_, written, edges) => {
  const ticks = written.split(' ').map((event) => Math.abs(Number(event)));
  const events = written
    .split(' ')
    .map((event, n) => (event[0] === '+' ? noteOn : noteOff)(ticks[n] - (ticks[n - 1] ?? 0), 60));
  const { messages } = readMidiFile(midiFile([[tempo(0, 60), ...events, tempo(50, 60)]]));
  const { left } = renderPatch(outlet('gate'), { messages, seconds: 4, sampleRate: 8000 });
  expect([...left.keys()].filter((n) => left[n] !== (left[n - 1] ?? 0)).map((n) => n / 80)).toEqual(edges);
});

describe('drums', () => {
  const at = (channel, ...events) => events.map((event) => ({ ...event, channel: channel - 1 }));
  const note = (channel) => at(channel, noteOn(0, 60), noteOff(10, 60));
  const set = (controllerType, value) => ({ deltaTime: 0, type: 'controller', controllerType, value });
  const finger = (channel) => [...at(channel, { deltaTime: 0, type: 'pitchBend', value: 0 }), ...note(channel)];

  test.each([
    ['channel 10 of a song', [...note(1), ...note(10)], [10]],
    ['a channel in the drum bank', [...note(1), ...at(11, set(0, 120)), ...note(11)], [11]],
    ['nothing of a file that has only drums', note(10), []],
    ['nothing of an MPE zone', [...at(1, set(101, 0), set(100, 6), set(6, 15)), ...note(2), ...note(10)], []],
    ['nothing of an MPE recording that lacks its zone', [8, 9, 10, 11].flatMap(finger), []],
  ])('leave out %s', (_, events, leftOut) => {
    const piece = readMidiFile(midiFile([events]));
    expect([piece.leftOut, piece.noteCount]).toEqual([leftOut, piece.channels.length - leftOut.length]);
  });

  test('play if they are chosen', () => {
    const { messages } = readMidiFile(midiFile([[...note(1), ...note(2), ...note(10)]]), [2, 10]);
    expect(messages.filter(({ status }) => status >> 4 === 9).map(({ status }) => status)).toEqual([0x91, 0x99]);
  });
});
