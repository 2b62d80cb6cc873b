import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOut, layOutUnplaced } from '../../../patches/edit/layout.ts';
import { placeNodes } from '../../../patches/edit/nodes.ts';
import { bounds, moveClear, overlap, rectanglesOf } from '../../../patches/edit/free-space.ts';
import { shapeOf } from '../../../patches/edit/node-geometry.ts';
import { wrapCode } from '../../../patches/edit/text-size.ts';
import { type Patch } from '../../../patches/format/patch.ts';
import { patchOf } from '../../support/patches.ts';
import { chain, edited } from './support.ts';

const tidied = (patch: Patch, arrange = layOut) => edited(patch, (graph) => placeNodes(graph, arrange(patch, patch)));

function overlapping(patch: Patch) {
  const boxes = [...rectanglesOf(patch, patch)];
  return boxes.flatMap(([a, one], index) =>
    boxes.slice(0, index).flatMap(([b, other]) => (overlap(one, other, 8) ? [`${a} and ${b}`] : [])),
  );
}

function gains(count: number, cables: (readonly [number, number])[], more = {}) {
  const nodes = Object.fromEntries(Array.from({ length: count }, (_, index) => [`n${index}`, { type: 'gain' }]));
  return patchOf({ ...nodes, ...more }, cables.map(([from, to]) => `n${from}.out>n${to}.in`).join(' '));
}
const inSeries = (count: number) =>
  gains(
    count,
    Array.from({ length: count - 1 }, (_, index) => [index, index + 1] as const),
  );

test('nothing overlaps in any graph, loops, loose nodes and comments included', () => {
  const comment = { type: 'comment', options: { text: 'A long remark. '.repeat(12) } };
  const property = fc.property(fc.array(fc.tuple(fc.nat(13), fc.nat(13)), { maxLength: 24 }), (cables) => {
    expect(overlapping(tidied(gains(14, cables, { comment })))).toEqual([]);
  });
  fc.assert(property, { seed: 2, numRuns: 20 });
});

test('a short chain runs from left to right in one row', () => {
  const patch = tidied(inSeries(4));
  const boxes = [...rectanglesOf(patch, patch).values()].slice(0, 4);
  for (const [index, { x }] of boxes.slice(1).entries()) expect(x).toBeGreaterThan(boxes[index].x + boxes[index].width);
  expect(bounds(boxes)?.height).toBeLessThan(2 * boxes[0].height);
});

test('sources line up with the inlets that they feed, whatever their order in the file', () => {
  const value = { type: 'value' };
  const patch = patchOf(
    { b: value, c: value, a: value, f: { type: 'formula', options: { expression: 'a + b + c' } } },
    'c.out>f.c a.out>f.a b.out>f.b',
  );
  const heights = ['a', 'b', 'c'].map((id) => layOut(patch, patch).get(id)?.[1] ?? NaN);
  expect(heights).toEqual(heights.toSorted((one, other) => one - other));
});

test.each([30, 1000])('a chain of %i folds into a block', (count) => {
  const patch = tidied(inSeries(count));
  const { width = Infinity, height = 0 } = bounds(rectanglesOf(patch, patch).values()) ?? {};
  expect(width / height).toBeLessThan(4);
  expect(overlapping(patch)).toEqual([]);
});

test('ids that name properties of objects are laid out like any other', () => {
  const nodes = JSON.parse('{"__proto__": {"type": "gain"}, "constructor": {"type": "gain"}}');
  const patch = tidied(patchOf(nodes, '__proto__.out>constructor.in constructor.out>out.left'));
  expect(patch.nodes.size).toBe(3);
  expect(overlapping(patch)).toEqual([]);
});

test('nodes without a place are set clear of those that have one', () => {
  const patch = tidied(gains(3, [[0, 1]], { fixed: { type: 'gain', at: [5, 7] } }), layOutUnplaced);
  expect(patch.nodes.get('fixed')?.at).toEqual([5, 7]);
  expect(overlapping(patch)).toEqual([]);
});

test('a node put on top of another finds free space', () => {
  const patch = tidied(chain());
  const stacked = edited(patch, (graph) => placeNodes(graph, [['osc', patch.nodes.get('level')?.at ?? [0, 0]]]));
  expect(overlapping(stacked)).not.toEqual([]);
  expect(overlapping(edited(stacked, (graph) => moveClear(graph, patch, ['osc'])))).toEqual([]);
});

test('a node of unknown type has the ports that its cables name', () => {
  const node = { type: 'from-the-future', options: new Map(), set: new Map() };
  const { inlets, outlets } = shapeOf(chain(), 'x', node, { inlets: ['warp'], outlets: ['woof'] });
  expect([...inlets, ...outlets]).toMatchObject([
    { name: 'warp', missing: true },
    { name: 'woof', missing: true },
  ]);
});

test('wrapped code keeps every character and fits its columns', () => {
  const property = fc.property(fc.string({ unit: fc.constantFrom(...'ab1 (*;,'), size: 'large' }), (text) => {
    const lines = wrapCode(text, 12, Infinity);
    expect(lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(12);
  });
  fc.assert(property, { seed: 3 });
});
