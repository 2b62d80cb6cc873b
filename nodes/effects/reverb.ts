// A feedback delay network (Jot and Chaigne, 1991) behind Schroeder allpass diffusers.
import {
  accumulatePhase,
  add,
  type DelayLine,
  delayLine,
  div,
  exp,
  feedback,
  floor,
  lerp,
  max,
  mul,
  type Signal,
  sinCycles,
  sqrt,
  square,
  sub,
  TO_60_DB,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, hertz, seconds } from '../definition/inlets.ts';
import { damped, STEREO_INLETS } from './common.ts';
import { referenceRate } from '../definition/rates.ts';

// In seconds, and in no simple ratios, so that echoes seldom coincide.
const LINES = [0.0313, 0.0379, 0.0443, 0.0521, 0.0599, 0.0683, 0.0787, 0.0911];
const DIFFUSERS = [
  [0.0047, 0.0083, 0.0127],
  [0.0037, 0.0073, 0.0139],
];
const DIFFUSION = 0.65;
/** Two lines wander slowly by this much, which keeps held notes from settling on the network's resonances. */
const WANDER_SECONDS = 0.0004;
const WANDER_HERTZ = [0.53, 0.71];

/** A fixed delay. An allpass section makes up the fraction of a sample, since interpolating would dull each echo. */
function tapExactly(line: DelayLine, samples: Signal): Signal {
  const whole = floor(sub(samples, 0.5));
  const coefficient = div(sub(1, sub(samples, whole)), add(1, sub(samples, whole)));
  return feedback((last) =>
    sub(add(line.tap(add(whole, 1)), mul(coefficient, line.tap(whole))), mul(coefficient, last)),
  );
}

function diffuse(x: Signal, samples: Signal): Signal {
  const line = delayLine(samples);
  const delayed = tapExactly(line, samples);
  const inner = add(x, mul(DIFFUSION, delayed));
  line.write(inner);
  return sub(delayed, mul(DIFFUSION, inner));
}

/** Unscaled: it multiplies the energy by the number of signals. */
function hadamard(signals: readonly Signal[]): Signal[] {
  if (signals.length === 1) return [...signals];
  const [upper, lower] = [0, 1].map((half) => hadamard(signals.filter((_, index) => index % 2 === half)));
  return [...upper.map((x, index) => add(x, lower[index])), ...upper.map((x, index) => sub(x, lower[index]))];
}

export const reverb = defineNode({
  type: 'reverb',
  title: 'Reverb',
  family: 'effects',
  summary: 'A smooth stereo hall. Voices add up on the way in.',
  keywords: ['hall', 'room', 'space', 'fdn'],
  example: 'choir',
  inlets: {
    ...STEREO_INLETS,
    decay: seconds({ initial: 2, min: 0.2, max: 20, help: 'The time in which low tones fall by 60 dB.' }),
    tone: hertz({ initial: 7000, min: 500, help: 'Tones above this die sooner.' }),
    mix: amount({ initial: 0.25, help: 'From dry at 0 to reverberation alone at 1.' }),
  },
  outlets: ['left', 'right'],
  build: ({ left, right, decay, tone, mix }, rates) => {
    const { sampleRate } = rates;
    // The resonances follow the lengths closely, so every rate has those of the reference rate.
    const reference = referenceRate(rates);
    const inSamples = (time: number): Signal => div(mul(Math.round(time * reference), sampleRate), reference);
    const fed = [left, right].map((x, side) => DIFFUSERS[side].map(inSamples).reduce(diffuse, x));
    const keptAfter = (time: number): Signal => exp(div(-TO_60_DB * time, max(decay, 0.01)));
    const lines = LINES.map((time) => delayLine(inSamples(time + WANDER_SECONDS)));
    const returns = lines.map((line, index) => {
      const length = inSamples(LINES[index]);
      if (index >= WANDER_HERTZ.length) return tapExactly(line, length);
      const wander = sinCycles(accumulatePhase(WANDER_HERTZ[index], sampleRate));
      return line.read(add(length, mul(WANDER_SECONDS, sampleRate, wander)));
    });
    const faded = returns.map((x, index) =>
      mul(damped(x, tone, sampleRate), mul(keptAfter(LINES[index]), LINES.length ** -0.5)),
    );
    hadamard(faded).forEach((x, index) => lines[index].write(add(x, fed[index % 2])));

    // A longer decay stores more energy. This takes it out again, so that decay does not change the loudness.
    const meanTime = LINES.reduce((sum, time) => sum + time) / LINES.length;
    const level = sqrt(mul(2 / LINES.length, sub(1, square(keptAfter(meanTime)))));
    const wet = (side: number): Signal => {
      const [a, b, c, d] = returns.filter((_, index) => index % 2 === side);
      return mul(level, sub(add(a, c), add(b, d)));
    };
    return { left: lerp(left, wet(0), mix), right: lerp(right, wet(1), mix) };
  },
});
