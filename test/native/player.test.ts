import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compilePatch } from '../../patches/build/build.ts';
import { renderPatch } from '../../patches/build/render.ts';
import { exportC } from '../../patches/export/c.ts';
import { readInstrument } from '../../patches/library/instruments.ts';
import { applyPreset } from '../../patches/panel/presets.ts';
import { Status } from '../../engine/midi/messages.ts';
import { Player } from '../../engine/player/player.ts';
import { WORKLOADS } from '../bench/workloads.ts';
import { largestDifference, largestStep, peak } from '../support/measure.ts';
import { noteReporter, switchable } from '../support/native-patches.ts';
import { buildNative, errorOf, SANITIZED } from '../support/native.ts';
import { patchOf } from '../support/patches.ts';
import { performances } from '../support/performances.ts';

const BUILDS = {
  sanitized: SANITIZED,
  SSE2: { flags: ['-O3'] },
  AVX2: { flags: ['-O3', '-mavx2', '-mfma'] },
  '16 lanes, emulated': {
    flags: ['-O0', '-D__AVX512F__', '-D__FMA__', '-Wno-psabi', `-I${resolve('test/support/avx512')}`],
  },
  'GCC with fast math': { flags: ['-O3', '-march=native', '-ffast-math'] },
  'Clang with fast math': { compiler: 'clang', flags: ['-O3', '-march=native', '-ffast-math'] },
  aarch64: { compiler: 'aarch64-linux-gnu-gcc', flags: ['-O3', '-static'], runner: ['qemu-aarch64'] },
};
const VOICINGS = [{ voices: 3 }, { voices: 20 }, { mode: 'mono' }, { mode: 'legato' }];

const exported = (patch, settings = SANITIZED) => buildNative(exportC(patch, 'synth'), settings);

function expectSame(played, expected, about = '') {
  for (const side of ['left', 'right']) expect(errorOf(played[side], expected[side]), about).toBeLessThan(-100);
}

describe.each(Object.keys(BUILDS))('%s', (build) => {
  test.each(build === 'sanitized' ? VOICINGS : VOICINGS.slice(1, 2))(
    'plays any performance as a render does: %o',
    (voicing) => {
      const patch = noteReporter(voicing);
      const play = exported(patch, BUILDS[build]);
      performances(build === 'sanitized' ? 40 : 4).forEach((messages, number) => {
        const take = { seconds: 1, messages, block: [1, 64, 100, 4096][number % 4] };
        expectSame(play(take), renderPatch(patch, take), `performance ${number}`);
      });
    },
  );

  test.skipIf(build === 'sanitized')('plays a library instrument at the ends of the range of rates', () => {
    const patch = readInstrument('dsf-harp');
    const play = exported(patch, BUILDS[build]);
    for (const sampleRate of [22050, 48000, 192000]) {
      const take = { seconds: 0.6, sampleRate, messages: performances(1, { gestures: 30 })[0] };
      const [played, expected] = [play(take), renderPatch(patch, take)];
      expect(errorOf(played.left, expected.left), `${sampleRate} Hz`).toBeLessThan(-80);
    }
  });
});

function inBlocksOfSeveralSizes(patch, settings) {
  const play = exported(patch, settings);
  return [1, 7, 128, 5000].map((block) => play({ seconds: 1, messages: performances(1)[0], block }));
}

test.each([
  ['the player', noteReporter()],
  ['formants', WORKLOADS.modfm.patch('rest', 8)],
])('for %s, the size of blocks changes no sample with SIDEBAND_EXACT, and under −100 dB without', (_, patch) => {
  const [exact, ...others] = inBlocksOfSeveralSizes(patch, { flags: ['-O0', '-march=native', '-DSIDEBAND_EXACT'] });
  for (const other of others)
    for (const side of ['left', 'right']) expect(largestDifference(other[side], exact[side])).toBe(0);
  for (const other of inBlocksOfSeveralSizes(patch, SANITIZED)) expectSame(other, exact);
});

test('a rate out of range gives no instrument', () => {
  const play = exported(switchable());
  for (const sampleRate of [22049, 192001, 0, NaN])
    expect(() => play({ seconds: 0, sampleRate })).toThrow('ended with 3');
});

