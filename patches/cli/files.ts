import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { realpath, rename, rm, stat } from 'node:fs/promises';
import { rmSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { cannot } from './failure.ts';

const INTERRUPTIONS = ['SIGINT', 'SIGTERM'] as const;

/** Writes beside the file and then renames, so that a failure leaves what was there. Devices and pipes are written directly. */
export async function writeAtomically(path: string, pieces: Iterable<Uint8Array | string>): Promise<void> {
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
    const stream = createWriteStream(draft, { mode: existing?.mode });
    await once(stream, 'open');
    await pipeline(pieces, stream);
    if (!direct) await rename(draft, target);
  } catch (error) {
    if (!direct) await rm(draft, { force: true }).catch(() => undefined);
    throw cannot(`write ${path}`, error);
  } finally {
    for (const signal of INTERRUPTIONS) process.off(signal, abandon);
  }
}
