import { add, feedback, mul, sub } from '../../engine/signal/index.ts';
import { defineNode } from '../define.ts';
import { amount, audio } from '../inlets.ts';

export const integrator = defineNode({
  type: 'integrator',
  title: 'Integrator',
  family: 'filters',
  summary: 'Adds up its input, which turns a pulse train into a sawtooth.',
  formula: 'y[n] = in + (1 − leak)·y[n−1]',
  keywords: ['accumulator', 'running sum', 'leaky'],
  example: 'modfm-saw-by-hand',
  inlets: { in: audio(), leak: amount({ initial: 0.001, taper: 'log', help: 'The share forgotten at each sample.' }) },
  outlets: ['out'],
  // In float32, 1 − leak would lose most of a small leak's digits.
  build: ({ in: x, leak }) => ({ out: feedback((y) => add(y, sub(x, mul(leak, y)))) }),
});
