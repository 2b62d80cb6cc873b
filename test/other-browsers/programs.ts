import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';

/** Starts a program that stays, and names it if it is not installed. */
export async function startProgram(command: string, args: string[], options: SpawnOptions = {}) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'ignore'], ...options });
  await once(child, 'spawn').catch((cause) => {
    throw new Error(`${command} could not be started. .ci/run lists the packages that these tests need.`, { cause });
  });
  const ended = once(child, 'exit');
  return { output: child.stdout, stop: () => (child.kill(), ended) };
}
