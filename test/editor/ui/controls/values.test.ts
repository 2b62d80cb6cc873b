import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatNote, formatQuantity, parseQuantity } from '../../../../editor/ui/controls/quantity.ts';
import { readSetting, readList, readNumber } from '../../../../editor/ui/controls/text-parsers.ts';
import { UNITS } from '../../../../nodes/definition/inlets.ts';
import { list, number } from '../../../../nodes/definition/options.ts';

describe('typed values', () => {
  test.each([
    ['1.2k', 'Hz', 1200],
    ['440 Hz', 'Hz', 440],
    [' 1,2 KHZ ', 'Hz', 1200],
    ['10 000', 'Hz', 10000],
    ['４４０', 'Hz', 440],
    ['A4', 'Hz', 440],
    ['a2', 'Hz', 110],
    ['C4', 'Hz', 440 * 2 ** (-9 / 12)],
    ['Bb3', 'Hz', 220 * 2 ** (1 / 12)],
    ['F♯5', 'Hz', 880 * 2 ** (-3 / 12)],
    ['120 bpm', 'Hz', 2],
    ['C4', 'st', 60],
    ['50 cents', 'st', 0.5],
    ['0,5', '', 0.5],
    ['0,125', '', 0.125],
    ['−.5', '', -0.5],
    ['1/3', '', 1 / 3],
    ['½', '', 0.5],
    ['25%', '', 0.25],
    ['-20 dB', '', 0.1],
    ['-20 dB', 'dB', -20],
    ['1e-3', 's', 0.001],
    ['20 ms', 's', 0.02],
    ['90°', 'cycles', 0.25],
    ['180 deg', 'rad', Math.PI],
    ['2pi', 'rad', 2 * Math.PI],
    ['-π', 'rad', -Math.PI],
    ['50000', 'Hz', 50000],
  ] as const)('%s, on a knob in "%s", is %f', (typed, unit, value) => {
    expect(parseQuantity(typed, unit)).toEqual({ value: expect.closeTo(value, 8) });
  });

  test.each(['', 'loud', '1.2.3', '20 ms', 'H4', '1/0', '1e39', 'NaN', 'Infinity', '0x10', '--1'])(
    '"%s" is refused as a frequency, with examples',
    (typed) => expect(parseQuantity(typed, 'Hz')).toEqual({ refusal: expect.stringContaining('440, 1.2k or A4') }),
  );

  test('a comma that may part thousands is not guessed at', () => {
    expect(parseQuantity('1,500', 'Hz')).toEqual({ refusal: expect.stringContaining('1500 or 1.500') });
  });

  test('whatever a knob shows can be typed back, to four digits', () => {
    const size = fc.double({ min: -9, max: 9, noNaN: true }).map((exponent) => 10 ** exponent);
    fc.assert(
      fc.property(size, fc.constantFrom(1, -1), fc.constantFrom(...UNITS), (size, sign, unit) => {
        const { value } = parseQuantity(formatQuantity(sign * size, unit), unit);
        expect(Math.abs(value / (sign * size) - 1)).toBeLessThanOrEqual(5e-4);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

test.each([
  [440, 'Hz', '440 Hz'],
  [12500, 'Hz', '12.5 kHz'],
  [0.02, 's', '20 ms'],
  [0.1 + 0.2, '', '0.3'],
  [-6, 'dB', '−6 dB'],
  [-0, '', '0'],
] as const)('%f in "%s" shows as %s', (value, unit, text) => expect(formatQuantity(value, unit)).toBe(text));

test('the fifth harmonic of A2 is 14 cents under C♯5', () => {
  expect([110, 550, 0].map(formatNote)).toEqual(['A2', 'C♯5 −14¢', '']);
});

describe('typed options', () => {
  const weights = list({ initial: [1], shortest: 1, longest: 4, shown: 'numbers' });

  test.each(['1, 0.5, -2', '1,0.5,-2', '1 0.5 -2', '1 0,5 -2', '1; 0,5; −2', '[1, 1/2, -2,]', '1\n0.5\n-2\n'])(
    'the list %j is 1, 0.5, −2',
    (typed) => expect(readList(weights, typed)).toEqual({ value: [1, 0.5, -2] }),
  );

  test('a list is refused for a word, or for its length', () => {
    expect(readList(weights, '1, two')).toEqual({ refusal: '“two” is not a number.' });
    expect(readList(weights, '1 2 3 4 5')).toEqual({ refusal: 'Type a list of 1 to 4 numbers. This has 5.' });
  });

  test('a number must be in range, and whole if the option says so', () => {
    const voices = number({ initial: 8, min: 1, max: 64, whole: true });
    const refusal = { refusal: 'Type a whole number from 1 to 64.' };
    expect(['16', '65', '2,5'].map((typed) => readNumber(voices, typed))).toEqual([{ value: 16 }, refusal, refusal]);
  });
});

test.each([
  ['110, 220, 330', [110, 220, 330]],
  ['110,220,330', [110, 220, 330]],
  ['[110 220]', [110, 220]],
  ['0,5; 1,5;', [0.5, 1.5]],
  ['A3, 1.2 kHz', [220, 1200]],
  ['0,5', 0.5],
  ['440 Hz', 440],
  ['12 000', 12000],
])('a knob that takes lists reads %s', (typed, value) => expect(readSetting(typed, 'Hz')).toEqual({ value }));