test('a switch crossfades as an edit does, and a preset moves both it and the knob', () => {
  const patch = switchable();
  const preset = applyPreset(patch, patch.presets.get('Quiet'));
  const play = exported(patch);
  const player = new Player(48000);
  const expected = new Float32Array(4800);
  player.load(compilePatch(patch).program);
  player.render([expected.subarray(0, 1030)]);
  player.load(compilePatch(preset).program);
  player.render([expected.subarray(1030)]);

  const { left } = play({ seconds: 0.1, script: [[1030, 'preset', 0]] });
  expect(errorOf(left, expected)).toBeLessThan(-100);
  expect(largestStep(left)).toBeLessThan((0.5 * 2 * Math.PI * 100) / 48000 + 1e-3);
  expectSame(play({ seconds: 0.1, script: [[0, 'preset', 0]] }), renderPatch(preset, { seconds: 0.1 }));
  expect(play({ seconds: 0.01, script: [[5, 'set', 'level.nothing', 1]] }).said).toBe('no control level.nothing\n');
});

test('a blow-up is silenced and reported, and the sound returns', () => {
  const patch = patchOf(
    { tone: { type: 'oscillator' }, loop: { type: 'gain', set: { gain: 0.5 } }, echo: { type: 'delay' } },
    'tone.cos>loop.in loop.out>loop.in loop.out>echo.in echo.out>out.left loop.out>out.right',
  );
  const script = [
    [4800, 'set', 'loop.gain', 3],
    [9600, 'set', 'loop.gain', 0.5],
  ];
  const { left, right, said } = exported(patch)({ seconds: 2, script });
  expect([said, left.every(Number.isFinite), right.every(Number.isFinite)]).toEqual(['fault\n', true, true]);
  expect(errorOf(right.subarray(-4800), renderPatch(patch, { seconds: 2 }).right.subarray(-4800))).toBeLessThan(-100);
});

test('sounds and the transport play as in a render, through a start, a stop and a change of tempo', () => {
  const patch = readInstrument('sample-in-time');
  const script = [
    [20000, 'transport', 150, 0, 0],
    [30000, 'transport', 150, 1, 0],
    [50000, 'transport', 150, 1, 20000 / 19200],
    [60000, 'transport', 150, 1, 6.25],
  ];
  const messages = [
    [20000, Status.tempo, 150],
    [20000, Status.stop, 0],
    [30000, Status.start, 0],
    [60000, Status.start, 0],
    [60000, Status.locate, 6.25],
  ].map(([sample, status, first]) => ({ time: sample / 48000, status, first, second: 0 }));
  expectSame(exported(patch)({ seconds: 1.6, script }), renderPatch(patch, { seconds: 1.6, messages }));
});

test('reset ends notes and echoes at once', () => {
  const messages = [{ time: 0, status: 0x90, first: 60, second: 100 }];
  const { right } = exported(noteReporter())({ seconds: 0.1, messages, script: [[2400, 'reset']] });
  expect([peak(right.subarray(0, 2400)) > 0.5, peak(right.subarray(2400))]).toEqual([true, 0]);
});

test('the object has no writable data, and calls nothing but memory and mathematics', () => {
  const { folder } = exported(noteReporter(), {
    flags: ['-O3', '-march=native', '-fno-pic', '-no-pie', '-save-temps'],
  });
  const symbols = spawnSync('nm', ['host-synth.o'], { cwd: folder, encoding: 'utf8' }).stdout;
  const ofKind = (kinds) => [...symbols.matchAll(new RegExp(` [${kinds}] (\\S+)`, 'g'))].map((match) => match[1]);
  expect(ofKind('T')).toContain('synth_process');
  expect(ofKind('bBdDC')).toEqual([]);
  const allowed =
    /^(malloc|free|mem(set|cpy|move)|strcmp|pow|exp2|log2|sin|cos|sincos|tanh|sqrt|floor|round|nearbyint|fm(in|ax|od))$/;
  expect(ofKind('U').filter((name) => !allowed.test(name))).toEqual([]);
});

test('users’ text stays text', () => {
  const text = '*/ "\\ ??/\n#error é😀 `k` patch_new %s';
  const patch = switchable({
    name: text,
    panel: [{ kind: 'knob', label: text, target: 'level.gain' }],
    presets: { [text]: { 'level.gain': 1 } },
  });
  const { said } = exported(patch)({ seconds: 0.01, script: [[0, 'names']] });
  expect(said).toBe(`${patch.panel[0].label}\n${[...patch.presets.keys()][0]}\n`);
  expect(said).toContain('*/ "\\ ??/');
});
