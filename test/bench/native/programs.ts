// Sideband's C and Faust's C++, built for this processor. Programs are kept in .cache by what they were built from.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { BLOCK } from '../../../engine/program/limits.ts';
import { exportC } from '../../../patches/export/c.ts';
import { faustProgram } from '../peers/faust-programs.ts';
import { movesEverySample, type Recipe } from '../peers/recipe.ts';
import { optional, remark } from '../report.ts';
import { RATE, SWEEP, VIBRATO } from '../workloads.ts';

const HERE = resolve('test/bench/native');
const FAUST_MODES = ['', '-vec', '-vec -fun'];
const FAUST_FLAGS = `-O3 -ffast-math -march=native ${process.arch === 'x64' ? '-mprefer-vector-width=512' : ''}`;
const VOICES_A_PROGRAM = [1, 4];

function run(command: string, args: string[], cwd?: string) {
  const result = spawnSync(command, args, { cwd });
  if (result.error || result.status !== 0) throw result.error ?? new Error(`${command} failed:\n${result.stderr}`);
  return result;
}

const defined = (values: object) =>
  Object.entries({ BLOCK, RATE, ...values })
    .map(([name, value]) => `-D${name}=${value}`)
    .join(' ');

function build(files: Record<string, string>, driver: string, command: string) {
  const all = {
    ...files,
    ...Object.fromEntries([driver, 'stopwatch.h'].map((name) => [name, readFileSync(join(HERE, name), 'utf8')])),
  };
  const folder = resolve(
    '.cache/native',
    createHash('sha1')
      .update(JSON.stringify([all, command]))
      .digest('hex'),
  );
  const program = join(folder, 'a.out');
  if (!existsSync(program)) {
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of Object.entries(all)) writeFileSync(join(folder, name), text);
    run('sh', ['-c', command], folder);
  }
  return {
    run: (blocks: number) => Number(String(run(program, [String(blocks)]).stderr)),
    record: (blocks: number) =>
      new Float32Array(Uint8Array.from(run(program, [String(blocks), 'write']).stdout).buffer),
  };
}

export function sidebandProgram(patch, notes: number[], flags = '-march=native') {
  const { source, header } = exportC(patch, 'synth', { fixedSwitches: true });
  const command = `${process.env.CC ?? 'cc'} -O3 ${flags} ${defined({ NOTES: notes })} synth.c sideband.c -lm`;
  return build({ 'synth.c': source, 'synth.h': header }, 'sideband.c', command);
}

function faustPrograms(name: Parameters<typeof faustProgram>[0], recipe: Recipe) {
  const { frequencies, motion } = recipe;
  return VOICES_A_PROGRAM.filter((size) => size <= frequencies.length).flatMap((size) => {
    const source = faustProgram(name, { ...recipe, frequencies: frequencies.slice(0, size) });
    const settings = defined({
      VOICES: size,
      FREQUENCIES: frequencies,
      MOVES_SLIDERS: Number(motion === 'moving' && !movesEverySample(name, recipe)),
      VIBRATO_DEPTH: VIBRATO.depth,
      VIBRATO_HERTZ: VIBRATO.hertz,
      SWEEP_HERTZ: SWEEP.hertz,
    });
    // Phases wrap round, which C++ promises of signed integers only with -fwrapv.
    const compile = `c++ ${FAUST_FLAGS} -fwrapv ${settings} faust.cpp`;
    return FAUST_MODES.map((mode) =>
      build({ 'program.dsp': source }, 'faust.cpp', `faust ${mode} program.dsp -o program.h && ${compile}`),
    );
  });
}

export const openCompiler = () =>
  optional('A C compiler', () => (remark(String(run('cc', ['--version']).stdout).split('\n')[0]), true));

export const openNativeFaust = () =>
  optional('Native Faust', () => {
    remark(`${String(run('faust', ['--version']).stdout).split('\n')[0]}, native, with ${FAUST_FLAGS}.`);
    return { programs: faustPrograms, variants: ['exact', 'interpolated', 'fast'] as const };
  });
