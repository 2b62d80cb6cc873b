import { add as plus, mul, sub } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, audio, bipolar } from '../definition/inlets.ts';

export const add = defineNode({
  type: 'add',
  title: 'Add',
  family: 'math',
  summary: 'Adds two signals, or offsets one.',
  formula: 'out = a + b',
  keywords: ['+', 'plus', 'sum', 'offset', 'bias'],
  example: 'spsb-stack-by-hand',
  inlets: { a: bipolar(), b: bipolar() },
  outlets: ['out'],
  build: ({ a, b }) => ({ out: plus(a, b) }),
});

export const subtract = defineNode({
  type: 'subtract',
  title: 'Subtract',
  family: 'math',
  summary: 'Takes one signal from another.',
  formula: 'out = a − b',
  keywords: ['-', 'minus', 'difference'],
  example: 'modfm-saw-by-hand',
  inlets: { a: bipolar(), b: bipolar() },
  outlets: ['out'],
  build: ({ a, b }) => ({ out: sub(a, b) }),
});

export const ringmod = defineNode({
  type: 'ringmod',
  title: 'Ring mod',
  family: 'math',
  summary: 'Multiplies two signals, which gives the sums and differences of their frequencies.',
  formula: 'out = a × b',
  keywords: ['*', 'multiply', 'times', 'heterodyne', 'ring modulator'],
  example: 'modfm-formant-by-hand',
  inlets: { a: bipolar(), b: bipolar() },
  outlets: ['out'],
  build: ({ a, b }) => ({ out: mul(a, b) }),
});

export const gain = defineNode({
  type: 'gain',
  title: 'Gain',
  family: 'math',
  summary: 'Makes a signal louder or softer.',
  formula: 'out = in × gain',
  keywords: ['vca', 'amplifier', 'volume', 'level'],
  example: 'modfm-saw-by-hand',
  inlets: { in: audio(), gain: amount({ initial: 1, max: 2 }) },
  outlets: ['out'],
  build: ({ in: x, gain }) => ({ out: mul(x, gain) }),
});
