import { designHalfBand, quadraturePair, warpedQuadraturePair } from '../../engine/signal/half-band.ts';
import { add, div, exp, fixedValue, lerp, type Signal, state, sub, TAU } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { audio } from '../definition/inlets.ts';
import { choice } from '../definition/options.ts';
import { referenceRate } from '../definition/rates.ts';

/**
 * The pair is `rejection` dB good from `edge` Hz up to as far below Nyquist. The one-pole filters that split off DC
 * are as quick as they can be while leaking less than that at 50 Hz.
 */
const QUALITIES = {
  fine: { edge: 40, rejection: 88, poles: 5, split: 7 },
  light: { edge: 80, rejection: 50, poles: 2, split: 4 },
};

function lowestHertz(x: Signal, poles: number, corner: number, sampleRate: Signal): Signal {
  const speed = sub(1, exp(div(-TAU * corner, sampleRate)));
  // Each pole gives its value of a sample ago, so none has to wait for the one before it.
  const pole = (input: Signal): Signal => {
    const held = state();
    held.next = lerp(held, input, speed);
    return held;
  };
  return Array.from({ length: poles }).reduce<Signal>(pole, x);
}

export const hilbert = defineNode({
  type: 'hilbert',
  title: 'Hilbert pair',
  family: 'filters',
  summary: 'Two copies of its input, with imag 90° behind real at every frequency. DC goes to real alone.',
  formula: 'cos ωt → real = cos(ωt + φ), imag = sin(ωt + φ)',
  keywords: ['quadrature', 'analytic', 'single sideband', 'ssb'],
  example: 'spsb-stack-by-hand',
  options: {
    quality: choice(
      ['fine', 'light'],
      'fine keeps the wrong sideband 80 dB down from 50 Hz to 20 kHz; light, at half the cost, 48 dB from 100 Hz.',
    ),
  },
  inlets: { in: audio() },
  outlets: ['real', 'imag'],
  build: ({ in: x }, context) => {
    const { options, sampleRate } = context;
    const { edge, rejection, poles, split } = QUALITIES[options.quality];
    // Allpass filters pass DC, but its Hilbert transform is 0: left in, it makes an SpSB carrier 3 dB too loud.
    const steady = lowestHertz(x, poles, split, sampleRate);
    // The pair's common phase shapes the waveform, and so the sound of whatever distorts it. Every rate has the same.
    const reference = referenceRate(context);
    const design = designHalfBand(edge / reference, rejection);
    const [real, imag] =
      reference === fixedValue(sampleRate)
        ? quadraturePair(sub(x, steady), design)
        : warpedQuadraturePair(sub(x, steady), design, div(reference, sampleRate));
    return { real: add(real, steady), imag };
  },
});
