import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readPatchThoroughly } from '../../../patches/build/check.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { readLink, writeLink } from '../../../patches/files/link.ts';
import { type Patch } from '../../../patches/format/patch.ts';
import { PatchError } from '../../../patches/format/problem.ts';
import { readPatch } from '../../../patches/files/read.ts';
import { writePatch } from '../../../patches/files/write.ts';
import { INSTRUMENT_FILES } from '../../../patches/library/instruments.ts';
import { patchOf } from '../../support/patches.ts';
import { sweep } from '../../support/sweep.ts';

const FILES = [
  readFileSync(`${import.meta.dirname}/../fixtures/version-1/every-field.json`, 'utf8'),
  ...['acid-bass', 'modfm-saw-by-hand', 'talking-patch'].map((name) => INSTRUMENT_FILES.get(name)),
];
const SIGNS = [...'{}[]",:.-+*/^()\\\n 09eE_xé\0', '\ud83c', '//', '/*', 'null', '1e999', '__proto__', '%', '#'];

/** One of the texts with a few short stretches cut out or replaced. */
function mutated(texts: readonly string[], signs = SIGNS) {
  const change = fc.tuple(fc.noBias(fc.nat(1e6)), fc.nat(4), fc.constantFrom('', ...signs));
  return fc.tuple(fc.constantFrom(...texts), fc.array(change, { minLength: 1, maxLength: 3 })).map(([text, changes]) =>
    changes.reduce((now, [place, cut, put]) => {
      const at = place % (now.length + 1);
      return now.slice(0, at) + put + now.slice(at + cut);
    }, text),
  );
}

/** Anything but a `PatchError` is a crash. Both outcomes must occur, or the mutations test too little. */
function expectSoundOrRefusal<Input>(inputs: fc.Arbitrary<Input>, read: (input: Input) => Patch, numRuns: number) {
  const outcomes = new Set<string>();
  const property = fc.property(inputs, (input) => {
    let patch: Patch | undefined;
    try {
      patch = read(input);
      expect(renderPatch(patch, { seconds: 0.002, notes: [60] }).left.every(Number.isFinite)).toBe(true);
      outcomes.add('sound');
    } catch (error) {
      if (!(error instanceof PatchError)) throw error;
      expect(error.message).toMatch(/\w+ \w+/);
      outcomes.add('refusal');
    }
    if (patch) expect(writePatch(readPatch(writePatch(patch)))).toBe(writePatch(patch));
  });
  fc.assert(property, { seed: 6, numRuns: sweep(numRuns, numRuns / 5) });
  expect(outcomes).toEqual(new Set(['sound', 'refusal']));
}

test('a file with mistyped text gives a patch or a clear error', () => {
  expectSoundOrRefusal(mutated(FILES), readPatchThoroughly, 250);
});

test('a file with any value in any place gives a patch or a clear error', () => {
  const extremes = fc.constantFrom(0, -1, 1e308, -1e-320, 2 ** 31, '', [], {}, null, 'triple', 'constructor');
  const inputs = fc.tuple(fc.constantFrom(...FILES), fc.noBias(fc.nat(260)), fc.oneof(extremes, fc.jsonValue()));
  const replace = ([file, place, value]) =>
    readPatchThoroughly(JSON.stringify(JSON.parse(file), (_, old) => (place-- === 0 ? value : old)));
  expectSoundOrRefusal(inputs, replace, 250);
});

test('a mistyped link gives its very patch or a clear error', () => {
  const original = readPatch(FILES[0]);
  const read = (link: string) => {
    const patch = readLink(link);
    expect(patch).toEqual(original);
    return patch;
  };
  expectSoundOrRefusal(mutated([writeLink(original, 'http://localhost/some/where/')]), read, 1000);
});

test('a mistyped formula gives finite samples or a clear error', () => {
  const formulas = ['exp(k*(x-1))', '(1 - a^2) / (1 - 2*a*cos(2*pi*x) + a^2)', 'max(x, -0.5) + sqrt(abs(y))^3'];
  const expressions = mutated(formulas, [...SIGNS, 'sin(', 'log', '<', '?', '=', ';', 'constructor', '^1e9']);
  const read = (expression: string) => patchOf({ f: { type: 'formula', options: { expression } } }, 'f.out>out.left');
  expectSoundOrRefusal(expressions, read, 1000);
});
