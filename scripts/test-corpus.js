// Runs the checks on public files. Usage: npm run test:corpus -- DIR [FILTER...]
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const [given, ...filters] = process.argv.slice(2);
const folder = given && resolve(process.env.INIT_CWD ?? '.', given);
if (!folder || !existsSync(folder)) {
  console.error(
    `${given ? `There is no folder ${folder}. ` : ''}Usage: npm run test:corpus -- DIR (see docs/development.md)`,
  );
  process.exit(1);
}

const vitest = resolve(import.meta.dirname, '../node_modules/vitest/vitest.mjs');
const env = { ...process.env, SIDEBAND_CORPUS: folder };
const { status } = spawnSync(process.execPath, [vitest, 'run', '--project', 'corpus', ...filters], {
  env,
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
