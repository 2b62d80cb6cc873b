import { describe, expect, test } from 'vitest';
import { listEntries, searchEntries } from '../../../editor/palette/entries.ts';
import { BUILT_IN } from '../../../patches/catalog/catalog.ts';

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
