import { add, div, mul, type Signal, sqrt, square, sub } from '../../engine/signal/index.ts';
import { gainOf } from '../definition/decibels.ts';
import { defineNode } from '../definition/define.ts';
import { amount, audio, hertz } from '../definition/inlets.ts';
import { choice } from '../definition/options.ts';
import { dampingOf, twoPoles, warped } from './tuned.ts';

/** `a` is the root of the gain. A cut is the exact inverse of the same boost. */
const SHAPES = {
  bell(x, g, damping, a) {
    const narrowed = div(damping, a);
    return add(x, mul(twoPoles(x, g, narrowed).band, mul(narrowed, sub(square(a), 1))));
  },
  'low-shelf'(x, g, damping, a) {
    const { lowpass, band } = twoPoles(x, div(g, sqrt(a)), damping);
    return add(x, mul(band, mul(damping, sub(a, 1))), mul(lowpass, sub(square(a), 1)));
  },
  'high-shelf'(x, g, damping, a) {
    const { highpass, band } = twoPoles(x, mul(g, sqrt(a)), damping);
    return add(x, mul(band, mul(damping, sub(a, 1))), mul(highpass, sub(square(a), 1)));
  },
} satisfies Record<string, (x: Signal, g: Signal, damping: Signal, a: Signal) => Signal>;

export const equalizer = defineNode({
  type: 'eq',
  title: 'Equalizer band',
  family: 'filters',
  summary: 'Boosts or cuts around a frequency, or all that lies below or above it.',
  formula: 'bell = (s² + s·A/q + 1)/(s² + s/(A·q) + 1), with A = 10^(gain/40)',
  keywords: ['equaliser', 'equalizer', 'parametric', 'peak', 'shelf', 'bass', 'treble', 'tone'],
  example: 'feedback-lead',
  options: {
    shape: choice(['bell', 'low-shelf', 'high-shelf'], 'A shelf has half its gain, in dB, at the frequency.'),
  },
  inlets: {
    in: audio(),
    frequency: hertz({ initial: 1000, min: 20 }),
    gain: amount({ unit: 'dB', min: -24, max: 24 }),
    q: amount({ initial: 0.707, min: 0.2, max: 20, taper: 'log', help: 'Higher is narrower.' }),
  },
  outlets: ['out'],
  build: ({ in: x, frequency, gain, q }, { options, sampleRate }) => ({
    out: SHAPES[options.shape](x, warped(frequency, sampleRate), dampingOf(q), gainOf(mul(gain, 0.5))),
  }),
});
