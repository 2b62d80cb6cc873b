import { once } from 'node:events';
import { createReadStream, createWriteStream, rmSync } from 'node:fs';
import { realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { cannot } from './failure.ts';

const INTERRUPTIONS = ['SIGINT', 'SIGTERM'] as const;

/** Reads at most one byte past the limit, so that the caller can refuse a huge file or an endless pipe at once. */
export async function readUpTo(path: string, limit: number): Promise<Uint8Array> {
  return buffer(createReadStream(path, { end: limit })).catch((error: unknown) => {
    throw cannot(`read ${path}`, error);
  });
}

/**
 * Writes beside the file and then renames, so that a failure leaves what was there. `finalStart` overwrites the
 * first bytes once the rest is known. Devices and pipes are written directly, and do without it.
 */
export async function writeAtomically(
  path: string,
  pieces: Iterable<Uint8Array | string>,
  finalStart?: () => Uint8Array,
): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  const direct = existing !== undefined && !existing.isFile();
  const target = existing && !direct ? await realpath(path) : path;
  const draft = direct ? target : `${target}.${process.pid}.part`;
  const abandon = (signal: NodeJS.Signals): void => {
    if (!direct) rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTIONS) process.once(signal, abandon);
  try {
    const stream = createWriteStream(draft, { mode: existing?.mode, flush: !direct });
    await once(stream, 'open');
    await pipeline(pieces, stream);
    if (!direct && finalStart) await writeFile(draft, finalStart(), { flag: 'r+' });
    if (!direct) await rename(draft, target);
  } catch (error) {
    if (!direct) await rm(draft, { force: true }).catch(() => undefined);
    throw cannot(`write ${path}`, error);
  } finally {
    for (const signal of INTERRUPTIONS) process.off(signal, abandon);
  }
}
