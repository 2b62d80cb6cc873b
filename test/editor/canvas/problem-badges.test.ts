import { expect, test } from 'vitest';
import { badgesIn } from '../../../editor/canvas/problem-badges.ts';
import { openPatch } from '../../../editor/state/document.ts';
import { level, showLevel } from '../../../editor/state/selection.ts';
import { checkPatch } from '../../../patches/build/check.ts';
import { graphJson, patchOf } from '../../support/patches.ts';

const broken = patchOf({ a: { type: 'outer' }, fine: { type: 'gain' } }, 'fine.loud>out.left gone.out>fine.in', {
  subpatches: {
    outer: graphJson({ b: { type: 'inner' }, fine: { type: 'gain' } }),
    inner: graphJson({ c: { type: 'gian' } }),
  },
});

function marksAt(trail: string[], problems = checkPatch(broken), blown?: string) {
  openPatch(broken);
  showLevel(trail);
  const { nodes, cables } = badgesIn(level.value, problems, blown);
  return {
    nodes: Object.fromEntries([...nodes].map(([id, { message }]) => [id, message])),
    cables: [...cables.keys()],
  };
}

test('a problem shows on its node, and on every subpatch node around it', () => {
  expect(marksAt(['a', 'b']).nodes).toEqual({ c: expect.stringMatching(/^There is no node type "gian"/) });
  expect(marksAt(['a']).nodes).toEqual({ b: expect.stringMatching(/^Inside: There is no node type "gian"/) });
  expect(marksAt([]).nodes.a).toMatch(/^Inside: /);
});

test('a bad cable is marked itself, or on its one node if the other is missing', () => {
  const { nodes, cables } = marksAt([]);
  expect(cables).toEqual([expect.stringContaining('fine.loud')]);
  expect(nodes.fine).toMatch('There is no node "gone"');
});

test('a blown node is marked on its own path only', () => {
  expect(Object.keys(marksAt([], [], 'a.fine').nodes)).toEqual(['a']);
  expect(Object.keys(marksAt(['a'], [], 'a.fine').nodes)).toEqual(['fine']);
  expect(marksAt(['a'], [], 'fine').nodes).toEqual({});
});

test('of a warning and an error on one node, the error is shown', () => {
  const problems = ['warning', 'error'].map((severity) => ({ severity, message: severity, node: 'fine' }));
  expect(marksAt([], problems).nodes).toEqual({ fine: 'error' });
});
