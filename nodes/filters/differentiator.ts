import { previous, sub } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { audio } from '../definition/inlets.ts';

export const differentiator = defineNode({
  type: 'differentiator',
  title: 'Differentiator',
  family: 'filters',
  summary: 'The change from one sample to the next, which undoes an integrator. It is smaller at a higher sample rate.',
  formula: 'y[n] = in[n] − in[n−1]',
  keywords: ['difference', 'delta', 'slope'],
  example: 'dpw-unison',
  inlets: { in: audio() },
  outlets: ['out'],
  build: ({ in: x }) => ({ out: sub(x, previous(x)) }),
});
