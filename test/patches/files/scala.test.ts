import { describe, expect, test } from 'vitest';
import { needsRecompile } from '../../../patches/build/changes.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { readKeymap, readScale } from '../../../patches/files/scala.ts';
import { fullBend, hertz, off, on, outlet } from '../../support/notes.ts';
import { patchOf } from '../../support/patches.ts';
import { Take } from '../../support/take.ts';

const JUST = '! just.scl\n!\nJust pentatonic, é\n 5\n!\n 9/8\n 386.313714\n 3/2\n 5/3\n 2/1\n';
const RATIOS = [9 / 8, 5 / 4, 3 / 2, 5 / 3, 2];
const WHITE_KEYS = '! size\n12\n0\n127\n60\n69\n432.0\n5\n! map\n0\nx\n1\nx\n2\nX\nx\n3\nx\n4\n';
const MIDDLE_C = 261.6255653;

describe('a scale', () => {
  test.each([
    ['as it is', JUST],
    ['from DOS', Buffer.from(`${JUST.replaceAll('\n', '\r\n')}\x1a`, 'latin1')],
    ['from an old Mac', JUST.replaceAll('\n', '\r')],
    ['from Notepad', Buffer.from(`\ufeff${JUST}`, 'utf16le')],
    [
      'with remarks',
      JUST.replace('9/8', '9 / 8\t! tone')
        .replace('3/2', '3/2 G 701.9')
        .replace('714', '714cents')
        .replace(' 5\n', '5 notes\n'),
    ],
    ['with blank lines and a tail', `\n${JUST.replaceAll('\n', '\n\n')}Enjoy.`],
    ['with no description', JUST.replace('Just pentatonic, é', '')],
    ['with a number for a description', JUST.replace('Just pentatonic, é', '5')],
    ['with a description that starts with a number', JUST.replace('Just pentatonic, é', '5-limit')],
    [
      'in other spellings',
      JUST.replace('386.', '386,')
        .replace('2/1', '12\\12')
        .replace('3/2', `3${'0'.repeat(30)}/2${'0'.repeat(30)}`),
    ],
    ['with a bare ratio', JUST.replace('2/1', '2')],
  ])('is read %s', (_, file) => {
    const { scale } = readScale(file);
    expect(scale.map((cents) => 2 ** (cents / 1200))).toEqual(RATIOS.map((ratio) => expect.closeTo(ratio, 8)));
  });

  test('keeps its name in any encoding', () => {
    for (const encoding of ['utf8', 'latin1'] as const)
      expect(readScale(Buffer.from(JUST, encoding)).name).toBe('Just pentatonic, é');
  });

  test.each([
    ['', 'no scale in it'],
    ['Dear all,\nhello', 'line 2: This is no Scala scale'],
    [JUST.replace(' 2/1\n', ''), 'line 4: The scale should have 5 notes, but has 4'],
    ...['-3/2', '3/0', '3/', '702 cents', '3/2.5', 'G'].map((text) => [
      JUST.replace('3/2', text),
      `line 8: "${text}" is no pitch`,
    ]),
    [JUST.replace(' 5\n', '99999\n'), 'the limit is 4096'],
  ])('%j is refused', (file, message) => expect(() => readScale(file)).toThrow(message));
});

test.each([
  [WHITE_KEYS.slice(0, 20), 'ends before'],
  [WHITE_KEYS.replace('432.0', 'A'), 'line 7: "A" should be the reference frequency'],
  [WHITE_KEYS.replace('69', '61'), 'key 61, but leaves that key out'],
])('the keymap %j is refused', (file, message) => expect(() => readKeymap(file)).toThrow(message));

describe('in a tuning', () => {
  const scale = readScale(JUST);
  const mapped = { ...scale, keymap: readKeymap(WHITE_KEYS) };
  const nineteen = { scale: Array.from({ length: 19 }, (_, step) => (1200 * (step + 1)) / 19) };
  const first = (it, port, tuning) =>
    renderPatch(patchOf({ it }, `it.${port}>out.left`, { tuning }), { seconds: 0.001 }).left[0];

  test.each([
    [{ a: 415 }, { 69: 415, 57: 207.5, 0: (hertz(0) * 415) / 440 }],
    [scale, { 60: MIDDLE_C, 63: 1.5 * MIDDLE_C, 65: 2 * MIDDLE_C, 59: (5 / 6) * MIDDLE_C }],
    [mapped, { 69: 432, 60: 259.2, 67: 388.8, 76: 648, 57: 216, 61: 0, 71: 0 }],
    [{ keymap: readKeymap('0\n48\n72\n60\n69\n400\n0') }, { 69: 400, 57: 200, 81: 880 }],
    [
      { ...scale, keymap: readKeymap('2\n0\n127\n60\n60\n100\n3\n0\n1') },
      { 61: 112.5, 62: 150, 64: 225 },
    ],
  ])('%j, keys have their frequencies, and those left out are silent', (tuning, keys) => {
    const take = new Take(outlet('frequency', { tuning }));
    for (const [key, frequency] of Object.entries(keys)) {
      const heard = take.midi(on(+key)).play(0.02).at(-1);
      expect(Math.abs(heard - frequency), key).toBeLessThanOrEqual(1e-6 * frequency);
      take.midi(off(+key)).play(0.02);
    }
  });

  test('a bend and a glide end on the pitch of a key, and pass over those left out', () => {
    const take = new Take(outlet('frequency', { tuning: mapped, mode: 'legato' }, { glide: 0.02 })).midi(on(60));
    const bent = take.midi(fullBend()).play(0.05);
    expect(Math.min(...bent)).toBeGreaterThan(259);
    expect(bent.at(-1)).toBeCloseTo(259.2 * (9 / 8), 1);
    expect(take.midi(on(67)).play(0.1).at(-1)).toBeCloseTo(432, 1);
  });

  test('the sequencer, the quantizer and formulas follow', () => {
    expect(first({ type: 'sequencer', options: { values: [63] } }, 'frequency', scale)).toBeCloseTo(1.5 * MIDDLE_C, 3);
    expect(first({ type: 'formula', options: { expression: 'ftom(432) + mtof(60)' } }, 'out', mapped)).toBeCloseTo(
      69 + 259.2,
      3,
    );
    expect(first({ type: 'quantizer', options: { scale: 'chromatic' }, set: { in: 66.2 } }, 'out', mapped)).toBe(67);
    // The major third of nineteen equal steps is the sixth.
    expect(first({ type: 'quantizer', options: { unit: 'Hz' }, set: { in: 660 } }, 'frequency', nineteen)).toBeCloseTo(
      MIDDLE_C * 2 ** (25 / 19),
      2,
    );
  });

  test('a change compiles again', () =>
    expect(needsRecompile(patchOf({}), patchOf({}, '', { tuning: scale }))).toBe(true));
});
