import { describe, expect, test } from 'vitest';
import { groupInstruments } from '../../../editor/library/search.ts';
import { patchOf } from '../../support/patches.ts';

describe('the library', () => {
  const instruments = [
    {
      name: 'bell',
      patch: patchOf({ a: { type: 'hilbert' } }, '', { family: 'sidebands', description: 'Not a pad.' }),
    },
    { name: 'choir', patch: patchOf({ note: { type: 'note' } }, '', { name: 'Chœur élégant' }) },
    { name: 'pad', patch: patchOf({}, '', { family: 'formants' }) },
  ];
  const groups = (query: string) =>
    groupInstruments(instruments, query).map(({ title, items }) => `${title}: ${items.map(({ name }) => name)}`);

  test('shelves instruments by kind, and then what has no note by family', () => {
    expect(groups(' ')).toEqual(['Voices: choir', 'Sidebands: bell', 'Formants: pad']);
  });

  test('searches names before descriptions, then the nodes used, whatever the case or accents', () => {
    expect(['pad', 'HILBERT not', 'elegant', 'tuba'].map(groups)).toEqual([
      ['Matches: pad,bell'],
      ['Matches: bell'],
      ['Matches: choir'],
      [],
    ]);
  });
});
