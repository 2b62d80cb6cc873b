import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compilePatch } from '../../../patches/build/build.ts';
import { exportedControls } from '../../../patches/export/controls.ts';
import { pack, programToText } from '../../../patches/export/pack.ts';
import { programFromText, unpack } from '../../../patches/export/standalone/archive.ts';
import { patchOf } from '../../support/patches.ts';

const TONE = { osc: { type: 'oscillator', set: { frequency: 300 } }, unheard: { type: 'phasor' } };

test('whatever is packed comes back, be it code, text or noise', async () => {
  const { program } = compilePatch(patchOf(TONE, 'osc.sin>out.left'));
  const noise = fc.sample(fc.uint8Array({ maxLength: 2000, size: 'max' }), { seed: 2, numRuns: 10 });
  const contents = [program.bytes, '', 'голос 声', new Uint8Array(5000).fill(0xff), ...noise, program.bytes];
  const unpacked = (await unpack(pack(contents))).map((file) => Buffer.from(file));
  expect(unpacked).toEqual(contents.map((content) => Buffer.from(content)));
  expect(programFromText(programToText(program), program.bytes)).toEqual(program);
});

test('the controls are the panel’s knobs, or without a panel all that are heard', () => {
  const controlsOf = (more = {}) => {
    const patch = patchOf(TONE, 'osc.sin>out.left', more);
    return exportedControls(patch, compilePatch(patch).program);
  };
  expect(controlsOf().map(({ name }) => name)).toEqual(['osc.frequency', 'osc.phase']);
  expect(controlsOf({ panel: [{ kind: 'knob', label: 'Pitch', target: 'osc.frequency', max: 900 }] })).toMatchObject([
    { name: 'osc.frequency', label: 'Pitch', value: 300, max: 900, unit: 'Hz' },
  ]);
});

test.each([
  ['Pitch and offset', ['Pitch', 'Offset']],
  ['Pad', ['Frequency', 'Phase']],
])('the two sliders of a pad labelled %j are told apart', (label, labels) => {
  const patch = patchOf(TONE, 'osc.sin>out.left', {
    panel: [{ kind: 'xy', label, x: 'osc.frequency', y: 'osc.phase' }],
  });
  expect(exportedControls(patch, compilePatch(patch).program).map(({ label }) => label)).toEqual(labels);
});
