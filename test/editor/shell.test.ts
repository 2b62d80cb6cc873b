import { describe, expect, test } from 'vitest';
import { fileNameFor } from '../../editor/files/download.ts';
import { arrangeShelves } from '../../editor/library/shelves.ts';
import { listEntries, searchEntries } from '../../editor/palette/entries.ts';
import { trailTo } from '../../editor/shell/reveal.ts';
import { BUILT_IN } from '../../patches/catalog/catalog.ts';
import { graphJson, patchOf } from '../support/patches.ts';

describe('the palette’s search', () => {
  const entries = listEntries(BUILT_IN, [{ name: 'saved.1', title: 'My growl', summary: '' }]);
  const best = (query: string) => searchEntries(entries, query)[0];

  test('puts every node first for its own title', () => {
    for (const { title } of entries) expect(best(title).title).toBe(title);
  });

  test.each([
    ['wvshp', 'waveshaper'],
    ['dac~', 'output'],
    ['  OSCIL ', 'oscillator'],
    ['growl', 'saved.1'],
  ])('"%s" finds %s', (query, type) => expect(best(query).type).toBe(type));

  test('finds nothing for nonsense', () => expect(best('qqzzx(')).toBeUndefined());
});

describe('the library', () => {
  const instruments = [
    {
      name: 'bell',
      patch: patchOf({ a: { type: 'hilbert' } }, '', { family: 'sidebands', description: 'Not a pad.' }),
    },
    { name: 'choir', patch: patchOf({}, '', { name: 'Chœur élégant' }) },
    { name: 'pad', patch: patchOf({}, '', { family: 'formants' }) },
  ];
  const shelves = (query: string) =>
    arrangeShelves(instruments, query).map(({ title, items }) => `${title}: ${items.map(({ name }) => name)}`);

  test('groups by family, with the rest first', () => {
    expect(shelves(' ')).toEqual(['Instruments: choir', 'Sidebands: bell', 'Formants: pad']);
  });

  test('searches names before descriptions, then the nodes used, whatever the case or accents', () => {
    expect(['pad', 'HILBERT not', 'elegant', 'tuba'].map(shelves)).toEqual([
      ['Matches: pad,bell'],
      ['Matches: bell'],
      ['Matches: choir'],
      [],
    ]);
  });
});

test('a file is named after its patch, in any script, and never as a path', () => {
  const names = ['My Bell #2', '../../etc', 'Голос', '???', undefined].map((title) => fileNameFor(title, 'json'));
  expect(names).toEqual(['my-bell-2.json', 'etc.json', 'голос.json', 'patch.json', 'patch.json']);
});

test('the way to a problem inside a subpatch is found, even past one that contains itself', () => {
  const subpatches = {
    outer: graphJson({ again: { type: 'outer' }, b: { type: 'inner' } }),
    inner: graphJson({}),
    unused: graphJson({}),
  };
  const patch = patchOf({ a: { type: 'outer' } }, '', { subpatches });
  expect([trailTo(patch, 'inner'), trailTo(patch, 'unused')]).toEqual([['a', 'b'], undefined]);
});
