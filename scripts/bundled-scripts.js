import { build } from 'vite';

const SUFFIX = '?bundled';

/** A file and all that it imports as one minified classic script, which leaves any exports in `var bundled`. */
export async function bundleScript(entry, define = {}) {
  const [{ output }] = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    define,
    build: { write: false, minify: true, lib: { entry, formats: ['iife'], name: 'bundled' } },
  });
  return output[0].code.trim();
}

/** Makes `import text from './file.ts?bundled'` give that script's text, for code that must run outside Sideband. */
export function bundledScripts() {
  return {
    name: 'bundled-scripts',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return undefined;
      return `export default ${JSON.stringify(await bundleScript(id.slice(0, -SUFFIX.length)))};`;
    },
  };
}
