// YIN (de Cheveigné and Kawahara 2002), spread over time: each sample tries one lag, and each sweep gives a pitch.
import {
  add,
  ceil,
  clamp,
  delayLine,
  div,
  equal,
  exp,
  exp2,
  feedback,
  floor,
  greater,
  lerp,
  less,
  max,
  min,
  mul,
  neg,
  type Operand,
  previous,
  select,
  type Signal,
  square,
  state,
  sub,
  TAU,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, audio } from '../definition/inlets.ts';
import { number } from '../definition/options.ts';

/** Lags are tried about this many times a second apart, and a parabola does the rest. */
const LAG_RATE = 12000;
const HIGHEST_PITCH = 1500;
const LOW_PASS_HZ = 1000;
/** Pairs of samples that are compared for each lag in each sweep. */
const PAIRS = 12;
const MEMORY_SECONDS = 0.01;
/** A dip this low is taken, though a multiple of its lag may be lower. */
const CONVINCING = 0.04;
/** Otherwise a later dip must be lower by this factor. */
const IMPROVEMENT = 0.6;
const VOICED_BELOW = 0.3;
const PITCH_AT_REST = 110;

const onePole = (x: Operand, cutoff: number, sampleRate: Signal): Signal =>
  feedback((last) => lerp(x, last, exp(div(-TAU * cutoff, sampleRate))));

/** Takes the value when told to, and keeps it. */
const latch = (when: Signal, value: Operand): Signal => feedback((last) => select(when, value, last));

/** The mean square of x[n] − x[n − lag·step]. A delay as long as the sweep keeps one running mean for each lag. */
function difference(x: Signal, lag: Signal, lags: Signal, step: Signal, sampleRate: Signal): Signal {
  const spacing = ceil(div(lags, PAIRS));
  const history = delayLine(add(mul(lags, step), mul(PAIRS, spacing), 1));
  history.write(x);
  const pairs = Array.from({ length: PAIRS }, (_, pair) => {
    const age = add(1, mul(pair, spacing));
    return square(sub(history.tap(age), history.tap(add(age, mul(lag, step)))));
  });
  const means = delayLine(lags);
  const mean = lerp(
    mul(add(...pairs), 1 / PAIRS),
    means.tap(lags),
    exp(div(neg(lags), mul(MEMORY_SECONDS, sampleRate))),
  );
  means.write(mean);
  return mean;
}

/** The best dip so far in this sweep: its lag, and its depth as a share of the mean over all shorter lags. */
function bestDip(after: Signal, lag: Signal, shortest: Signal): { period: Signal; depth: Signal } {
  const starts = equal(lag, 1);
  const here = previous(after);
  const before = previous(here);
  const sum = feedback((last) => add(select(starts, 0, last), after));
  const offset = clamp(div(sub(before, after), max(mul(2, sub(add(before, after), mul(2, here))), 1e-20)), -1, 1);
  const bottom = max(sub(here, mul(0.25, offset, sub(before, after))), 0);
  const depth = div(mul(bottom, lag), max(sum, 1e-20));
  const kept = state();
  const best = select(starts, 1, kept);
  const isDip = mul(less(here, before), less(here, after), greater(lag, shortest));
  const wins = mul(isDip, greater(best, CONVINCING), less(depth, mul(best, IMPROVEMENT)));
  kept.next = select(wins, depth, best);
  return { period: latch(wins, add(lag, -1, offset)), depth: kept.next };
}

export const pitchFollower = defineNode({
  type: 'pitch-follower',
  title: 'Pitch follower',
  family: 'analysis',
  summary: 'The pitch of one voice or instrument. While there is none, voiced is 0 and the last pitch holds.',
  keywords: ['tracker', 'detector', 'yin', 'f0', 'fundamental', 'sigmund~', 'tuner'],
  example: 'voice-follower',
  options: { lowest: number({ initial: 65, min: 30, max: 400, help: 'In Hz. A higher one answers sooner.' }) },
  inlets: {
    in: audio(),
    threshold: amount({ unit: 'dB', initial: -60, min: -90, max: 0, help: 'Quieter sound counts as unvoiced.' }),
  },
  outlets: ['frequency', 'voiced', 'clarity'],
  build: ({ in: x, threshold }, { options, sampleRate }) => {
    const step = max(1, floor(add(div(sampleRate, LAG_RATE), 0.5)));
    const lagRate = div(sampleRate, step);
    const lags = add(ceil(div(lagRate, options.lowest)), 2);
    const lag = feedback((last) => select(less(last, lags), add(last, 1), 1));
    const low = [1, 2, 3].reduce((sound) => onePole(sound, LOW_PASS_HZ, sampleRate), x);
    const { period, depth } = bestDip(difference(low, lag, lags, step, sampleRate), lag, div(lagRate, HIGHEST_PITCH));

    const ends = equal(lag, lags);
    const power = onePole(square(sub(x, onePole(x, 20, sampleRate))), 20, sampleRate);
    const isVoiced = mul(less(depth, VOICED_BELOW), greater(power, exp2(mul(threshold, Math.log2(10) / 10))));
    const found = latch(mul(ends, isVoiced), div(lagRate, max(period, 1)));
    return {
      frequency: select(found, found, PITCH_AT_REST),
      voiced: latch(ends, isVoiced),
      clarity: latch(ends, sub(1, min(depth, 1))),
    };
  },
});
