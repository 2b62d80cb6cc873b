import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { jsonSchema } from '../../../patches/format/schema.ts';
import { useCommand } from '../../support/command.ts';

const { sideband, read } = useCommand();

test('a link stands for its patch, even wrapped, and a cut one is refused in a line', () => {
  const link = sideband('link', 'dsf-pluck', '--site', 'https://example.org/synth/', '--panel').stdout.trim();
  expect(link).toMatch(/^https:\/\/example\.org\/synth\/#panel\.[\w.-]+$/);
  const flags = ['--note', '60', '--seconds', '0.1', '-o'];
  sideband('render', 'dsf-pluck', ...flags, 'named.wav');
  sideband('render', link.replace(/.{70}/g, '$&\n> '), ...flags, 'linked.wav');
  expect(read('linked.wav')).toEqual(read('named.wav'));
  const { status, stderr } = sideband('check', link.slice(0, -100));
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^link: The link was cut short: .* Lost: .*\n$/)]);
});

test('the build publishes the JSON Schema', () => {
  expect(JSON.parse(readFileSync(join(inject('product'), 'patch.schema.json'), 'utf8'))).toEqual(jsonSchema());
});
