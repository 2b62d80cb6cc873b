import { pipeline } from 'node:stream/promises';
import { cannot, codeOf } from './failure.ts';

export const isStandardOutput = (path: string): boolean => path === '-' || path === '/dev/stdout';

let failure: unknown;

/**
 * Makes an error on standard output fail the command. A reader such as `head` may close the pipe early, which is no
 * failure, but the work goes on so that the status still tells how it went.
 */
export function watchStandardOutput(): void {
  const isFailure = (error: unknown): boolean => Boolean(error) && codeOf(error) !== 'EPIPE';
  process.stdout.on('error', (error) => {
    failure ??= error;
    if (isFailure(error)) process.exit();
  });
  // After `--help` the process ends before the event comes.
  process.on('exit', () => {
    const error = failure ?? process.stdout.errored;
    if (!isFailure(error)) return;
    console.error(`sideband: ${cannot('write to standard output', error).message}`);
    process.exitCode = 1;
  });
}

export async function writeStandardOutput(pieces: Iterable<Uint8Array | string>): Promise<void> {
  await pipeline(pieces, process.stdout, { end: false }).catch((error: unknown) => {
    throw cannot('write to standard output', error);
  });
}
