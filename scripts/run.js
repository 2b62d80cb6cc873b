// Bundles a TypeScript program as the product is bundled, and runs it. Usage: node scripts/run.js FILE [ARGUMENT...]
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'vite';

const root = resolve(import.meta.dirname, '..');
const [file, ...programArguments] = process.argv.slice(2);
const outDir = resolve(root, '.cache', `run-${process.pid}`);

await build({
  root,
  configFile: false,
  logLevel: 'warn',
  build: { ssr: resolve(file), outDir, target: 'node20', rolldownOptions: { output: { entryFileNames: 'main.js' } } },
});
const { status } = spawnSync(process.execPath, [resolve(outDir, 'main.js'), ...programArguments], { stdio: 'inherit' });
rmSync(outDir, { recursive: true, force: true });
process.exitCode = status ?? 1;
