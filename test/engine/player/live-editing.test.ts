import { describe, expect, test } from 'vitest';
import { needsRecompile } from '../../../patches/build/changes.ts';
import { group } from '../../../patches/edit/group.ts';
import { ungroup } from '../../../patches/edit/ungroup.ts';
import { edited as withEdit } from '../../patches/edit/support.ts';
import { amplitudeAt, largestDifference, largestStep, peak } from '../../support/measure.ts';
import { patchOf } from '../../support/patches.ts';
import { Take } from '../../support/take.ts';

const CROSSFADE = 480;
const steepestSine = (frequency) => (2 * Math.PI * frequency) / 48000;

// A phase, a bank of filters, long delay lines, a cable's own delay and a held note.
const NODES = {
  note: { type: 'note' },
  tone: { type: 'oscillator' },
  shape: { type: 'waveshaper', set: { drive: 3 } },
  pair: { type: 'hilbert' },
  block: { type: 'dcblocker', options: { mode: 'linear-phase' } },
  echo: { type: 'gain', set: { gain: 0.4 } },
};
const CABLES =
  'note.frequency>tone.frequency tone.sin>shape.in shape.out>pair.in pair.imag>block.in block.out>echo.in echo.out>echo.in echo.out>out.left';
const base = patchOf(NODES, CABLES);

function edited(edit) {
  const take = new Take(base).midi([0x90, 57, 100], [0x90, 64, 100]);
  take.play(0.2013);
  edit(take);
  take.play(0.5 - take.samples.length / 48000);
  return take.samples;
}

describe('an edit that is not heard leaves the output within 1e-6 of an unedited run', () => {
  const untouched = edited(() => {});
  const withSpare = patchOf(
    { spare: { type: 'hilbert' }, extra: { type: 'oscillator' }, ...NODES },
    `extra.sin>spare.in tone.cos>spare.in ${CABLES}`,
  );
  const probes = ['spare.real', 'tone.cos', 'echo.out'].map((name) => ({
    path: name.split('.')[0],
    side: 'outlet',
    port: name.split('.')[1],
  }));

  test.each([
    ['adding nodes', (take) => take.load(withSpare)],
    ['probing', (take) => take.load(withSpare, { probes })],
    ['more voices', (take) => take.load({ ...base, voices: 32 })],
    [
      'many edits in a row',
      (take) => [withSpare, base, withSpare, base].forEach((patch) => take.load(patch, { probes }).play(0.004)),
    ],
  ])('%s', (_, edit) => {
    expect(peak(untouched)).toBeGreaterThan(0.5);
    expect(largestDifference(edited(edit), untouched)).toBeLessThan(1e-6);
  });
});

test('moving, renaming and turning a knob need no compiling; wiring and options do', () => {
  const changed = (id, change) => patchOf({ ...NODES, [id]: { ...NODES[id], ...change } }, CABLES);
  const harmless = [
    changed('tone', { at: [5, 5] }),
    changed('tone', { label: 'Mine' }),
    changed('shape', { set: { drive: 9 } }),
  ];
  const structural = [
    changed('shape', { options: { shape: 'sin' } }),
    changed('shape', { mute: true }),
    patchOf(NODES, `${CABLES} tone.cos>out.right`),
  ];
  expect(harmless.map((patch) => needsRecompile(base, patch))).toEqual([false, false, false]);
  expect(structural.map((patch) => needsRecompile(base, patch))).toEqual([true, true, true]);
});

const tone = (frequency, outlet = 'sin') =>
  patchOf({ tone: { type: 'oscillator', set: { frequency } } }, `tone.${outlet}>out.left`);

test('rewiring a sine is a 10 ms crossfade between two waves that keep their phase', () => {
  const take = new Take(tone(100));
  const edit = take.play(0.1012).length;
  take.load(tone(100, 'cos')).play(0.1);
  const expected = Float64Array.from(take.samples, (_, n) => {
    const share = Math.min(1, Math.max(0, (n - edit + 1) / CROSSFADE));
    return (1 - share) * Math.sin(n * steepestSine(100)) + share * Math.cos(n * steepestSine(100));
  });
  expect(largestDifference(take.samples, expected)).toBeLessThan(2e-5);
  expect(largestStep(take.samples)).toBeLessThan(steepestSine(100) + Math.SQRT2 / CROSSFADE);
});

test('a burst of edits ends on the last one, with no click on the way', () => {
  const take = new Take(tone(100));
  take.play(0.01);
  for (let edit = 1; edit <= 30; edit++) take.load(tone(100 + 10 * edit, edit % 2 ? 'sin' : 'cos')).play(0.001);
  take.play(0.05);
  expect(amplitudeAt(take.play(0.5), 400, 48000)).toBeCloseTo(1, 4);
  expect(largestStep(take.samples)).toBeLessThan(steepestSine(400) + 2 / CROSSFADE);
});

test('a knob goes to its new value in a straight line over 20 ms', () => {
  const take = new Take(patchOf({ level: { type: 'value' } }, 'level.out>out.left'));
  take.play(0.001);
  take.player.setKnob('level.value', 0.96);
  const line = Float64Array.from({ length: 1440 }, (_, n) => Math.min(0.96, (n + 1) / 1000));
  expect(largestDifference(take.play(0.03), line)).toBeLessThan(1e-6);
});

test('a knob turned while a program waits its turn is not forgotten', () => {
  const level = (more = {}) =>
    patchOf({ level: { type: 'value' }, ...more }, `level.out>out.left ${more.late ? 'late.out>out.left' : ''}`);
  const take = new Take(level());
  take.play(0.01);
  take.load(level()).load(level({ late: { type: 'value' } }));
  take.player.setKnob('late.value', 0.5);
  expect(take.play(0.1).at(-1)).toBe(0.5);
});

test('a node that comes back starts afresh, whatever earlier programs left in memory', () => {
  const counter = patchOf({ sum: { type: 'integrator', set: { in: 1, leak: 0 } } }, 'sum.out>out.left');
  const take = new Take(counter);
  for (const patch of [base, tone(100), counter, base, tone(100), counter]) {
    const last = take.load(patch).play(0.02).at(-1);
    if (patch === counter) expect(last).toBe(960);
  }
});

describe('grouping and ungrouping leave the output within 1e-6 of an unedited run', () => {
  const grouped = (patch, ...ids) => withEdit(patch, (graph, draft) => group(graph, draft, new Set(ids)));
  const ungrouped = (patch, id) => withEdit(patch, (graph, draft) => ungroup(graph, draft, id));
  const techniques = patchOf(
    { phasor: { type: 'phasor' }, low: { type: 'paf' }, high: { type: 'paf', set: { frequency: 171 } } },
    'phasor.phase>out.left low.out>out.left high.out>out.left',
  );

  test.each([
    ['phases, filters, delay lines and a loop', base, grouped(base, 'tone', 'pair', 'block', 'echo')],
    ['undoing that', grouped(base, 'tone', 'pair', 'block', 'echo'), base],
    ['two techniques that are alike inside', techniques, grouped(techniques, 'low', 'high')],
    ['a technique whose ids are taken outside', techniques, ungrouped(techniques, 'high')],
  ])('%s', (_, before, after) => {
    const [kept, changed] = [before, after].map((next) => {
      const take = new Take(before).midi([0x90, 57, 100], [0x90, 64, 100]);
      take.play(0.1013);
      return take.load(next).play(0.1);
    });
    expect(largestDifference(changed, kept)).toBeLessThan(1e-6 * peak(kept));
  });
});
