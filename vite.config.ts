import vue from '@vitejs/plugin-vue';
import { resolve } from 'node:path';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { bundledScripts } from './scripts/bundled-scripts.js';
import { offlineSite } from './scripts/offline-site.js';

const root = import.meta.dirname;

/** Unit tests run on the source. Tests of the command and in the browser use the built product. */
function testProjects(suffix: string, files: string, exclude: string[]): TestProjectInlineConfiguration[] {
  const globalSetup = 'test/support/build-product.ts';
  const projects = [
    {
      name: `unit${suffix}`,
      include: [`test/{engine,nodes,patches,editor}/**/${files}`],
      exclude: [...exclude, 'test/patches/cli/**'],
      setupFiles: 'test/support/settle-imports.ts',
    },
    { name: `command${suffix}`, include: [`test/patches/cli/${files}`], exclude, globalSetup },
    {
      name: `browser${suffix}`,
      include: [`test/browser/**/${files}`],
      exclude,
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
  plugins: [vue(), bundledScripts(), offlineSite(resolve(root, 'editor/app/service-worker.ts'))],
  worker: { format: 'es' },
  // A test holds the first visit to its gzipped budget, which is the size that matters.
  build: { chunkSizeWarningLimit: 1000 },
  test: {
    root,
    testTimeout: 60_000,
    hookTimeout: 180_000,
    projects: [
      ...testProjects('', '*.test.ts', ['**/*.long.test.ts']),
      ...testProjects('-long', '*.long.test.ts', []),
      { extends: true, test: { name: 'corpus', include: ['test/corpus/**/*.test.ts'] } },
    ],
  },
});
