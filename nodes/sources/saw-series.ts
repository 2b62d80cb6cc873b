import { add, clamp, constant, cosCycles, mul, type Signal, sinCycles, sub } from '../../engine/signal/index.ts';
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
    // Clenshaw's recurrence: one sine and one cosine serve every harmonic.
    const twiceCosine = mul(2, cosCycles(phase));
    let [sum, before]: Signal[] = [constant(0), constant(0)];
    for (let n = MOST_HARMONICS; n >= 1; n--) {
      const weight = mul(clamp(sub(harmonics, n - 1), 0, 1), 1 / n);
      [sum, before] = [add(sub(weight, before), mul(twiceCosine, sum)), sum];
    }
    return { out: mul(sum, sinCycles(phase)) };
  },
});
