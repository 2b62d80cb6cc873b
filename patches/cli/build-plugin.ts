// Builds a plug-in for this computer, from the same project that `--project` writes.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cp, mkdtemp, readdir, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, extname, join, parse, resolve } from 'node:path';
import { PLUGIN_FOLDERS, type PluginFormat, type System } from '../export/plugin/folders.ts';
import { type Folder } from '../export/folder.ts';
import { cannot } from './failure.ts';
import { writeFolder } from './folders.ts';

const SYSTEM: System = process.platform === 'darwin' ? 'macOS' : process.platform === 'win32' ? 'Windows' : 'Linux';
const USUAL_FRAMEWORKS = ['/usr/share/dpf', '/usr/local/share/dpf'];
const TOOLS_FROM: Record<System, string> = {
  Linux: 'On Debian or Ubuntu, run: sudo apt install make g++',
  macOS: 'Run: xcode-select --install',
  Windows: 'Install MSYS2, and in its UCRT64 shell run: pacman -S make mingw-w64-ucrt-x86_64-gcc',
};
const OTHERWISE = 'Or export with --project, and let GitHub build it.';

function refuseMissingTools(): void {
  const { CC = 'cc', CXX = 'g++' } = process.env;
  const missing = ['make', CC, CXX].filter((tool) => spawnSync(tool.split(' ')[0], ['--version']).status !== 0);
  if (missing.length === 0) return;
  throw new Error(
    `Building a plug-in needs make and a C and C++ compiler, and ${missing.join(' and ')} cannot be run. ${TOOLS_FROM[SYSTEM]}\n${OTHERWISE}`,
  );
}

function findFramework(): string {
  const { DPF } = process.env;
  const found = (DPF ? [DPF] : USUAL_FRAMEWORKS).find((folder) =>
    existsSync(join(folder, 'distrho/DistrhoPlugin.hpp')),
  );
  if (found) return resolve(found);
  throw new Error(
    `Building a plug-in needs the DISTRHO Plugin Framework, which is not ${DPF ? `in ${DPF}` : 'installed'}. On Debian or Ubuntu, run: sudo apt install dpf-source\nElsewhere, clone https://github.com/DISTRHO/DPF and set the variable DPF to its folder. ${OTHERWISE}`,
  );
}

/** Except on macOS, a host looks in a VST3 bundle for a library of the bundle's own name. */
async function nameLibrary(bundle: string, name: string): Promise<void> {
  const [processor] = await readdir(join(bundle, 'Contents'));
  const folder = join(bundle, 'Contents', processor);
  const [library] = await readdir(folder);
  await rename(join(folder, library), join(folder, name + extname(library)));
}

/** Nothing is written into the old one, which a host may have loaded. */
async function putInPlace(built: string, output: string): Promise<void> {
  const draft = `${output}.${process.pid}.part`;
  try {
    await cp(built, draft, { recursive: true });
    await rm(output, { recursive: true, force: true });
    await rename(draft, output);
  } catch (error) {
    await rm(draft, { recursive: true, force: true }).catch(() => undefined);
    throw cannot(`write ${output}`, error);
  }
}

async function refuseToReplace(output: string): Promise<void> {
  if (!existsSync(dirname(output))) throw new Error(`Cannot write ${output}: there is no folder ${dirname(output)}.`);
  const held = await readdir(output).catch((): string[] => []);
  if (held.length === 0 || held.includes('Contents') || held.includes('manifest.ttl')) return;
  throw new Error(`Cannot write ${output}: it is a folder that holds something other than a plug-in.`);
}

export async function buildPlugin(project: () => Folder, format: PluginFormat, path: string): Promise<void> {
  const output = join(dirname(path), basename(path));
  await refuseToReplace(output);
  refuseMissingTools();
  const [framework, files] = [findFramework(), project()];
  const folder = await mkdtemp(join(tmpdir(), 'sideband-'));
  try {
    await writeFolder(folder, files);
    const env = { PROCESSOR: process.arch === 'x64' ? '-march=native' : '', ...process.env, DPF: framework };
    const { status, stderr } = spawnSync('make', [format], { cwd: folder, env, encoding: 'utf8', maxBuffer: 2 ** 28 });
    if (status !== 0) throw new Error(`The compiler failed:\n${stderr.trim().split('\n').slice(-20).join('\n')}`);
    const built = join(folder, 'bin', ...(await readdir(join(folder, 'bin'))));
    if (format === 'vst3' && SYSTEM !== 'macOS') await nameLibrary(built, parse(output).name);
    await putInPlace(built, output);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
  console.error(`Built ${output}. Put it in ${PLUGIN_FOLDERS[SYSTEM][format]}, and have your DAW scan for plug-ins.`);
}
