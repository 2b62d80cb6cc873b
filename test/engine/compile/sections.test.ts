import { expect, test } from 'vitest';
import { componentsOf } from '../../../engine/compile/ir.ts';
import { optimize } from '../../../engine/compile/compile.ts';
import { fuseMultiplyAdd } from '../../../engine/compile/multiply-add.ts';
import { lowerOperation } from '../../../engine/compile/lower.ts';
import { rewrite } from '../../../engine/compile/rewrite.ts';
import { planSections } from '../../../engine/compile/sections.ts';
import { buildPatch } from '../../../patches/build/build.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { chains } from '../../bench/workloads.ts';
import { largestDifference, peak } from '../../support/measure.ts';
import { oracle, patchOf } from '../../support/patches.ts';

const FRAMES = 600;
const PARTS = 150;

/** Each voice goes through a long chain of filters, which all add the same slow sine, and then an echo. */
function longChain() {
  const parts = Array.from({ length: PARTS }, (_, part) => part);
  const nodes = parts.flatMap((n) => [
    [`block${n}`, { type: 'dcblocker', set: { cutoff: 1 } }],
    [`shape${n}`, { type: 'formula', options: { expression: `0.999 * x + 0.001 * sin(y + ${n})` } }],
  ]);
  const cables = parts.map(
    (n) => `${n ? `shape${n - 1}.out` : 'tone.sin'}>block${n}.in block${n}.out>shape${n}.x tone.cos>shape${n}.y`,
  );
  return patchOf(
    {
      note: { type: 'note' },
      tone: { type: 'oscillator' },
      echo: { type: 'delay', set: { time: 0.001 } },
      ...Object.fromEntries(nodes),
    },
    `note.frequency>tone.frequency ${cables.join(' ')} shape${PARTS - 1}.out>echo.in echo.out>out.left`,
  );
}

test.each([[[69]], [[45, 57, 69, 81, 93]]])('a long loop is cut up, and plays the notes %j as before', (notes) => {
  const patch = longChain();
  const flow = optimize(buildPatch(patch).circuit);
  expect(planSections(flow, componentsOf(flow), true).sections.length).toBeGreaterThan(1);
  const voices = notes.map((note) => ({ frequency: 440 * 2 ** ((note - 69) / 12) }));
  const expected = oracle(patch, FRAMES, 48000, { voices });
  const { left } = renderPatch(patch, { seconds: FRAMES / 48000, notes });
  expect(largestDifference(left, expected) / peak(expected)).toBeLessThan(1e-5);
});

test('a sum of many parts is taken as they come, so that its loop can be cut', () => {
  const flow = rewrite(optimize(buildPatch(chains(200)).circuit), lowerOperation, [fuseMultiplyAdd]);
  const sizes = planSections(flow, componentsOf(flow), false).sections.map(
    ({ components }) => components.flat().length,
  );
  expect(Math.max(...sizes)).toBeLessThan(flow.values.length / 4);
});

test('each voice gets back its own signal after waiting for the mix of all', () => {
  const patch = patchOf(
    { note: { type: 'note' }, tone: { type: 'oscillator' }, all: { type: 'voice-mixer' }, ring: { type: 'ringmod' } },
    'note.frequency>tone.frequency tone.sin>all.left all.left>ring.a tone.sin>ring.b ring.out>out.left',
  );
  const notes = [45, 57, 69, 81, 93, 105];
  const sum = (n) =>
    notes.reduce((total, note) => total + Math.sin((2 * Math.PI * 440 * 2 ** ((note - 69) / 12) * n) / 48000), 0);
  const squared = Float64Array.from({ length: FRAMES }, (_, n) => sum(n) ** 2);
  const { left } = renderPatch(patch, { seconds: FRAMES / 48000, notes });
  expect(largestDifference(left, squared) / peak(squared)).toBeLessThan(1e-5);
});
