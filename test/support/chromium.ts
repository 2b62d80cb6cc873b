import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

const SETTING = 'SIDEBAND_CHROMIUM';
/** The headless shell opens a page for a third of the whole browser's work. */
const COMMANDS = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];
/** The last release of this package that runs on Node 20. It holds a whole Chromium for Linux on x64. */
const PACKAGED = '@sparticuz/chromium@147.0.0';
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findInstalled() {
  const named = process.env[SETTING];
  if (named && !existsSync(named)) throw new Error(`${SETTING} names ${named}, which does not exist.`);
  const onPath = COMMANDS.flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  );
  return named || [...onPath, ...USUAL_PLACES, chromium.executablePath()].find((path) => existsSync(path));
}

async function obtain() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    execFileSync(process.execPath, ['node_modules/playwright-core/cli.js', 'install', 'chromium'], {
      stdio: 'inherit',
    });
    return { executablePath: chromium.executablePath() };
  }
  const folder = resolve('.cache/chromium');
  const home = join(folder, 'node_modules/@sparticuz/chromium');
  if (!existsSync(home)) {
    mkdirSync(folder, { recursive: true });
    execSync(`npm install --prefix . --no-save ${PACKAGED}`, { cwd: folder, stdio: 'inherit' });
  }
  const load = (file: string) => import(/* @vite-ignore */ pathToFileURL(join(home, 'build/esm', file)).href);
  const [packaged, { inflate }] = await Promise.all([load('index.js'), load('lambdafs.js')]);
  // The package also carries the few system libraries that a bare Linux lacks.
  const libraries = join(await inflate(join(home, 'bin/al2023.tar.br')), 'lib');
  return {
    executablePath: await packaged.default.executablePath(),
    env: { ...process.env, LD_LIBRARY_PATH: libraries },
  };
}

/** Starts the Chromium that `SIDEBAND_CHROMIUM` names, or an installed one, or else one fetched for the purpose. */
export async function launchChromium(args: string[] = []) {
  const executablePath = findInstalled();
  return chromium.launch({ ...(executablePath ? { executablePath } : await obtain()), args: [...QUIET, ...args] });
}
