import vue from '@vitejs/plugin-vue';
import { resolve } from 'node:path';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { bundledScripts } from './scripts/bundled-scripts.js';
import { sharedWorkerChunk } from './scripts/shared-worker-chunk.js';
import { slimFont } from './scripts/slim-font.js';

const root = import.meta.dirname;

/** The long projects run the `*.long.test.ts` files, and the usual files with their sweeps whole. */
function testProjects(long: boolean): TestProjectInlineConfiguration[] {
  const suffix = long ? '-long' : '';
  const exclude = long ? [] : ['**/*.long.test.ts'];
  const globalSetup = 'test/support/build-product.ts';
  // Files share a worker, where modules load and warm up once.
  const shared = { exclude, isolate: false, env: { SIDEBAND_SWEEPS: long ? 'whole' : 'sampled' } };
  const projects = [
    {
      ...shared,
      name: `unit${suffix}`,
      include: ['test/{engine,nodes,patches}/**/*.test.ts'],
      exclude: [...exclude, 'test/patches/cli/**'],
      setupFiles: 'test/support/relaxed.ts',
    },
    {
      ...shared,
      name: `editor${suffix}`,
      include: ['test/editor/**/*.test.ts'],
      setupFiles: 'test/support/set-up-editor.ts',
    },
    { ...shared, name: `command${suffix}`, include: ['test/patches/cli/**/*.test.ts'], globalSetup },
    {
      ...shared,
      name: `browser${suffix}`,
      include: ['test/browser/**/*.test.ts'],
      globalSetup,
      // These listen in real time, so they run one at a time.
      fileParallelism: false,
      sequence: { groupOrder: 1 },
    },
  ];
  return projects.map((test) => ({ extends: true, test }));
}

/** The site. `scripts/build.js` adds the command and the library. */
export default defineConfig({
  root: resolve(root, 'editor'),
  base: './',
  cacheDir: resolve(root, '.cache/vite'),
  plugins: [vue(), bundledScripts(), sharedWorkerChunk(), slimFont()],
  worker: { format: 'es' },
  // A test holds the first visit to its gzipped budget, which is the size that matters.
  build: { chunkSizeWarningLimit: 5000 },
  test: {
    root,
    testTimeout: 60_000,
    hookTimeout: 180_000,
    projects: [
      ...testProjects(false),
      ...testProjects(true),
      { extends: true, test: { name: 'corpus', include: ['test/corpus/**/*.test.ts'] } },
    ],
  },
});
