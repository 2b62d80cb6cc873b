import { clamp, clenshaw, cosCycles, mul, sinCycles, sub } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, cycles } from '../definition/inlets.ts';

const MOST_HARMONICS = 64;

export const sawSeries = defineNode({
  type: 'saw-series',
  title: 'Saw series',
  family: 'sources',
  summary: `A sawtooth added up from its first harmonics, ${MOST_HARMONICS} at most. A fraction fades the last one in.`,
  formula: 'out = Σ sin(2πn·phase)/n, for n from 1 to harmonics',
  keywords: ['additive', 'fourier', 'bandlimited'],
  example: 'pd-mellow',
  inlets: { phase: cycles(), harmonics: amount({ initial: 10, min: 1, max: MOST_HARMONICS }) },
  outlets: ['out'],
  build: ({ phase, harmonics }) => {
    const weights = Array.from({ length: MOST_HARMONICS }, (_, below) =>
      mul(clamp(sub(harmonics, below), 0, 1), 1 / (below + 1)),
    );
    const [sum] = clenshaw(cosCycles(phase), weights);
    return { out: mul(sum, sinCycles(phase)) };
  },
});
