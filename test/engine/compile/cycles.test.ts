import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildPatch } from '../../../patches/build/build.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { graphJson, patchOf } from '../../support/patches.ts';

const impulseResponse = (patch, length = 4) => [
  ...renderPatch(patch, { seconds: length / 48000, input: [Float32Array.of(1)] }).left,
];
const delayed = (patch, settings?) =>
  [...buildPatch(patch, settings).delayedCables].map((name) => JSON.parse(name).join(' ').trim());

const NODES = {
  mic: { type: 'input' },
  sum: { type: 'add' },
  forward: { type: 'gain', set: { gain: 2 } },
  back: { type: 'gain', set: { gain: 0.25 } },
};
const LOOP = ['mic.left>sum.a', 'sum.out>forward.in', 'forward.out>out.left', 'forward.out>back.in', 'back.out>sum.b'];

test('a loop costs one sample, and the way through it none', () => {
  expect(impulseResponse(patchOf(NODES, LOOP.join(' ')))).toEqual([2, 1, 0.5, 0.25]);
});

test('a node may feed itself', () => {
  expect(impulseResponse(patchOf(NODES, 'mic.left>back.in back.out>back.in back.out>out.left'), 3)).toEqual([
    1 / 4,
    1 / 16,
    1 / 64,
  ]);
});

test('a loop within a loop costs one sample too', () => {
  const inner = { ...NODES, inner: { type: 'gain', set: { gain: -0.25 } } };
  const patch = patchOf(inner, `${LOOP.join(' ')} sum.out>inner.in inner.out>sum.b`);
  expect(impulseResponse(patch, 3)).toEqual([2, 2 / 4, 2 / 16]);
});

test('no delay is added to a loop that has one', () => {
  const patch = patchOf(
    { ...NODES, z: { type: 'unit-delay' } },
    `${LOOP.slice(0, -1).join(' ')} back.out>z.in z.out>sum.b`,
  );
  expect(delayed(patch)).toEqual([]);
  expect(impulseResponse(patch)).toEqual([2, 1, 0.5, 0.25]);
});

test('the delayed cable does not move with the order of nodes and cables, unrelated edits or probes', () => {
  const extras = { aside: { type: 'gain' }, another: { type: 'oscillator' } };
  const cables = [...LOOP, 'sum.out>aside.in', 'another.sin>out.right'];
  const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });
  const stays = fc.property(shuffled(Object.entries({ ...NODES, ...extras })), shuffled(cables), (nodes, order) => {
    const probes = [
      { path: 'back', side: 'outlet', port: 'out' },
      { path: 'aside', side: 'outlet', port: 'out' },
    ];
    expect(delayed(patchOf(Object.fromEntries(nodes), order.join(' ')), { probes })).toEqual(['forward.out back.in']);
  });
  fc.assert(stays, { seed: 3, numRuns: 30 });
  expect(delayed(patchOf(NODES, LOOP.join(' ')))).toEqual(['forward.out back.in']);
});

test('a loop that nobody hears is marked all the same', () => {
  expect(delayed(patchOf(NODES, 'sum.out>back.in back.out>sum.b'))).toHaveLength(1);
});

test('a loop round a subpatch is delayed on the cable outside it', () => {
  const half = graphJson(
    { in: { type: 'inlet' }, half: { type: 'gain', set: { gain: 0.5 } }, out: { type: 'outlet' } },
    'in.out>half.in half.out>out.in',
  );
  const patch = patchOf({ mic: NODES.mic, box: { type: 'half' } }, 'mic.left>box.in box.out>box.in box.out>out.left', {
    subpatches: { half },
  });
  expect(delayed(patch)).toEqual(['box.out box.in']);
  expect(impulseResponse(patch, 3)).toEqual([0.5, 0.25, 0.125]);
});
