import { expect, test } from 'vitest';
import { findType } from '../../../patches/catalog/catalog.ts';
import { graphJson, patchOf } from '../../support/patches.ts';
import { newBrowserStorage } from '../../support/web-storage.ts';

test('a different subpatch under a title that is taken gets a number, and the same one is saved once', async () => {
  newBrowserStorage();
  const { savedSubpatches, saveSubpatch } = await import('../../../editor/state/saved-subpatches.ts');
  for (const type of ['gain', 'phasor', 'gain']) {
    const patch = patchOf({}, '', { subpatches: { box: { ...graphJson({ it: { type } }), name: 'Fuzz' } } });
    saveSubpatch(findType(patch, 'box'), patch);
  }
  expect(savedSubpatches.value.map(({ title }) => title)).toEqual(['Fuzz', 'Fuzz 2']);
});
