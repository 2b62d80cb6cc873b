import { expect } from 'vitest';
import { renderPatch } from '../../patches/build/render.ts';
import { patchOf } from './patches.ts';

/** What a node makes of given samples at one or two of its inlets. */
export function drive(node: object, inputs: Record<string, ArrayLike<number>>, outlet = 'out', sampleRate = 48000) {
  const cables = Object.keys(inputs).map((inlet, index) => `file.${['left', 'right'][index]}>it.${inlet}`);
  const patch = patchOf({ file: { type: 'input' }, it: node }, `${cables.join(' ')} it.${outlet}>out.left`);
  const input = Object.values(inputs).map((samples) => Float32Array.from(samples));
  const { left, fault } = renderPatch(patch, { seconds: input[0].length / sampleRate, sampleRate, input });
  expect(fault).toBeUndefined();
  return left;
}

/** 257 points from −1 to 1, each exact in float32. */
export const SWEEP = Array.from({ length: 257 }, (_, index) => index / 128 - 1);

/** Within `tolerance`, absolutely up to 1 and relatively above. */
export function expectCurve(samples: Float32Array, inputs: number[], curve: (x: number) => number, tolerance = 3e-6) {
  inputs.forEach((x, index) => {
    const error = Math.abs(samples[index] - curve(x)) / Math.max(1, Math.abs(curve(x)));
    expect(error, `at ${x}`).toBeLessThan(tolerance);
  });
}
