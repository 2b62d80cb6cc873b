import { once } from 'node:events';
import { constants, createReadStream, createWriteStream, rmSync, type Stats } from 'node:fs';
import { access, chmod, chown, copyFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { cannot } from './failure.ts';
import { isStandardOutput, writeStandardOutput } from './standard-output.ts';

const INTERRUPTIONS = ['SIGINT', 'SIGTERM'] as const;
const ANY_WRITER = 0o222;

type Pieces = Iterable<Uint8Array | string>;

/** Reads at most one byte past the limit, so that the caller can refuse a huge file or an endless pipe at once. */
export async function readUpTo(path: string, limit: number): Promise<Uint8Array> {
  return buffer(createReadStream(path, { end: limit })).catch((error: unknown) => {
    throw cannot(`read ${path}`, error);
  });
}

const statOf = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

/** Whether it is standard output, a pipe or a device, where what has been written cannot be taken back. */
export const isStream = async (path: string): Promise<boolean> =>
  isStandardOutput(path) || (await statOf(path))?.isFile() === false;

/** Renaming would replace a file that cannot be written to. */
async function refuseReadOnly(path: string, { mode }: Stats): Promise<void> {
  if ((mode & ANY_WRITER) === 0) throw new Error('it is read-only');
  await access(path, constants.W_OK);
}

/** The file keeps its owner, where that is allowed, its mode, and any other names that it has. */
async function replace(target: string, draft: string, existing?: Stats): Promise<void> {
  if (existing) {
    await chown(draft, existing.uid, existing.gid).catch(() => undefined);
    // Some disks have no modes.
    await chmod(draft, existing.mode).catch(() => undefined);
  }
  await (existing && existing.nlink > 1 ? copyFile : rename)(draft, target);
}

async function writeBeside(path: string, pieces: Pieces, finalStart?: () => Uint8Array): Promise<void> {
  const existing = await statOf(path);
  if (existing) await refuseReadOnly(path, existing);
  const target = existing ? await realpath(path) : path;
  const draft = `${target}.${process.pid}.part`;
  const abandon = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTIONS) process.once(signal, abandon);
  try {
    const stream = createWriteStream(draft, { mode: existing?.mode, flush: true });
    await once(stream, 'open');
    await pipeline(pieces, stream);
    if (finalStart) await writeFile(draft, finalStart(), { flag: 'r+' });
    await replace(target, draft, existing);
  } finally {
    await rm(draft, { force: true }).catch(() => undefined);
    for (const signal of INTERRUPTIONS) process.off(signal, abandon);
  }
}

/**
 * Writes beside the file and then renames, so that a failure leaves what was there. `finalStart` overwrites the
 * first bytes once the rest is known. Streams are written directly, and do without it. `-` is standard output.
 */
export async function writeAtomically(path: string, pieces: Pieces, finalStart?: () => Uint8Array): Promise<void> {
  if (isStandardOutput(path)) return writeStandardOutput(pieces);
  try {
    await ((await isStream(path)) ? pipeline(pieces, createWriteStream(path)) : writeBeside(path, pieces, finalStart));
  } catch (error) {
    throw cannot(`write ${path}`, error);
  }
}
