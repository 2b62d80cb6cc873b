import { expect, test } from 'vitest';
import { readWav } from '../../../engine/media/wav-reader.ts';
import { useCommand } from '../../support/command.ts';
import { decibels, octaveLevels, rms } from '../../support/measure.ts';
import { midiFile, noteOff, noteOn } from '../../support/midi.ts';

const { sideband, write, read } = useCommand();

test('sing writes a patch whose render has the hiss of "see" before the beat, and the vowel on it', () => {
  write('tune.mid', midiFile([[noteOn(100, 57), noteOff(100, 57)]]));
  expect(sideband('sing', 'see', '--midi', 'tune.mid', '--voice', 'alto', '-o', 'song.json')).toMatchObject({
    status: 0,
    stderr: '',
  });
  expect(sideband('render', 'song.json', '-o', 'song.wav')).toMatchObject({ status: 0, stderr: '' });
  const [left] = readWav(read('song.wav')).channels;
  const [before, hiss, vowel] = [0.25, 0.4, 0.51].map((time) => left.subarray(48000 * time, 48000 * time + 4096));
  const tilt = (samples) => octaveLevels(samples, 48000)[7] - octaveLevels(samples, 48000)[3];
  expect(decibels(rms(before))).toBeLessThan(-100);
  expect([tilt(hiss) > 15, tilt(vowel) < -15]).toEqual([true, true]);
});

test('sing names a word that it cannot sing', () => {
  expect(sideband('sing', 'hello мир', '-o', 'x.json')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('"мир"'),
  });
});
