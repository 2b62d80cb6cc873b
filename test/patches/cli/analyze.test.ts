import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { median } from '../../../engine/analysis/tracks.ts';
import { readWav } from '../../../engine/media/wav-reader.ts';
import {
  cascade,
  joined,
  relativeError,
  VOWELS,
  whiteNoise,
  withUpperFormants,
} from '../../support/synthetic-voices.ts';
import { wav16 } from '../../support/wav-files.ts';
import { useCommand } from '../../support/command.ts';
import { decibels, rms } from '../../support/measure.ts';
import { longTest, sampled } from '../../support/sweep.ts';

const { sideband, write, read, pathOf } = useCommand();
const voice = joined(cascade({ pitch: 130, formants: withUpperFormants(VOWELS.head) }), new Float32Array(3200));
write('voice.wav', wav16(voice));

test('analyze writes tracks, and a patch that renders at the level of the recording', () => {
  const run = sideband('analyze', 'voice.wav', '-o', 'voice.json', '--csv', 'tracks.csv', '--formants', '4');
  expect([run.status, run.stderr]).toEqual([0, '']);
  const [heading, ...lines] = read('tracks.csv').toString().trim().split('\n');
  const rows = lines.map((line) => line.split(',').map(Number));
  expect(heading).toMatch(/^time_s,f0_hz,f1_hz,f2_hz,f3_hz,f4_hz,b1_hz,/);
  expect(rows).toHaveLength(50);
  expect(rows[45].slice(0, 2)).toEqual([0.45, 0]);
  [130, ...VOWELS.head].forEach((truth, column) => {
    expect(relativeError(median(rows.slice(0, 30).map((row) => row[column + 1])), truth)).toBeLessThan(0.03);
  });

  expect(sideband('render', 'voice.json', '--seconds', '0.5', '-o', 'again.wav').stderr).toBe('');
  expect(Math.abs(decibels(rms(readWav(read('again.wav')).channels[0]) / rms(voice)))).toBeLessThan(2);
});

longTest('analyze makes a crossed patch for the keyboard', () => {
  expect(sideband('analyze', 'voice.wav', '--cross', 'voice.wav', '--keyboard', '-o', 'keys.json').status).toBe(0);
  const { nodes } = JSON.parse(read('keys.json').toString());
  expect(nodes.note.type).toBe('note');
  expect(nodes.player.set).toMatchObject({ morph: 1, pitchMorph: 0 });
});

test.each(
  sampled(
    [
      ['silence.wav', wav16(new Float32Array(8000)), /is silent/],
      ['noise.wav', wav16(whiteNoise(8000)), /no pitch/],
      ['short.wav', wav16(voice.subarray(0, 100)), /too short/],
      ['notes.txt', 'la la la', /not a WAV/],
    ],
    2,
  ),
)('analyze refuses %s in one line, and writes nothing', (name, content, cause) => {
  write(name, content);
  const { status, stderr } = sideband('analyze', name, '-o', 'refused.json');
  expect(status).toBe(1);
  expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(name)]);
  expect(stderr).toMatch(cause);
  expect(existsSync(pathOf('refused.json'))).toBe(false);
});

test('analyze does not write over the recording', () => {
  expect(sideband('analyze', 'voice.wav', '-o', './voice.wav').stderr).toMatch(/would be overwritten/);
  expect(readWav(read('voice.wav')).channels[0]).toHaveLength(voice.length);
});
