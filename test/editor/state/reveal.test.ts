import { expect, test } from 'vitest';
import { trailTo } from '../../../editor/state/reveal.ts';
import { graphJson, patchOf } from '../../support/patches.ts';

test('the way to a problem inside a subpatch is found, even past one that contains itself', () => {
  const subpatches = {
    outer: graphJson({ again: { type: 'outer' }, b: { type: 'inner' } }),
    inner: graphJson({}),
    unused: graphJson({}),
  };
  const patch = patchOf({ a: { type: 'outer' } }, '', { subpatches });
  expect([trailTo(patch, 'inner'), trailTo(patch, 'unused')]).toEqual([['a', 'b'], undefined]);
});
