import vue from '@vitejs/plugin-vue';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { deflateSync } from 'node:zlib';
import { build } from 'vite';
import { bundledScripts, bundleScript } from './bundled-scripts.js';

const editor = resolve(import.meta.dirname, '../editor');
const WORKER = /\?(worker&url|chunk)$/;

/** A file has no neighbours to fetch, so each worker's and worklet's address holds its whole script. */
const inlineWorkers = {
  name: 'inline-workers',
  enforce: 'pre',
  async load(id) {
    if (!WORKER.test(id)) return undefined;
    const script = JSON.stringify(await bundleScript(id.replace(WORKER, '')));
    return `export default 'data:text/javascript,' + encodeURIComponent(${script});`;
  },
  // Vite would otherwise put a worker of its own in that text's place.
  resolveId: {
    filter: { id: WORKER },
    handler: (id, importer) => resolve(importer, '..', id.replace(WORKER, '?chunk')),
  },
};

/** It would be most of the file. A patch has its own words' phonemes, and new ones are sounded out. */
const withoutDictionary = {
  name: 'without-dictionary',
  enforce: 'pre',
  load: { filter: { id: /cmu-pronouncing-dictionary/ }, handler: () => 'export const dictionary = undefined;' },
};

/** The whole editor as one HTML file, with an empty place for `patches/export/editor-file.ts` to put a patch in. */
export async function singleFileEditor(licences) {
  const icon = resolve(editor, 'public/icon.svg');
  const [{ output }] = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    root: editor,
    plugins: [vue(), bundledScripts(), inlineWorkers, withoutDictionary],
    resolve: { alias: { '/icon.svg': icon } },
    define: { 'process.env.NODE_ENV': '"production"', 'import.meta.url': 'location.href' },
    build: { write: false, minify: true, lib: { entry: 'main.ts', formats: ['iife'], name: 'sideband' } },
  });
  const style = output.find(({ fileName }) => fileName.endsWith('.css')).source;
  const packed = [output[0].code, style].map((text) => deflateSync(text).toString('base64'));
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="dark light">
<link rel="icon" href="data:image/svg+xml;base64,${readFileSync(icon, 'base64')}">
<title>Sideband</title>
<script type="application/json" id="sideband-patch"></script>
<div id="app"></div>
<noscript>Sideband needs JavaScript.</noscript>
<script type="text/plain" id="licences">
${licences.replaceAll('<', '‹')}</script>
<script type="module">
${await bundleScript(resolve(editor, 'app/single-file-loader.ts'))}
bundled.start(${JSON.stringify(packed)});
</script>
</html>
`;
}
