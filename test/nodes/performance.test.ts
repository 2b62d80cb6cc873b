import { describe, expect, test } from 'vitest';
import { renderPatch } from '../../patches/build/render.ts';
import { decibels, largestStep, mean } from '../support/measure.ts';
import { patchOf, RATES } from '../support/patches.ts';
import { Take } from '../support/take.ts';
import { drive } from '../support/drive.ts';
import { play } from '../support/spectra.ts';

const rises = (samples) => [...samples.keys()].filter((n) => samples[n] > 0 && !(samples[n - 1] > 0));

describe.each(RATES)('adsr at %i Hz', (rate) => {
  const patch = (mode) =>
    patchOf(
      { note: { type: 'note' }, env: { type: 'adsr', set: { attack: 0.1, decay: 0.3, sustain: 0.5, release: 0.6 } } },
      'note.gate>env.gate env.out>out.left',
      { mode },
    );

  test('rises in a line, then decays and releases by 60 dB in the times set', () => {
    const take = new Take(patch('poly'), rate).midi([0x90, 60, 127]);
    expect(take.play(0.05).at(-1)).toBeCloseTo(0.5, 3);
    expect(take.play(0.05).at(-1)).toBeCloseTo(1, 3);
    expect(decibels((take.play(0.1).at(-1) - 0.5) / 0.5)).toBeCloseTo(-20, 1);
    take.play(0.5);
    expect(decibels(take.midi([0x80, 60]).play(0.6).at(-1) / 0.5)).toBeCloseTo(-60, 1);
  });

  test('a new note in mono attacks again from where the envelope is', () => {
    const take = new Take(patch('mono'), rate).midi([0x90, 60, 127]);
    take.play(1);
    expect(take.midi([0x90, 62, 127]).play(0.04).at(-1)).toBeCloseTo(0.9, 2);
    expect(largestStep(take.samples)).toBeLessThan(Math.log(1000) / (0.6 * rate) + 1e-6);
  });
});

test('the clock ticks in tempo, and swing delays every second step', () => {
  const patch = patchOf(
    { clock: { type: 'clock', set: { tempo: 150, division: 2, swing: 0.25 } } },
    'clock.gate>out.left',
  );
  const ticks = rises(renderPatch(patch, { seconds: 0.95 }).left).map((n) => n / 48000);
  expect(ticks).toEqual([0, 0.25, 0.4, 0.65, 0.8].map((time) => expect.closeTo(time, 3)));
});

test('the sequencer starts on its first step, and its two lists repeat at their own lengths', () => {
  const nodes = {
    clock: { type: 'clock', set: { tempo: 150 } },
    steps: { type: 'sequencer', options: { values: [57, 69, 81], gates: [1, 0.5, 0, 1] }, set: { offset: 12 } },
  };
  const { left, right } = renderPatch(
    patchOf(nodes, 'clock.gate>steps.clock steps.frequency>out.left steps.gate>out.right'),
    { seconds: 0.7 },
  );
  const eachStep = (samples) => Array.from({ length: 7 }, (_, step) => samples[step * 4800 + 100]);
  expect(eachStep(left)).toEqual([440, 880, 1760, 440, 880, 1760, 440]);
  expect(eachStep(right)).toEqual([1, 0.5, 0, 1, 1, 0.5, 0]);
});

test('a controller node follows its own controller, smoothly, and keeps its value through an edit', () => {
  const patch = patchOf({ wheel: { type: 'controller', set: { low: 2, high: 4 } } }, 'wheel.out>out.left');
  const take = new Take(patch);
  expect(take.midi([0xb0, 7, 127]).play(0.05).at(-1)).toBe(2);
  expect(take.midi([0xb3, 1, 127]).play(0.05).at(-1)).toBe(4);
  expect(take.load(patch).play(0.05).at(-1)).toBe(4);
  expect(largestStep(take.samples)).toBeLessThan(0.003);
});

test('level scales the envelope', () => {
  expect(play('adsr', { gate: 1, sustain: 1, level: 0.25 }, { seconds: 0.05 }).at(-1)).toBe(0.25);
});

test('the clock’s gate is open for its width', () => {
  expect(mean(play('clock', { width: 0.2 }, { outlet: 'gate', seconds: 0.25 }))).toBeCloseTo(0.2, 3);
});

test('after a reset, the sequencer’s next tick is its first step', () => {
  const inputs = { clock: [1, 0, 1, 0, 0, 1, 0, 1], reset: [0, 0, 0, 0, 1, 1, 1, 1] };
  expect([...drive({ type: 'sequencer', options: { values: [1, 2, 3] } }, inputs)]).toEqual([1, 1, 2, 2, 1, 1, 1, 2]);
});
