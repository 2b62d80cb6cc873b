import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { bundleScript } from './bundled-scripts.js';

/** Too large to fetch for every visitor. The service worker keeps it once it has been asked for. */
const ON_DEMAND = /cmu-pronouncing-dictionary/;

/** Writes the service worker, with a list of the built files. Any change to the site changes its text. */
export async function writeServiceWorker(dir, entry) {
  const files = readdirSync(dir, { recursive: true }).filter((file) => statSync(join(dir, file)).isFile());
  const hash = createHash('sha256');
  for (const file of files.sort()) hash.update(readFileSync(join(dir, file)));
  const define = {
    SITE_FILES: JSON.stringify(files.filter((file) => !ON_DEMAND.test(file)).map((file) => file.replaceAll(sep, '/'))),
    SITE_VERSION: JSON.stringify(hash.digest('hex').slice(0, 16)),
  };
  writeFileSync(join(dir, 'service-worker.js'), await bundleScript(entry, define));
}
