import { add, feedback, hasStarted, mul, sub } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, audio } from '../definition/inlets.ts';

export const integrator = defineNode({
  type: 'integrator',
  title: 'Integrator',
  family: 'filters',
  summary: 'Adds up its input, which turns a pulse train into a sawtooth.',
  formula: 'y[n] = in + (1 − leak)·y[n−1]',
  keywords: ['accumulator', 'running sum', 'leaky'],
  example: 'modfm-saw-by-hand',
  inlets: {
    in: audio(),
    leak: amount({ initial: 0.001, taper: 'log', help: 'The share forgotten at each sample.' }),
    start: audio({ help: 'What the sum starts from.' }),
  },
  outlets: ['out'],
  build: ({ in: x, leak, start }) => {
    const input = add(x, mul(start, sub(1, hasStarted())));
    // In float32, 1 − leak would lose most of a small leak's digits.
    return { out: feedback((y) => add(y, sub(input, mul(leak, y)))) };
  },
});
