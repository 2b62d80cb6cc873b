import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readWav } from '../../engine/media/wav-reader.ts';
import { corpusFile } from '../support/corpus.ts';
import { peak } from '../support/measure.ts';

// SciPy's test files. Frame counts and peaks are SoX's, but for two files that it cannot read: the 20-bit one's come
// from its bytes, and the big-endian one holds the same tone as its little-endian twin.
test.each([
  ['test-1234Hz-le-1ch-10S-20bit-extra.wav', 1234, 1, 10, 0x7ffff0 / 2 ** 23],
  ['test-44100Hz-2ch-32bit-float-le.wav', 44100, 2, 441, 0.799998],
  ['test-44100Hz-be-1ch-4bytes.wav', 44100, 1, 4410, 0.704996],
  ['test-44100Hz-le-1ch-4bytes-rf64.wav', 44100, 1, 4410, 0.704996],
  ['test-44100Hz-le-1ch-4bytes.wav', 44100, 1, 4410, 0.704996],
  ['test-48000Hz-2ch-64bit-float-le-wavex.wav', 48000, 2, 480, 0.8],
  ['test-8000Hz-le-1ch-1byte-ulaw.wav', 8000, 1, 9, 0.886597],
  ['test-8000Hz-le-2ch-1byteu.wav', 8000, 2, 800, 0.710938],
  ['test-8000Hz-le-3ch-5S-24bit.wav', 8000, 3, 5, 1.0],
])('%s is read at its rate and level', (name, rate, channelCount, frames, highest) => {
  const { sampleRate, channels } = readWav(readFileSync(corpusFile(`wav/${name}`)));
  expect([sampleRate, channels.length, channels[0].length]).toEqual([rate, channelCount, frames]);
  expect(Math.max(...channels.map(peak))).toBeCloseTo(highest, 5);
});
