import { describe, expect, test } from 'vitest';
import { listEntries, searchEntries } from '../../../editor/palette/entries.ts';
import { ORDINARY_CHOICES, PARTS } from '../../../editor/palette/ranking.ts';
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
    ['saw', 'vco'],
    ['square', 'vco'],
    ['env', 'adsr'],
    ['envelope', 'adsr'],
    ['filter', 'svf'],
    ['ladder', 'ladder'],
    ['eq', 'eq'],
    ['chorus', 'chorus'],
    ['compressor', 'compressor'],
    ['quantize', 'quantizer'],
    ['unison', 'detune'],
    ['arp', 'arpeggiator'],
    ['bitcrush', 'crusher'],
    ['all-pass', 'allpass'],
    ['delay', 'delay'],
  ])('"%s" finds %s', (query, type) => expect(best(query).type).toBe(type));

  test.each([
    ['envelope', 'fof-envelope'],
    ['divide', 'complex-divide'],
    ['term', 'dsf-term'],
  ])('"%s" lists the part %s after all that is no part', (query, type) => {
    const found = searchEntries(entries, query).map((entry) => entry.type);
    expect(found).toContain(type);
    expect(found.slice(found.indexOf(type)).filter((each) => !PARTS.has(each))).toEqual([]);
  });

  test('ranks only types that exist', () => {
    expect(entries.map(({ type }) => type)).toEqual(
      expect.arrayContaining([...PARTS, ...Object.keys(ORDINARY_CHOICES)]),
    );
  });

  test('finds nothing for nonsense', () => expect(best('qqzzx(')).toBeUndefined());
});
