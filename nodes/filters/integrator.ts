import { add, feedback, hasStarted, mul, type Signal, sub, sumSteps } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, audio } from '../definition/inlets.ts';
import { choice } from '../definition/options.ts';

export const integrator = defineNode({
  type: 'integrator',
  title: 'Integrator',
  family: 'filters',
  summary: 'Adds up its input sample by sample, which turns a pulse train into a sawtooth.',
  formula: 'y[n] = in + (1 − leak)·y[n−1]',
  keywords: ['accumulator', 'running sum', 'leaky'],
  example: 'modfm-saw-by-hand',
  options: {
    sum: choice(['exact', 'fast'], 'exact keeps the smallest steps, so a slow ramp never stalls. fast suits audio.'),
  },
  inlets: {
    in: audio({ help: 'Added at each sample. Divide it by samplerate in a formula to sum by the second.' }),
    leak: amount({
      initial: 0.001,
      taper: 'log',
      help: 'The share forgotten at each sample, so it depends on the rate. For a corner at f Hz, use tau*f/samplerate.',
    }),
    start: audio({ help: 'What the sum starts from.' }),
  },
  outlets: ['out'],
  build: ({ in: x, leak, start }, { options }) => {
    const input = add(x, mul(start, sub(1, hasStarted())));
    // In float32, 1 − leak would lose most of a small leak's digits.
    const step = (y: Signal): Signal => sub(input, mul(leak, y));
    return { out: options.sum === 'exact' ? sumSteps(step) : feedback((y) => add(y, step(y))) };
  },
});
