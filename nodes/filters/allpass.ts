import { add, clamp, delayLine, mul, round, type Signal, sub } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, audio, bipolar, hertz, type Inlet, seconds } from '../definition/inlets.ts';
import { choice, number } from '../definition/options.ts';
import { dampingOf, onePoleHighpass, twoPoles, warped } from './tuned.ts';

const LONGEST_SECONDS = 0.2;
const MOST_FEEDBACK = 0.99;

const SECTIONS = {
  'one-pole': (x, { frequency }, rate) => sub(x, mul(2, onePoleHighpass(x, warped(frequency, rate)))),
  'two-pole'(x, { frequency, q }, rate) {
    const damping = dampingOf(q);
    return sub(x, mul(mul(2, damping), twoPoles(x, warped(frequency, rate), damping).band));
  },
  // Whole samples, since reading between them would take away treble.
  delay(x, { time, feedback }, rate) {
    const line = delayLine(mul(LONGEST_SECONDS, rate));
    const [delayed, gain] = [line.tap(round(mul(time, rate))), clamp(feedback, -MOST_FEEDBACK, MOST_FEEDBACK)];
    const inner = add(x, mul(gain, delayed));
    line.write(inner);
    return sub(delayed, mul(gain, inner));
  },
} satisfies Record<string, (x: Signal, inlets: Record<string, Signal>, rate: Signal) => Signal>;

const frequency = hertz({ initial: 1000, min: 20, help: 'Where each stage has turned the phase half of its way.' });
const INLETS: Record<keyof typeof SECTIONS, Record<string, Inlet>> = {
  'one-pole': { frequency },
  'two-pole': { frequency, q: amount({ initial: 0.707, min: 0.2, max: 20, taper: 'log' }) },
  delay: { time: seconds({ initial: 0.01, max: LONGEST_SECONDS }), feedback: bipolar({ initial: 0.6 }) },
};

export const allpass = defineNode({
  type: 'allpass',
  title: 'All-pass filter',
  family: 'filters',
  summary: 'Turns phases and leaves levels alone. Added to its input, it makes the notches of a phaser.',
  formula: 'one-pole: (1 − s)/(1 + s); two-pole: (s² − s/q + 1)/(s² + s/q + 1); delay: (z⁻ᴰ − g)/(1 − g·z⁻ᴰ)',
  keywords: ['phaser', 'phase shifter', 'diffuser', 'dispersion', 'schroeder'],
  example: 'tanh-pad',
  options: {
    kind: choice(
      ['one-pole', 'two-pole', 'delay'],
      'A stage turns by 180° or by 360°. delay smears a click into echoes.',
    ),
    stages: number({ initial: 1, min: 1, max: 32, whole: true, help: 'How many in a row.' }),
  },
  inlets: ({ kind }): Record<string, Inlet> => ({ in: audio(), ...INLETS[kind] }),
  outlets: ['out'],
  build: (inlets, { options: { kind, stages }, sampleRate }) => ({
    out: Array.from({ length: stages }).reduce<Signal>((x) => SECTIONS[kind](x, inlets, sampleRate), inlets.in),
  }),
});
