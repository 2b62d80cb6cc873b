// Installs the dependencies if they are missing or differ from the lockfile, so that a fresh clone needs no first step.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const readJson = (path) => (existsSync(inProject(path)) ? JSON.parse(readFileSync(inProject(path), 'utf8')) : {});

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19) || major === 21 || (major === 22 && minor < 12)) {
  console.error(`Building Sideband needs Node 20.19, or 22.12 or later. This is ${process.version}.`);
  process.exit(1);
}

const locked = readJson('package-lock.json').packages ?? {};
const isInstalled = (name) => {
  const { version } = readJson(`node_modules/${name}/package.json`);
  return version !== undefined && version === (locked[`node_modules/${name}`]?.version ?? version);
};

if (!Object.keys(readJson('package.json').devDependencies).every(isInstalled)) {
  // `npm install -g` hands its settings down, but these belong in the project.
  const local = '--global=false --location=project';
  // Standard output stays clean for `npm pack`, which prints the archive's name there.
  execSync(`npm ci --include=dev --ignore-scripts ${local}`, { cwd: inProject(''), stdio: ['ignore', 2, 2] });
}

// To install globally from a git URL, npm builds a temporary clone, and by mistake links that into the global folder.
// It would then unpack the package through the link, and delete the clone.
const isGlobal = process.env.npm_config_global === 'true' || process.env.npm_config_location === 'global';
if (isGlobal && /[\\/]tmp[\\/]git-clone/.test(inProject(''))) {
  const installed = join(execSync('npm root --global', { encoding: 'utf8' }).trim(), readJson('package.json').name);
  if (existsSync(installed) && realpathSync(installed) === realpathSync(inProject(''))) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
}
