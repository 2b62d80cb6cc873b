import { expect, test } from 'vitest';
import { readMidiFile } from '../../../engine/midi/file.ts';
import { checkPatch } from '../../../patches/build/check.ts';
import { songPatch } from '../../../patches/song/song.ts';
import { midiFile, noteOff, noteOn } from '../../support/midi.ts';

/** A note on each beat, which is half a second. */
const line = (pitches, channel = 0) =>
  pitches.flatMap((pitch) => [noteOn(0, pitch), noteOff(100, pitch)]).map((event) => ({ ...event, channel }));
const texts = (type, pieces) => pieces.map((text, at) => ({ type, text, deltaTime: at === 0 ? 0 : 100 }));
const sing = (tracks, settings = {}) => songPatch({ melody: readMidiFile(midiFile(tracks)), ...settings });
const textOf = ({ patch }) => patch.nodes.get('words').options.get('text');
const starts = ({ patch }) => patch.demo.map(([start, pitch]) => [start, pitch]);

test('a text takes the notes of the melody, in a voice that fits it, and the patch holds its phonemes', async () => {
  const song = await sing([line([72, 74, 76])], { text: 'Hello world' });
  expect(starts(song)).toEqual([
    [0, 72],
    [0.5, 74],
    [1, 76],
  ]);
  expect(song.patch.nodes.get('words').options.get('phonemes')).toBe('hello HH AH0 L OW1, world W ER1 L D');
  expect([song.patch.nodes.get('voice').options.get('voice'), song.warning, checkPatch(song.patch)]).toEqual([
    'soprano',
    undefined,
    [],
  ]);
});

test('the melody is the top of the chords in the highest channel, and words that are left over are reported', async () => {
  const chord = [noteOn(0, 60), noteOn(0, 67), noteOn(0, 64), noteOff(100, 60), noteOff(0, 67), noteOff(0, 64)];
  const song = await sing([line([40, 43], 1), [...chord, ...line([65])]], { text: 'one two three' });
  expect(starts(song)).toEqual([
    [0, 67],
    [0.5, 65],
  ]);
  expect(song.warning).toContain('3 syllables and the melody has room for 2');
});

test.each([
  ['lyrics', ['Twin', 'kle ', 'lit', 'tle\r', 'star '], []],
  ['lyrics', ['Twin-', 'kle', 'lit-', 'tle\r\n', 'star'], []],
  ['text', ['\\Twin', 'kle', ' lit', 'tle', '/star'], ['@KMIDI KARAOKE FILE', '@TTwinkle']],
])('a karaoke file with %s events %j is sung by the channel under its words', async (type, pieces, header) => {
  const heading = header.map((text) => ({ type: 'text', text, deltaTime: 0 }));
  const descant = [{ ...noteOn(25, 90), channel: 2 }, { ...noteOff(5, 90), channel: 2 }, ...line([91, 92, 93], 2)];
  const song = await sing([heading, texts(type, pieces), line([60, 60, 67, 67, 69]), descant]);
  expect([textOf(song), song.warning]).toEqual(['Twinkle little\nstar', undefined]);
  expect(song.patch.demo.map(([, pitch]) => pitch)).toEqual([60, 60, 67, 67, 69]);
});

test('in karaoke, notes with no word carry a vowel on, and a word with too few notes divides one', async () => {
  const words = [
    { type: 'lyrics', text: 'Oh ', deltaTime: 0 },
    { type: 'lyrics', text: 'caf\xe9', deltaTime: 200 },
  ];
  const song = await sing([words, line([60, 62, 64])]);
  expect(textOf(song)).toBe('Oh café');
  expect(song.patch.demo.map((note) => note.slice(0, 3))).toEqual([
    [0, 60, 0.51],
    [0.5, 62, 0.5],
    [1, 64, 0.25],
    [1.25, 64, 0.25],
  ]);
});

test('with no melody it speaks, at the pitch of the voice and some four syllables a second', async () => {
  const { patch } = await songPatch({ text: 'The children are playing in the garden.', voice: 'bass' });
  const pitches = patch.demo.map(([, pitch]) => pitch);
  expect([Math.min(...pitches) >= 36, Math.max(...pitches) <= 48]).toEqual([true, true]);
  expect(10 / patch.demo.at(-1)[0]).toBeGreaterThan(3.5);
  expect(10 / patch.demo.at(-1)[0]).toBeLessThan(6);
});

test('what cannot be sung is refused with its cause', async () => {
  await expect(sing([line([60])])).rejects.toThrow('has no lyrics');
  await expect(sing([[]], { text: 'la' })).rejects.toThrow('has no notes');
  await expect(songPatch({ text: '...' })).rejects.toThrow('no words');
});
