import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BLOCK } from '../../../engine/program/limits.ts';
import { optional, remark } from '../report.ts';
import { RATE } from '../workloads.ts';
import { csoundOrchestra, type CsoundWorkload } from './csound-programs.ts';
import { type Recipe } from './recipe.ts';

const UNTIMED_BLOCKS = 8;
/** Csound reads its own clock between two blocks, which leaves out its start-up. */
const STOPWATCH = `
  instr 3
    itime rtclock
    prints "clock %.9f\\n", itime
  endin`;

const secondsOf = (blocks: number) => (blocks * BLOCK) / RATE;

function csound(args: string[], cwd?: string) {
  const { error, status, stdout, stderr } = spawnSync('csound', args, { cwd, encoding: 'utf8' });
  if (error || status !== 0) throw error ?? new Error(`Csound failed:\n${stderr}`);
  return stdout + stderr;
}

function perform(workload: CsoundWorkload, recipe: Recipe, blocks: number, isRecorded: boolean) {
  const folder = mkdtempSync(join(tmpdir(), 'sideband-csound-'));
  const length = secondsOf(UNTIMED_BLOCKS + blocks + 1);
  const score = [
    `i 1 0 ${length}`,
    ...recipe.frequencies.map((hertz) => `i 2 0 ${length} ${hertz}`),
    ...[UNTIMED_BLOCKS, UNTIMED_BLOCKS + blocks].map((block) => `i 3 ${secondsOf(block)} 0`),
  ];
  try {
    writeFileSync(join(folder, 'bench.orc'), `${csoundOrchestra(workload, recipe)}${STOPWATCH}\n`);
    writeFileSync(join(folder, 'bench.sco'), `${score.join('\n')}\n`);
    const output = isRecorded ? ['-h', '-f', '-o', 'out.raw'] : ['-n'];
    const log = csound(['-d', '-m0', ...output, 'bench.orc', 'bench.sco'], folder);
    const clocks = [...log.matchAll(/clock ([\d.]+)/g)].map(([, seconds]) => Number(seconds));
    if (clocks.length !== 2) throw new Error(`Csound did not report its times:\n${log}`);
    const bytes = isRecorded ? Uint8Array.from(readFileSync(join(folder, 'out.raw'))) : new Uint8Array();
    return { milliseconds: 1000 * (clocks[1] - clocks[0]), samples: new Float32Array(bytes.buffer) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function open() {
  remark(`${/Csound version.*?\)/.exec(csound(['--version']))?.[0]}, native.`);
  const workload = (name: CsoundWorkload, recipe: Recipe) => ({
    run: (blocks: number) => perform(name, recipe, blocks, false).milliseconds,
    record: (blocks: number) => perform(name, recipe, blocks, true).samples.subarray(0, blocks * BLOCK),
  });
  return { workload, variants: ['interpolated', 'fast'] as const };
}

let opened;
export const openCsound = () => (opened ??= optional('Csound', open));
