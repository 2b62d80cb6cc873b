// Four trapezoidal one-poles in a loop that is solved with no delay, so that it rings exactly at the cutoff.
import {
  add,
  clamp,
  constant,
  div,
  max,
  mul,
  risingEdge,
  type Signal,
  square,
  state,
  sub,
  tanh,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, audio, hertz } from '../definition/inlets.ts';
import { warped } from './tuned.ts';

const POLES = 4;
/** Where the first stage's input levels off. */
const HEADROOM = 1.5;
/** A loop gain of 4 would only just ring for ever. Over the last stretch before resonance 1, it gets this much more. */
const SINGING = { from: 0.995, excess: 0.25, nudge: 0.3 };

export const ladder = defineNode({
  type: 'ladder',
  title: 'Ladder filter',
  family: 'filters',
  summary: 'The classic low-pass of 24 dB an octave, with drive. From resonance 1 it sings by itself at the cutoff.',
  formula: 'for quiet signals, drive·(1 + 4·resonance·bass)/((1 + s)⁴ + 4·resonance)',
  keywords: ['lowpass', 'low-pass', 'filter', 'vcf', 'moog', '24 db', 'resonant'],
  example: 'ladder-bass',
  inlets: {
    in: audio(),
    cutoff: hertz({ initial: 1000, min: 20 }),
    resonance: amount({ initial: 0.2, max: 1.2 }),
    drive: amount({ initial: 1, min: 0.1, max: 20, taper: 'log', help: 'The gain into the saturating first stage.' }),
    bass: amount({ initial: 0.5, help: 'How much is given back of the bass that resonance takes away.' }),
  },
  outlets: ['out'],
  build: ({ in: x, cutoff, resonance, drive, bass }, { sampleRate }) => {
    const g = warped(cutoff, sampleRate);
    const share = div(g, add(1, g));
    const singing = clamp(div(sub(resonance, SINGING.from), 1 - SINGING.from), 0, 1);
    const gain = mul(POLES, max(resonance, 0));
    const loopGain = add(gain, mul(SINGING.excess, singing));
    const stages = Array.from({ length: POLES }, () => state());
    const withoutInput = mul(
      sub(1, share),
      stages.reduce<Signal>((sum, kept) => add(mul(sum, share), kept), constant(0)),
    );
    const fed = sub(mul(x, mul(drive, add(1, mul(gain, bass)))), mul(loopGain, withoutInput));
    const solved = mul(fed, div(1 / HEADROOM, add(1, mul(loopGain, square(square(share))))));
    const out = stages.reduce<Signal>(
      (input, kept, index) => {
        const step = mul(share, sub(input, kept));
        const output = add(kept, step);
        // Digital silence has no noise for the ringing to grow from.
        kept.next = add(output, step, ...(index === 0 ? [mul(SINGING.nudge, risingEdge(singing))] : []));
        return output;
      },
      mul(HEADROOM, tanh(solved)),
    );
    return { out };
  },
});
