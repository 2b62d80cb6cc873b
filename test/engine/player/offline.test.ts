import { expect, test } from 'vitest';
import { compilePatch } from '../../../patches/build/build.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { patchOf } from '../../support/patches.ts';

test.each(['left', 'right'])('a tail waits through a silence for an echo on the %s', (side) => {
  const patch = patchOf(
    { mic: { type: 'input' }, echo: { type: 'delay', set: { time: 0.75 } }, mute: { type: 'gain', set: { gain: 0 } } },
    `mic.left>echo.in echo.out>out.${side} mute.out>out.${side === 'left' ? 'right' : 'left'}`,
  );
  const rendering = renderPatch(patch, { seconds: 0.01, tail: true, input: [Float32Array.of(1)] });
  expect(rendering[side].indexOf(1)).toBe(36000);
  expect(rendering[side].length).toBeLessThan(48000);
});

test.each([
  ['gate', true],
  ['trigger', true],
  ['velocity', false],
])('a patch that hears a note’s %s ends its notes by itself: %s', (outlet, gated) => {
  expect(compilePatch(patchOf({ note: { type: 'note' } }, `note.${outlet}>out.left`)).program.gated).toBe(gated);
});
