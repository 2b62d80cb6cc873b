import { describe, expect, test } from 'vitest';
import { checkPatch } from '../../../patches/build/check.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { describeProblem } from '../../../patches/format/problem.ts';
import { readPatch } from '../../../patches/files/read.ts';
import { writePatch } from '../../../patches/files/write.ts';
import { patchOf, patchText } from '../../support/patches.ts';

const CLEAN = `{
  "format": "sideband-patch",
  "version": 1,
  "name": "Café “bell”",
  "voices": 4,
  "nodes": {
    "tone": { "type": "oscillator", "set": { "frequency": 200.5 }, "at": [0, -20] },
    "2": { "type": "waveshaper", "label": "Fold", "options": { "shape": "sin" }, "mute": true },
    "1": { "type": "output" }
  },
  "cables": [
    { "from": "tone.cos", "to": "2.in" },
    { "from": "2.out", "to": "1.left" }
  ]
}
`;

test('a clean file is written back byte for byte, in its own order', () => {
  expect(writePatch(readPatch(CLEAN))).toBe(CLEAN);
});

test('defaults are left out, but not a value that overrides a fallback', () => {
  const text = writePatch(
    readPatch(
      patchText({
        a: { type: 'waveshaper', options: { shape: 'tanh' }, set: { drive: 1 } },
        b: { type: 'output', set: { right: 0 } },
      }),
    ),
  );
  expect(text).toContain('"a": { "type": "waveshaper" }');
  expect(text).toContain('"b": { "type": "output", "set": { "right": 0 } }');
});

describe('reads like the clean file', () => {
  const utf16 = Buffer.from(`\ufeff${CLEAN}`, 'utf16le');
  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
    ['UTF-16', utf16],
    ['UTF-16 without a mark', utf16.subarray(2)],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['Windows-1252', Buffer.from(CLEAN.replace('“', '\x93').replace('”', '\x94'), 'latin1')],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['a code fence', `\`\`\`json\n${CLEAN}\`\`\`\n`],
    ['no-break spaces for indentation', CLEAN.replace(/^ +/gm, '\u00a0 ')],
    ['comments', `// mine\n${CLEAN.replace('"nodes"', '/* all */ "nodes"')}`],
    ['trailing commas', CLEAN.replace('"1.left" }', '"1.left", },')],
    [
      'numbers in quotes',
      CLEAN.replace('200.5', '" 200.5"').replace(': 4', ': "4"').replace(': 1,', ': "1",').replace('-20', '"-20"'),
    ],
    [
      'other case and stray spaces',
      CLEAN.replace('oscillator', ' Oscillator')
        .replace('"shape": "sin"', '"Shape ": "SIN"')
        .replace('frequency', 'FREQUENCY')
        .replace('tone.cos', ' tone . Cos'),
    ],
  ])('%s', (_, file) => {
    expect(writePatch(readPatch(file))).toBe(CLEAN);
  });
});

test.each([
  ['', 'The file is empty.'],
  ['RIFF', 'not a Sideband patch'],
  ['{"name": "package"}', 'not a Sideband patch'],
  [CLEAN.replace('"version": 1', '"version": 2'), 'format version 2, newer'],
  [CLEAN.replace('"voices": 4,', '"voices": 4'), /line 6: .* a comma is missing/],
  [CLEAN.slice(0, -3), /at the end of the file: a closing \} is missing/],
  [CLEAN.replace('"1": {', '"2": {'), 'line 9: "2" is a duplicate'],
  [CLEAN.replace('"1": {', '"a.b": {'), /line 9: .* cannot be empty or have a dot/],
  [CLEAN.replace('200.5', '"loud"'), 'line 7: nodes.tone.set.frequency must be a number'],
  [CLEAN.replace('200.5', '1e999'), 'line 7: nodes.tone.set.frequency must be a number'],
  [CLEAN.replace('"set"', '"sett"'), 'line 7: nodes.tone has no field "sett". Did you mean "set"?'],
  [CLEAN.replace('"tone.cos"', '"tone"'), 'line 12: cables[0].from must be a node and a port'],
  [CLEAN.replace('"voices": 4', '"voices": 65'), 'from 1 to 64'],
  [CLEAN.replace('200.5', 'NaN'), /line 7: .* a number must be finite/],
  [Buffer.from(CLEAN.replace('Café “bell”', '\xc7\xe2\xee\xed'), 'latin1'), /line 4: .* old code page/],
  [Buffer.concat([Buffer.from(`${CLEAN}// `), Buffer.of(0xe9)]), /line 16: .* stray byte/],
  ['['.repeat(1e6), 'nest more than 32 deep'],
])('a malformed file names its cause (%#)', (file, cause) => {
  expect(() => readPatch(file)).toThrow(cause);
});

test('check lists every problem at once, each at its place, and saving loses none of it', () => {
  const nodes = {
    a: { type: 'osilator', set: { frequency: 3 } },
    b: { type: 'waveshaper', options: { shape: 'round' }, set: { driv: 2 } },
    c: { type: 'formula', options: { expression: '2 * (x' } },
  };
  const patch = patchOf(nodes, 'a.sin>b.in b.output>out.left ghost.out>out.right');
  expect(checkPatch(patch).map(describeProblem)).toEqual([
    'node "a": There is no node type "osilator". Did you mean "oscillator"?',
    expect.stringMatching(/^node "b": The option "shape" must be one of tanh, .*, not "round"\.$/),
    'node "b": waveshaper has no inlet "driv". Did you mean "drive"?',
    'node "c": The formula needs a ")" at character 7.',
    'cable b.output → out.left: "b" has no outlet "output". It has "out".',
    'cable ghost.out → out.right: There is no node "ghost".',
  ]);
  expect(readPatch(writePatch(patch))).toEqual(patch);
});

test.each(['__proto__', 'constructor', 'голос 声 🎵', '"]\n<b>'])('%j is an ordinary id', (id) => {
  const nodes = {
    [id]: { type: 'formula', options: { expression: '__proto__ + toString' }, set: { ['__proto__']: 0.25 } },
    out: { type: 'output' },
  };
  const patch = readPatch(
    writePatch(readPatch(patchText(nodes, '', { cables: [{ from: `${id}.out`, to: 'out.left' }] }))),
  );
  expect(renderPatch(patch, { seconds: 0.001 }).left[0]).toBe(0.25);
});
