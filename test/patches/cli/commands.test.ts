import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { LOOPBACK, USUAL_PORT } from '../../../patches/cli/server.ts';
import { commandPath, useCommand } from '../../support/command.ts';
import { patchText } from '../../support/patches.ts';
import { serveSite } from '../../support/site.ts';
import { longTest, sampled } from '../../support/sweep.ts';

const { sideband, write, folder } = useCommand();
const GOOD = patchText({ tone: { type: 'oscillator' }, out: { type: 'output' } }, 'tone.sin>out.left');
write('good.json', GOOD);
write('bad.json', patchText({ tone: { type: 'osc' }, out: { type: 'output' } }, 'tone.sin>out.middle'));

test('library --json tells instruments from examples', () => {
  const entries = JSON.parse(sideband('library', '--json').stdout);
  expect(entries).toContainEqual(
    expect.objectContaining({ name: 'vowel-synth', title: 'Vowel synth', playable: true }),
  );
  expect(entries).toContainEqual(expect.objectContaining({ name: 'saw-strings', playable: false, shelf: 'examples' }));
});

test('check reports on every file, and fails if any has an error', () => {
  expect(sideband('check', 'good.json')).toMatchObject({ status: 0, stdout: 'good.json: ok\n', stderr: '' });
  const { status, stdout, stderr } = sideband('check', 'bad.json', 'good.json');
  expect([status, stdout]).toEqual([1, 'good.json: ok\n']);
  expect(stderr.trim().split('\n')).toEqual([
    'bad.json: node "tone": There is no node type "osc". Did you mean "oscillator"?',
    'bad.json: cable tone.sin → out.middle: "out" has no inlet "middle". It has "left", "right".',
  ]);
});

test('a mistyped command is not taken for a patch to edit', () => {
  const { status, stderr } = sideband('rendr', 'good.json', '-o', 'out.wav');
  expect([status, stderr]).toEqual([1, 'sideband: There is no command "rendr". Did you mean "render"?\n']);
});

longTest('every instrument that library lists passes check', () => {
  const names = sideband('library')
    .stdout.trim()
    .split('\n')
    .map((line) => line.split(' ')[0]);
  expect(names).toContain('spsb-stack-by-hand');
  expect(sideband('check', ...sampled(names, 6))).toMatchObject({ status: 0, stderr: '' });
});

test('nodes lists types and their ports, as text and as JSON', () => {
  expect(sideband('nodes').stdout).toMatch(/hilbert +\(in\) → \(real, imag\)/);
  const phasor = JSON.parse(sideband('nodes', '--json').stdout).find(({ type }) => type === 'phasor');
  expect(phasor).toMatchObject({ inlets: [{ name: 'frequency', unit: 'Hz' }, { name: 'reset' }], outlets: ['phase'] });
});

async function startEditor(...args) {
  const child = spawn(process.execPath, [commandPath(), ...args], { cwd: folder });
  onTestFinished(() => void child.kill());
  const [line] = await once(child.stdout, 'data');
  return new URL(/http:\S+/.exec(String(line))[0]);
}

async function statusOf({ hostname, port }, path, headers = {}) {
  const [response] = await once(get({ hostname, port, path, headers }), 'response');
  return response.resume().statusCode;
}

test('edit serves the site and the named patch on loopback, and nothing else', async () => {
  const url = await startEditor('good.json', '--port', '0');
  expect(url.hostname).toBe('127.0.0.1');
  expect(await (await fetch(url)).text()).toContain('<title>Sideband');
  expect(await (await fetch(new URL('opened-patch', url))).text()).toBe(GOOD);
  for (const path of ['/bad.json', '/../cli/sideband.mjs', '/%2e%2e/cli/sideband.mjs', '/%'])
    expect(await statusOf(url, path)).toBe(404);
  expect(await statusOf(url, '/opened-patch', { host: 'elsewhere.example' })).toBe(403);
});

longTest('the server follows a site that is rebuilt while it runs', async () => {
  write('old.js', 'old');
  const { url, close } = await serveSite(folder);
  onTestFinished(close);
  rmSync(join(folder, 'old.js'));
  write('new.js', 'new');
  expect(await (await fetch(new URL('new.js', url))).text()).toBe('new');
  expect(await statusOf(new URL(url), '/old.js')).toBe(404);
});

test('edit says when its port is taken', async () => {
  const { port } = await startEditor('edit', '--port', '0');
  expect(sideband('edit', '--port', port)).toMatchObject({
    status: 1,
    stderr: `sideband: Cannot listen on port ${port}: it is in use.\n`,
  });
});

test('edit does not leave its usual port for one where the browser has none of the user’s work', async () => {
  const squatter = createServer().listen(USUAL_PORT, LOOPBACK);
  onTestFinished(() => void squatter.close());
  // If something else has the port already, that serves as well.
  await once(squatter, 'listening').catch(() => undefined);
  expect(sideband('edit')).toMatchObject({ status: 1, stderr: expect.stringContaining('a separate My patches') });
});
