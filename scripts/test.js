// Builds the product once, and runs the browser tests beside all the others. Usage: npm test [-- FILTER...]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const root = resolve(import.meta.dirname, '..');
const filters = process.argv.slice(2);
const product = mkdtempSync(join(tmpdir(), 'sideband-'));

async function run(script, args, env) {
  const child = spawn(process.execPath, [resolve(root, script), ...args], {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: 'inherit',
  });
  const [status] = await once(child, 'exit');
  return status === 0;
}

// The browser listens in real time, so one core is left to it.
const workers = Math.max(1, availableParallelism() - 1);
const vitest = (...projects) => {
  const flags = [`--maxWorkers=${workers}`, '--reporter=dot', ...(filters.length > 0 ? ['--passWithNoTests'] : [])];
  const args = ['run', ...projects.map((name) => `--project=${name}`), ...flags, ...filters];
  return run('node_modules/vitest/vitest.mjs', args, { SIDEBAND_PRODUCT: product });
};

const built = run('scripts/build.js', ['--out', product, 'site', 'cli', 'library'], { NODE_ENV: 'production' });
const passed = await Promise.all([
  built.then((isBuilt) => isBuilt && vitest('browser')),
  vitest('unit', 'editor').then(async (unitsPass) => (await built) && (await vitest('command')) && unitsPass),
]);
rmSync(product, { recursive: true, force: true });
process.exitCode = passed.every(Boolean) ? 0 : 1;
console.log(process.exitCode === 0 ? 'All tests passed.' : 'Some tests failed. They are listed above.');
