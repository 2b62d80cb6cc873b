import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { bundledScripts } from '../../scripts/bundled-scripts.js';

/** What needs compilers, emulators and plug-in hosts. `.ci/run` lists them. */
export default defineConfig({
  plugins: [bundledScripts()],
  test: {
    root: resolve(import.meta.dirname, '../..'),
    include: ['test/native/**/*.test.ts'],
    globalSetup: 'test/support/build-product.ts',
    maxWorkers: '100%',
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
