import {
  abs,
  add,
  approach,
  clamp,
  delayLine,
  div,
  greater,
  max,
  mul,
  neg,
  round,
  select,
  sharePerSample,
  type Signal,
  square,
  sub,
} from '../../engine/signal/index.ts';
import { decibelsOf, gainOf } from '../definition/decibels.ts';
import { defineNode } from '../definition/define.ts';
import { amount, audio, type Inlet, seconds } from '../definition/inlets.ts';
import { choice } from '../definition/options.ts';
import { STEREO_INLETS } from './common.ts';

const LOOK_AHEAD_SECONDS = 0.0015;
const HALVINGS = 7;

/** Rises with x at once, and falls back to it with a time constant. */
const peakOf = (x: Signal, release: Signal, sampleRate: Signal): Signal =>
  max(
    x,
    approach(x, (last) => select(greater(x, last), 1, sharePerSample(release, sampleRate))),
  );

export const compressor = defineNode({
  type: 'compressor',
  title: 'Compressor',
  family: 'effects',
  summary: 'Turns down what is louder than a threshold, alike on both sides. Voices add up on the way in.',
  formula: 'a peak of L dB comes out at threshold + (L − threshold)/ratio, with the corner rounded over the knee',
  keywords: ['dynamics', 'sidechain', 'duck', 'glue', 'comp'],
  example: 'drum-kit',
  options: { listen: choice(['itself', 'sidechain'], 'sidechain adds an inlet whose level turns the sound down.') },
  inlets: ({ listen }): Record<string, Inlet> => ({
    ...STEREO_INLETS,
    ...(listen === 'sidechain' && { sidechain: audio({ mixesVoices: true }) }),
    threshold: amount({ unit: 'dB', initial: -18, min: -60, max: 0 }),
    ratio: amount({ initial: 4, min: 1, max: 20, taper: 'log' }),
    knee: amount({ unit: 'dB', initial: 6, max: 24 }),
    attack: seconds({ initial: 0.005, min: 0.0001, max: 0.3, help: 'The time in which 63% of a reduction is made.' }),
    release: seconds({ initial: 0.15, min: 0.01, max: 3, help: 'The time in which 63% of it is let go.' }),
    makeup: amount({ unit: 'dB', max: 24 }),
  }),
  outlets: ['left', 'right', 'reduction'],
  build: ({ left, right, sidechain, threshold, ratio, knee, attack, release, makeup }, { options, sampleRate }) => {
    const level = options.listen === 'sidechain' ? abs(sidechain) : max(abs(left), abs(right));
    const [over, width] = [sub(decibelsOf(level), threshold), max(knee, 1e-3)];
    const rounded = mul(square(clamp(add(over, mul(width, 0.5)), 0, width)), div(0.5, width));
    const wanted = mul(max(over, rounded), sub(1, div(1, max(ratio, 1))));
    const reduction = approach(peakOf(wanted, release, sampleRate), () => sharePerSample(attack, sampleRate));
    const gain = gainOf(sub(makeup, reduction));
    return { left: mul(left, gain), right: mul(right, gain), reduction };
  },
});

function delayed(x: Signal, samples: Signal): Signal {
  const line = delayLine(samples);
  line.write(x);
  return line.tap(samples);
}

export const limiter = defineNode({
  type: 'limiter',
  title: 'Limiter',
  family: 'effects',
  summary: 'Keeps every sample under a ceiling, by turning down 1.5 ms ahead of it. Voices add up on the way in.',
  keywords: ['dynamics', 'brickwall', 'maximizer', 'look-ahead', 'loudness'],
  example: 'supersaw',
  inlets: {
    ...STEREO_INLETS,
    gain: amount({ unit: 'dB', min: -12, max: 24, help: 'Before the limiting.' }),
    ceiling: amount({ unit: 'dB', initial: -1, min: -24, max: 0 }),
    release: seconds({ initial: 0.1, min: 0.005, max: 2 }),
  },
  outlets: ['left', 'right'],
  readout: () => `delays by ${1000 * LOOK_AHEAD_SECONDS} ms`,
  build: ({ gain, ceiling, release, ...inlets }, { sampleRate }) => {
    const [top, sides] = [gainOf(ceiling), [inlets.left, inlets.right].map((x) => mul(x, gainOf(gain)))];
    // The peak is spread by some of these delays and the cut is smoothed by the rest, so together they meet the sound.
    const delays = Array.from({ length: HALVINGS }, (_, halving) =>
      max(1, round(mul(sampleRate, LOOK_AHEAD_SECONDS / 2 ** (halving + 1)))),
    );
    const needed = sub(1, div(top, max(max(abs(sides[0]), abs(sides[1])), top)));
    const spread = delays.reduce((cut, samples) => max(cut, delayed(cut, samples)), needed);
    const smooth = delays.reduce(
      (cut, samples) => mul(0.5, add(cut, delayed(cut, samples))),
      peakOf(spread, release, sampleRate),
    );
    // The clamp catches only rounding, and a ceiling that has just been lowered.
    const [left, right] = sides.map((x) => clamp(mul(delayed(x, add(...delays)), sub(1, smooth)), neg(top), top));
    return { left, right };
  },
});
