import { expect, test } from 'vitest';
import { renderPatch } from '../../../patches/build/render.ts';
import { largestDifference } from '../../support/measure.ts';
import { oracle, patchOf } from '../../support/patches.ts';

test.each([8000, 16000, 24000])(
  'noise at %i Hz, where a choice between integers folds away, is the interpreter’s',
  (sampleRate) => {
    const patch = patchOf({ hiss: { type: 'noise' } }, 'hiss.out>out.left');
    const { left } = renderPatch(patch, { seconds: 100 / sampleRate, sampleRate });
    expect(largestDifference(left, oracle(patch, 100, sampleRate))).toBeLessThan(1e-7);
  },
);
