import { expect, test } from 'vitest';
import { DemoTake } from '../../../editor/keyboard/demo-take.ts';
import { changed, quantized } from '../../../editor/keyboard/piano-roll.ts';

test('a take starts at its first note, and has the pedal, the wheel and a key that is still down', () => {
  const take = new DemoTake();
  const played = [
    [5, 0x90, 60, 127],
    [5.5, 0xb0, 64, 127],
    [6, 0x80, 60, 0],
    [6.2, 0xb0, 1, 127],
    [6.5, 0x90, 62, 127],
    [7, 0xb0, 64, 0],
  ];
  for (const [seconds, ...message] of played) take.receive(message, seconds);
  expect(take.notesAt(9)).toEqual([
    [0, 60, 2, 1],
    [1.5, 62, 2.5, 1, 1],
  ]);
});

test('only the time that is moved lands on the grid, and no note leaves the roll or vanishes', () => {
  expect(changed([0.13, 60, 0.3], { key: 2 }, 0.125)).toEqual([0.13, 62, 0.3]);
  expect(changed([0.13, 127, 0.3], { start: -1, key: 1, length: -1 }, 0.125)).toEqual([0, 127, 0.125]);
  expect(quantized([[0.13, 60, 0.3, 0.5]], 0.125)).toEqual([[0.125, 60, 0.25, 0.5]]);
});

test('a key that is struck again under the pedal ends its last note, and velocity never reaches 0', () => {
  const take = new DemoTake();
  [
    [0xb0, 64, 127],
    [0x90, 60, 127],
    [0x80, 60, 0],
    [0x90, 60, 127],
  ].forEach((message, seconds) => take.receive(message, seconds));
  expect(take.notesAt(9).map(([start, , length]) => [start, length])).toEqual([
    [0, 2],
    [2, 6],
  ]);
  expect(changed([0, 60, 1, 0.05], { velocity: -0.1 })[3]).toBeGreaterThan(0);
});
