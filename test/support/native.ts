// Builds and plays exported C.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { decibels, rms } from './measure.ts';

const HOST = resolve('test/support/native-host.c');
const STRICT = ['-std=c99', '-Wall', '-Wextra', '-Werror'];

export const SANITIZED = {
  compiler: 'clang',
  flags: ['-O0', '-march=native', '-fsanitize=address,undefined', '-fno-sanitize-recover=all'],
};

export const hasCompiler = (command = 'cc') => spawnSync(command, ['--version']).status === 0;

function run(command: string, args: string[], options = {}) {
  const result = spawnSync(command, args, { maxBuffer: 2 ** 30, ...options });
  if (result.status !== 0)
    throw new Error(`${command} ended with ${result.status ?? result.signal}: ${result.error ?? result.stderr}`);
  return result;
}

/** `files` were exported as `synth`. A script's lines are a sample, a verb and its arguments: see native-host.c. */
export function buildNative(files, { compiler = 'cc', flags = ['-O0', '-march=native'], runner = [] } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'sideband-c-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, 'synth.c'), files.source);
  writeFileSync(join(folder, 'synth.h'), files.header);
  run(compiler, [...STRICT, ...flags, '-I.', 'synth.c', HOST, '-lm', '-o', 'host'], { cwd: folder });
  const play = ({ seconds, sampleRate = 48000, block = 100, messages = [], script = [], input = undefined }) => {
    const frames = Math.round(seconds * sampleRate);
    const midi = messages.map(({ time, status, first, second }) => [
      Math.round(time * sampleRate),
      'midi',
      status,
      first,
      second,
    ]);
    const lines = [...script, ...midi].sort((a, b) => a[0] - b[0]).map((line) => line.join(' '));
    if (input) writeFileSync(join(folder, 'input'), input[0]);
    const [command, ...args] = [...runner, './host', sampleRate, frames, block, ...(input ? ['input'] : [])].map(
      String,
    );
    const { stdout, stderr } = run(command, args, { cwd: folder, input: lines.join('\n') });
    const samples = new Float32Array(Uint8Array.from(stdout).buffer);
    return { left: samples.subarray(0, frames), right: samples.subarray(frames), said: String(stderr) };
  };
  return Object.assign(play, { folder });
}

/** In dB below the expected sound. Silence where there should be some, or the reverse, is no match. */
export const errorOf = (samples, expected) => decibels(rms(samples.map((x, n) => x - expected[n])) / rms(expected));
