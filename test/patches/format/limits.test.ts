import { expect, test } from 'vitest';
import { compilePatch } from '../../../patches/build/build.ts';
import { readPatchThoroughly } from '../../../patches/build/check.ts';
import { LIMITS } from '../../../patches/format/limits.ts';
import { readPatch } from '../../../patches/files/read.ts';
import { patchText } from '../../support/patches.ts';

const many = <Item>(count: number, make: (index: number) => Item) => Array.from({ length: count }, (_, at) => make(at));
const named = (count: number, make: (index: number) => unknown) =>
  Object.fromEntries(many(count, (index) => [`n${index}`, make(index)]));
const withField = (field: object) => patchText({}, '', field);

test.each([
  ['10,001 nodes', () => patchText(named(LIMITS.nodes + 1, () => ({ type: 'gain' })))],
  ['20,001 cables', () => withField({ cables: many(LIMITS.cables + 1, () => 0) })],
  ['5,001 subpatches', () => withField({ subpatches: named(LIMITS.subpatches + 1, () => ({})) })],
  ['257 panel controls', () => withField({ panel: many(LIMITS.panelControls + 1, () => ({})) })],
  ['1,001 presets', () => withField({ presets: named(LIMITS.presets + 1, () => ({})) })],
  ['10,001 demo notes', () => withField({ demo: many(LIMITS.demoNotes + 1, () => 0) })],
  ['more than 20,000 names', () => withField(named(LIMITS.jsonNames, () => 0))],
  ['more than 100,000 values', () => withField({ demo: many(1e6, () => 0) })],
  [
    '204,000 characters of formulas',
    () => patchText(named(51, () => ({ type: 'formula', options: { expression: 'x'.repeat(4000) } }))),
  ],
  [
    '5,400 seconds of analysis',
    () => patchText(named(3, () => ({ type: 'track-player', options: { tracks: '1:5:180000:' } }))),
  ],
  ['limit for a patch is 8 MB', () => withField({ name: 'x'.repeat(LIMITS.textBytes) })],
])('a file is refused, naming its excess: %s', (excess, make) => {
  expect(() => readPatch(make())).toThrow(excess);
});

test('the size of the whole is reported even among thousands of other mistakes', () => {
  const subpatches = named(30, (level) => ({ nodes: level < 29 ? named(2, () => ({ type: `n${level + 1}` })) : {} }));
  const nodes = { ...named(5000, (index) => ({ type: `osilator${index}` })), top: { type: 'n0' } };
  expect(() => compilePatch(readPatch(patchText(nodes, '', { subpatches })))).toThrow('1,073,746,823 nodes');
});

test('mistakes of shape and of meaning are listed together', () => {
  const nodes = {
    a: { type: 'osilator', at: [1] },
    b: { type: 'gain', set: { gain: 'loud', inn: 1 }, colour: 'red' },
    c: { label: 'no type' },
  };
  const cables = [
    { from: 'a', to: 'b.in' },
    { from: 'c.out', to: 'b.in' },
    { from: 'ghost.out', to: 'b.in' },
  ];
  let problems = [];
  try {
    readPatchThoroughly(patchText(nodes, '', { cables, voices: 0 }));
  } catch (error) {
    problems = error.message.split('\n');
  }
  expect(problems).toEqual(
    [
      'nodes.a.at[1] must be a number',
      'nodes.b.set.gain must be a number',
      'nodes.b has no field "colour"',
      'nodes.c.type must be text',
      'cables[0].from must be a node and a port',
      'voices must be a whole number',
      'Did you mean "oscillator"?',
      'gain has no inlet "inn"',
      'There is no node "ghost"',
    ].map((part) => expect.stringContaining(part)),
  );
});
