// Builds the site, the command and the library. Usage: node scripts/build.js [--out DIR] [PART...]
import { execFileSync } from 'node:child_process';
import { appendFileSync, chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'vite';
import { bundledScripts } from './bundled-scripts.js';
import { writeServiceWorker } from './offline-site.js';
import { singleFileEditor } from './single-file-editor.js';

const root = resolve(import.meta.dirname, '..');
const { values, positionals } = parseArgs({ options: { out: { type: 'string' } }, allowPositionals: true });
const out = values.out ? resolve(values.out) : resolve(root, 'dist');
const quiet = { logLevel: 'warn' };
const bare = { ...quiet, root, configFile: false, publicDir: false, plugins: [bundledScripts()] };
const into = (folder) => ({ outDir: resolve(out, folder), emptyOutDir: true, license: { fileName: 'licences.md' } });

const parts = {
  async site() {
    await build({ ...quiet, configFile: resolve(root, 'vite.config.ts'), build: into('site') });
    // Vite lists the licences of scripts only.
    const fontLicence = readFileSync(resolve(root, 'node_modules/@fontsource-variable/inter/LICENSE'), 'utf8');
    appendFileSync(resolve(out, 'site/licences.md'), `\n## Inter (OFL-1.1)\n\n${fontLicence}`);
    const licences = ['LICENSE', resolve(out, 'site/licences.md')].map((file) =>
      readFileSync(resolve(root, file), 'utf8'),
    );
    writeFileSync(resolve(out, 'site/single-file.html'), await singleFileEditor(licences.join('\n')));
    await writeServiceWorker(resolve(out, 'site'), resolve(root, 'editor/app/service-worker.ts'));
  },

  // Everything is bundled, so the installed package has no dependencies.
  async cli() {
    const output = {
      entryFileNames: 'sideband.mjs',
      chunkFileNames: '[name].mjs',
      banner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : ''),
    };
    await build({
      ...bare,
      // The Ogg decoders were written for CommonJS. They are handed their code, so the folder does not matter.
      define: { __dirname: '"."' },
      ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
      build: { ...into('cli'), ssr: 'patches/cli/main.ts', target: 'node20', rolldownOptions: { output } },
    });
    for (const library of ['ogg', 'opus', 'vorbis']) {
      const licence = readFileSync(resolve(root, `node_modules/ogv/dist/COPYING-${library}.txt`), 'utf8');
      appendFileSync(resolve(out, 'cli/licences.md'), `\n## lib${library} (BSD-3-Clause)\n\n${licence}`);
    }
    const command = resolve(out, 'cli/sideband.mjs');
    chmodSync(command, 0o755);
    writeFileSync(resolve(out, 'patch.schema.json'), execFileSync(process.execPath, [command, 'schema']));
  },

  library: () =>
    build({
      ...bare,
      base: './',
      worker: { format: 'es', rolldownOptions: { output: { entryFileNames: 'worklet.js' } } },
      // Bundlers look for this form of `new URL`. In a CommonJS or IIFE bundle it throws, and there is no address.
      experimental: {
        renderBuiltUrl: (file) => ({
          runtime: `(() => { try { return new URL('./${file}', import.meta.url).href; } catch { return ''; } })()`,
        }),
      },
      build: { ...into('library'), minify: false, lib: { entry: 'index.ts', formats: ['es'], fileName: 'index' } },
    }),

  types() {
    const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
    rmSync(resolve(out, 'types'), { recursive: true, force: true });
    const flags = ['--project', resolve(root, 'tsconfig.library.json'), '--outDir', resolve(out, 'types')];
    execFileSync(process.execPath, [compiler, ...flags], { stdio: 'inherit' });
  },
};

for (const part of positionals.length > 0 ? positionals : Object.keys(parts)) await parts[part]();
