import { delayLine, delayPrecisely, mul, previous } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { audio, seconds } from '../definition/inlets.ts';
import { secondsIn, syncOption, syncReadout, unlessSynced } from '../definition/note-values.ts';
import { choice, number } from '../definition/options.ts';

export const unitDelay = defineNode({
  type: 'unit-delay',
  title: 'Unit delay',
  family: 'time',
  summary: 'Its input one sample ago. A loop through it gets no other delay. Its time depends on the sample rate.',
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
  summary: 'Its input some time ago, from one sample up.',
  formula: 'out(t) = in(t − time)',
  keywords: ['echo', 'comb', 'flanger', 'delread~'],
  example: 'shifted-spiral',
  options: {
    longest: number({ initial: 1, min: 0.001, max: 10, help: 'The longest time, in seconds.' }),
    interpolation: {
      ...choice(
        ['linear', 'precise'],
        'How it reads between samples. linear is cheap, and dulls the sound. precise reads 16 samples, or fewer in a ' +
          'delay of under 8, and is flat to 0.6 of Nyquist, as a tuned loop or a moving delay needs.',
      ),
      whenAdded: 'precise',
    },
    sync: syncOption('the delay, up to the longest time,', 4),
  },
  inlets: ({ longest, sync }) => unlessSynced(sync, ['time'], { in: audio(), time: seconds({ min: 0, max: longest }) }),
  outlets: ['out'],
  readout: syncReadout,
  build: ({ in: x, time }, { options, sampleRate }) => {
    const [samples, longest] = [
      mul(options.sync ? secondsIn(options.sync) : time, sampleRate),
      mul(options.longest, sampleRate),
    ];
    if (options.interpolation === 'precise') return { out: delayPrecisely(x, samples, longest) };
    const line = delayLine(longest);
    line.write(x);
    return { out: line.read(samples) };
  },
});
