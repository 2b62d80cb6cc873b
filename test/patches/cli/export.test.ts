import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readWav } from '../../../engine/media/wav-reader.ts';
import { useCommand } from '../../support/command.ts';
import { largestDifference, peak } from '../../support/measure.ts';
import { patchText } from '../../support/patches.ts';

const { sideband, write, read, pathOf } = useCommand();
const nodes = { it: { type: 'sample', set: { trigger: 1 } }, out: { type: 'output' } };

test('--sound puts a file into a node, which a link then carries', () => {
  write('sampler.json', patchText(nodes, 'it.left>out.left'));
  sideband('render', 'pd-chip', '--seconds', '0.01', '-o', 'dry.wav');
  sideband(
    'render',
    sideband('link', 'sampler.json', '--sound', 'it=dry.wav').stdout,
    '--seconds',
    '0.01',
    '-o',
    'wet.wav',
  );
  const [[dry], [wet]] = ['dry.wav', 'wet.wav'].map((name) => readWav(read(name)).channels);
  expect([peak(dry) > 0, largestDifference(wet, dry)]).toEqual([true, 0]);
  expect(sideband('link', 'sampler.json', '--sound', 'out=dry.wav').stderr).toContain(
    'only sample and wavetable take a sound',
  );
});

test('C comes with its header, and a plug-in replaces no other folder', () => {
  sideband('export', 'sampler.json', '-o', 'my synth.c');
  expect(read('my synth.h').toString()).toContain('my_synth_new(double');
  sideband('export', 'sampler.json', '--project', '-o', 'work.lv2');
  expect(sideband('export', 'sampler.json', '-o', 'work.lv2').stderr).toContain('something other than a plug-in');
  expect(readdirSync(pathOf('work.lv2'))).toContain('Makefile');
});
