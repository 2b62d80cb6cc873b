// The fixtures are frozen: what was once saved or shared must open for good. Add to them, and never change one.
import { Validator } from '@cfworker/json-schema';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkPatch } from '../../../patches/build/check.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { readLink, unpackLink } from '../../../patches/files/link.ts';
import { migrate, MIGRATIONS } from '../../../patches/format/migrations.ts';
import { VERSION } from '../../../patches/format/patch.ts';
import { readPatch } from '../../../patches/files/read.ts';
import { jsonSchema } from '../../../patches/format/schema.ts';
import { writePatch } from '../../../patches/files/write.ts';
import { TECHNIQUE_FILES } from '../../../patches/catalog/technique-files.ts';
import { INSTRUMENT_FILES } from '../../../patches/library/instruments.ts';
import { withPreset } from '../../../patches/panel/presets.ts';

const FIXTURES = `${import.meta.dirname}/../fixtures`;
const VERSIONS = Array.from({ length: VERSION }, (_, index) => index + 1);
const fixture = (version: number, ending: string) =>
  readFileSync(`${FIXTURES}/version-${version}/every-field.${ending}`, 'utf8');
const CURRENT = fixture(VERSION, 'json');
/** Files with the fields that the version has gained since. */
const LATER = readdirSync(`${FIXTURES}/version-${VERSION}`)
  .filter((name) => name.endsWith('.json') && name !== 'every-field.json')
  .map((name) => readFileSync(`${FIXTURES}/version-${VERSION}/${name}`, 'utf8'));

test('a file with later fields is written as it was read', () => {
  for (const text of LATER) expect(writePatch(readPatch(text))).toBe(text);
});

test('every version has fixtures, and a migration to the next', () => {
  expect(readdirSync(FIXTURES)).toEqual(expect.arrayContaining(VERSIONS.map((version) => `version-${version}`)));
  expect(MIGRATIONS).toHaveLength(VERSION - 1);
});

test('a file goes through the migrations from its own version on, in order', () => {
  const steps = ['a', 'b', 'c'].map((letter) => (file) => new Map([['name', file.get('name') + letter]]));
  const names = [1, 3, 4].map((version) => migrate(new Map([['name', '']]), version, steps).get('name'));
  expect(names).toEqual(['abc', 'c', '']);
});

describe.each(VERSIONS)('version %i', (version) => {
  test('a file sounds as it says, and is written as the current one', () => {
    const patch = readPatch(fixture(version, 'json'));
    expect(checkPatch(patch)).toEqual([]);
    const { left, right } = renderPatch(patch, { seconds: 0.01 });
    expect([left[100], right[100]]).toEqual([0.75, 0]);
    expect(renderPatch(withPreset(patch, 'Half'), { seconds: 0.01 }).left[100]).toBe(1.5);
    expect(writePatch(patch)).toBe(CURRENT);
  });

  test.each(['patch', 'panel'])('a link to the %s view holds that file', (view) => {
    const link = fixture(version, `${view}.txt`);
    expect([unpackLink(link).view, writePatch(readLink(link))]).toEqual([view, CURRENT]);
  });
});

describe('the JSON Schema', () => {
  const schema = JSON.parse(JSON.stringify(jsonSchema()));
  const validator = new Validator(structuredClone(schema), '2020-12');
  const accepts = (text: string) => validator.validate(JSON.parse(text)).valid;

  test('has no field that the fixtures lack', () => {
    const fields = new Set<string>();
    JSON.stringify(schema, (key, value) => {
      if (key === 'properties') for (const field of Object.keys(value)) fields.add(field);
      return value;
    });
    expect([...fields].filter((field) => !(CURRENT + LATER.join()).includes(`"${field}":`))).toEqual(['$schema']);
  });

  test('accepts the fixture and the whole library', () => {
    const files = [...[CURRENT, ...LATER].map((text) => ['fixture', text]), ...INSTRUMENT_FILES, ...TECHNIQUE_FILES];
    expect(files.filter(([, text]) => !accepts(text)).map(([name]) => name)).toEqual([]);
  });

  test.each([
    ['"voices": 3', '"voices": 65'],
    ['"label": "Source", "set"', '"lable": "Source", "set"'],
    ['"to": "out.left"', '"to": "out"'],
    ['"silent": {', '"si.lent": {'],
    ['"kind": "xy"', '"kind": "knob"'],
    ['[0, -20.5]', '[0]'],
    ['[0, 60, 0.5]', '[0, 60]'],
    ['[0, 60, 0.5]', '[0, 60, 0.5, 1, 1, 1]'],
  ])('refuses %s changed to %s, as the reader does', (right, wrong) => {
    const text = CURRENT.replace(right, wrong);
    expect(accepts(text)).toBe(false);
    expect(() => readPatch(text)).toThrow();
  });
});

test('the panel, presets and controllers take other letter case and stray spaces too', () => {
  const typed = CURRENT.replaceAll('__proto__.value', '__proto__. Value')
    .replace('"thrice.shape": "tanh"', '"thrice.SHAPE": "Tanh "')
    .replace('"kind": "xy"', '"kind": "XY"')
    .replace('"mute": true', '"mute": "True"');
  expect(writePatch(readPatch(typed))).toBe(CURRENT);
});

test('moving one node changes one line', () => {
  const patch = readPatch(CURRENT);
  const nodes = new Map(patch.nodes).set('thrice', { ...patch.nodes.get('thrice'), at: [7, 8] });
  const before = CURRENT.split('\n');
  const after = writePatch({ ...patch, nodes }).split('\n');
  expect(after.filter((line, index) => line !== before[index])).toEqual([expect.stringContaining('"at": [7, 8]')]);
});
