import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compilePatch } from '../../../patches/build/build.ts';
import { exportedControls } from '../../../patches/export/controls.ts';
import { pack, programToText } from '../../../patches/export/pack.ts';
import { openArchive, programFromText, unpack } from '../../../patches/export/standalone/archive.ts';
import { renderProgram } from '../../../engine/player/offline.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { packForWeb } from '../../../patches/export/web-programs.ts';
import { instrumentNames, readInstrument } from '../../../patches/library/instruments.ts';
import { largestDifference } from '../../support/measure.ts';
import { sweep } from '../../support/sweep.ts';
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

test.each(sweep(instrumentNames(), ['spsb-stereo']))(
  'the web export of %s has the samples of its render',
  async (name) => {
    const { description, packed } = packForWeb(readInstrument(name), '', { fixedSwitches: true });
    const { programsFor } = await openArchive(packed, description);
    for (const sampleRate of [48000, 44100]) {
      const take = { seconds: 0.1, sampleRate, notes: [50], input: [Float32Array.of(0.5, -1, 0.25)] };
      const { left } = renderProgram(programsFor(sampleRate)[0], take);
      expect(largestDifference(left, renderPatch(readInstrument(name), take).left)).toBe(0);
    }
  },
);

test('the controls are the panel’s knobs, or without a panel all that are heard', () => {
  const controlsOf = (more = {}) => {
    const patch = patchOf(TONE, 'osc.sin>out.left', more);
    return exportedControls(patch, compilePatch(patch).program.controls.keys());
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
  expect(exportedControls(patch, compilePatch(patch).program.controls.keys()).map(({ label }) => label)).toEqual(
    labels,
  );
});
