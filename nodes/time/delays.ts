import { delayLine, mul, previous } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { audio, seconds } from '../definition/inlets.ts';
import { number } from '../definition/options.ts';

export const unitDelay = defineNode({
  type: 'unit-delay',
  title: 'Unit delay',
  family: 'time',
  summary: 'Its input one sample ago. A loop through it gets no other delay.',
  formula: 'out[n] = in[n−1]',
  keywords: ['z^-1', 'history', 'previous', 'feedback'],
  example: 'dpw-unison',
  inlets: { in: audio() },
  outlets: ['out'],
  build: ({ in: x }) => ({ out: previous(x) }),
});

export const delay = defineNode({
  type: 'delay',
  title: 'Delay line',
  family: 'time',
  summary: 'Its input some time ago, from one sample up. Between samples it interpolates linearly.',
  formula: 'out(t) = in(t − time)',
  keywords: ['echo', 'comb', 'flanger', 'delread~'],
  example: 'shifted-spiral',
  options: { longest: number({ initial: 1, min: 0.001, max: 10, help: 'The longest time, in seconds.' }) },
  inlets: ({ longest }) => ({ in: audio(), time: seconds({ min: 0, max: longest }) }),
  outlets: ['out'],
  build: ({ in: x, time }, { options, sampleRate }) => {
    const line = delayLine(options.longest * sampleRate);
    line.write(x);
    return { out: line.read(mul(time, sampleRate)) };
  },
});
