import { expect, test } from 'vitest';
import { compile, resolve } from '../../../engine/compile/compile.ts';
import * as ops from '../../../engine/signal/index.ts';

const { add, mul } = ops;
const productPlus = (x) => add(mul(x, ops.audioInput(0)), ops.audioInput(1));

function isFused(signal) {
  const { circuit } = resolve(new Map([['left', signal]]));
  const { together } = compile(circuit, { lanes: 4, ramps: false, fusesSafely: true }).still;
  return together.sections.some(({ components }) => components.flat().some(({ op }) => op === 'mulAdd'));
}

function delayedBy(samples) {
  const line = ops.delayLine(100);
  line.write(ops.audioInput(0));
  return line.tap(samples);
}

test.each([
  ['is only heard', true, () => productPlus(ops.audioInput(1))],
  ['is in a linear loop', true, () => ops.feedback(productPlus)],
  ['is in a loop that may be chaotic', false, () => ops.feedback((y) => productPlus(mul(y, y)))],
  ['sets a frequency', false, () => ops.accumulatePhase(productPlus(ops.audioInput(1)), 48000)],
  ['is rounded down', false, () => ops.floor(productPlus(ops.audioInput(1)))],
  ['is compared', false, () => ops.select(ops.less(productPlus(ops.audioInput(1)), 0), 1, 2)],
  ['sets a delay', false, () => delayedBy(productPlus(ops.audioInput(1)))],
])('a sum of a product that %s is fused: %s', (_, expected, signalOf) => {
  expect(isFused(signalOf())).toBe(expected);
});
