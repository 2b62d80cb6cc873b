import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { readWav } from '../../engine/media/wav-reader.ts';
import { peak } from '../support/measure.ts';

const scratch = mkdtempSync(join(tmpdir(), 'sideband-install-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

// A user's shell has none of the settings that npm and vitest give to this process.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|VITEST|NODE_ENV$)/.test(name)));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

function packFreshClone() {
  run(scratch, 'git', 'clone', '--quiet', resolve('.'), 'clone');
  return join(scratch, 'clone', run(join(scratch, 'clone'), 'npm', 'pack').trim().split('\n').at(-1));
}

describe.each([
  ['npm pack', packFreshClone],
  ['a git URL', () => `git+${pathToFileURL(resolve('.'))}`],
])('the last commit, installed from %s', (name, source) => {
  const home = join(scratch, name.replaceAll(' ', '-'));
  const command = join(home, 'node_modules/.bin/sideband');

  beforeAll(() => {
    mkdirSync(home);
    writeFileSync(join(home, 'package.json'), '{ "type": "module" }');
    run(home, 'npm', 'install', source());
  }, 600_000);

  test('renders', () => {
    run(home, command, 'render', 'modfm-formant-by-hand', '-o', 'out.wav', '--seconds', '0.1');
    expect(peak(readWav(readFileSync(join(home, 'out.wav'))).channels[0])).toBeCloseTo(0.9, 3);
  });

  test('serves the editor', async () => {
    const server = spawn(command, ['edit', '--port', '0'], { cwd: home, env });
    onTestFinished(() => void server.kill());
    const [url] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
    const [, script] = /src="(.+?\.js)"/.exec(await (await fetch(url)).text());
    expect((await fetch(new URL(script, url))).headers.get('content-type')).toContain('javascript');
  });

  test('is a typed library', () => {
    const program = `import { readInstrument, renderPatch } from 'sideband';
      const patch = readInstrument('paf-formant-by-hand');
      // @ts-expect-error A render needs a length.
      if (!patch) renderPatch(patch!, {});
      console.log(renderPatch(patch!, { seconds: 0.5 }).left.length);`;
    writeFileSync(join(home, 'use.ts'), program);
    run(
      home,
      process.execPath,
      resolve('node_modules/typescript/bin/tsc'),
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2023',
      'use.ts',
    );
    expect(run(home, process.execPath, 'use.js')).toBe('24000\n');
  });
});

test('the last commit, installed globally from a git URL, puts a command that works on the path', () => {
  const prefix = join(scratch, 'global');
  run(scratch, 'npm', 'install', '--global', '--prefix', prefix, `git+${pathToFileURL(resolve('.'))}`);
  expect(run(scratch, join(prefix, 'bin/sideband'), 'check', 'vowel-synth')).toBe('vowel-synth: ok\n');
}, 600_000);
