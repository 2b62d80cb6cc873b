// A sound device of the tests' own, and a way to hear what reaches it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { startProgram } from './programs.ts';

export const DEVICE_RATE = 48000;
const FRAMES = 16384;

/** `env` makes a program play through it, and keep its files in the folder. */
export async function startSpeakers(folder: string) {
  const socket = join(folder, 'pulse');
  const env = { ...process.env, HOME: folder, XDG_RUNTIME_DIR: folder, PULSE_SERVER: `unix:${socket}` };
  const modules = [
    `module-null-sink sink_name=speakers format=float32le rate=${DEVICE_RATE} norewinds=1`,
    `module-native-protocol-unix socket=${socket} auth-anonymous=1`,
  ];
  const flags = ['-n', '--daemonize=no', '--exit-idle-time=-1', ...modules.map((module) => `--load=${module}`)];
  const { stop } = await startProgram('pulseaudio', flags, {
    env: { ...env, XDG_RUNTIME_DIR: join(folder, 'server') },
  });
  await vi.waitUntil(() => existsSync(socket), 20_000);

  /** The next third of a second on the left. */
  async function hear() {
    const format = ['--format=float32le', `--rate=${DEVICE_RATE}`, '--channels=2', '--latency-msec=50'];
    const recorder = await startProgram('parec', ['--device=speakers.monitor', ...format], { env });
    let bytes = Buffer.alloc(0);
    for await (const chunk of recorder.output) {
      bytes = Buffer.concat([bytes, chunk]);
      if (bytes.length >= 8 * FRAMES) break;
    }
    await recorder.stop();
    return Float32Array.from({ length: FRAMES }, (_, frame) => bytes.readFloatLE(8 * frame));
  }
  return { env, hear, stop };
}
