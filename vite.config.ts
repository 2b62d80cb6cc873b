import vue from '@vitejs/plugin-vue';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { bundledScripts } from './scripts/bundled-scripts.js';
import { offlineSite } from './scripts/offline-site.js';

const root = import.meta.dirname;

/** The site. `scripts/build.js` adds the command and the library. */
export default defineConfig({
  root: resolve(root, 'editor'),
  base: './',
  cacheDir: resolve(root, '.cache/vite'),
  plugins: [vue(), bundledScripts(), offlineSite(resolve(root, 'editor/storage/service-worker.ts'))],
  worker: { format: 'es' },
  // A test holds the first visit to its gzipped budget, which is the size that matters.
  build: { chunkSizeWarningLimit: 1000 },
  test: {
    root,
    testTimeout: 60_000,
    hookTimeout: 180_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/{engine,nodes,patches,editor}/**/*.test.ts'],
          setupFiles: 'test/support/settle-imports.ts',
        },
      },
      {
        // These use the built product, and listen in real time, so they run after the others and one at a time.
        extends: true,
        test: {
          name: 'built',
          include: ['test/{cli,browser}/**/*.test.ts'],
          globalSetup: 'test/support/build-product.ts',
          fileParallelism: false,
          sequence: { groupOrder: 1 },
        },
      },
      { extends: true, test: { name: 'corpus', include: ['test/corpus/**/*.test.ts'] } },
    ],
  },
});
