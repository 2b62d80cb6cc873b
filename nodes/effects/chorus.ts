import { add, clamp, delayPrecisely, keepTime, lerp, mul, sinCycles, state } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, bipolar, hertz, seconds } from '../definition/inlets.ts';
import { number } from '../definition/options.ts';
import { STEREO_INLETS } from './common.ts';

const LONGEST_SECONDS = 0.06;
const MOST_FEEDBACK = 0.95;

export const chorus = defineNode({
  type: 'chorus',
  title: 'Chorus',
  family: 'effects',
  summary:
    'Adds copies through wavering delays. With a short time and feedback it is a flanger. Voices add up on the way in.',
  formula: 'copy(t) = in(t − time·(1 + depth·sin 2π·rate·t)), with the right side in opposite phase',
  keywords: ['flanger', 'ensemble', 'doubler', 'vibrato', 'widen'],
  example: 'string-machine',
  options: {
    copies: number({ initial: 1, min: 1, max: 4, whole: true, help: 'On each side. Three make a string ensemble.' }),
  },
  inlets: {
    ...STEREO_INLETS,
    rate: hertz({ initial: 0.6, min: 0.02, max: 10 }),
    depth: amount({ initial: 0.25, help: 'The share by which the time wavers.' }),
    time: seconds({ initial: 0.008, min: 0.0005, max: LONGEST_SECONDS / 2 }),
    feedback: bipolar({ min: -MOST_FEEDBACK, max: MOST_FEEDBACK }),
    mix: amount({ initial: 0.5, help: 'From dry at 0 to the copies alone at 1.' }),
  },
  outlets: ['left', 'right'],
  build: (inlets, { options: { copies }, sampleRate }) => {
    const { rate, depth, time, mix } = inlets;
    const phase = keepTime([rate], sampleRate);
    const [left, right] = [inlets.left, inlets.right].map((dry, side) => {
      const returned = state();
      const fed = add(dry, mul(returned, clamp(inlets.feedback, -MOST_FEEDBACK, MOST_FEEDBACK)));
      const delayed = Array.from({ length: copies }, (_, copy) => {
        const waver = sinCycles(add(phase, (copy + side / 2) / copies));
        return delayPrecisely(fed, mul(time, sampleRate, add(1, mul(depth, waver))), mul(LONGEST_SECONDS, sampleRate));
      });
      returned.next = mul(add(...delayed), 1 / copies);
      return lerp(dry, mul(add(...delayed), copies ** -0.5), mix);
    });
    return { left, right };
  },
});
