import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type TestProject } from 'vitest/node';

declare module 'vitest' {
  interface ProvidedContext {
    /** The folder that holds the freshly built `site`, `cli` and `library`. */
    product: string;
  }
}

/** Builds into a folder of this run's own, so that tests never meet a stale or half-written `dist`. */
export default function buildProduct(project: TestProject) {
  // `npm test` builds once for all its projects.
  if (process.env.SIDEBAND_PRODUCT) return project.provide('product', process.env.SIDEBAND_PRODUCT);
  const folder = mkdtempSync(join(tmpdir(), 'sideband-'));
  const env = { ...process.env, NODE_ENV: 'production' };
  execFileSync(process.execPath, ['scripts/build.js', '--out', folder, 'site', 'cli', 'library'], {
    env,
    stdio: 'inherit',
  });
  project.provide('product', folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
