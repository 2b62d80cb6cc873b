import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, inject } from 'vitest';

export const commandPath = () => join(inject('product'), 'cli/sideband.mjs');

/** Gives a test file the built command, and an empty folder that it runs in. */
export function useCommand() {
  const folder = mkdtempSync(join(tmpdir(), 'sideband-command-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const pathOf = (name: string) => join(folder, name);
  return {
    folder,
    pathOf,
    sideband: (...args: string[]) =>
      spawnSync(process.execPath, [commandPath(), ...args], { cwd: folder, encoding: 'utf8', timeout: 200_000 }),
    write: (name: string, content: string | Uint8Array) => writeFileSync(pathOf(name), content),
    read: (name: string) => readFileSync(pathOf(name)),
  };
}
