import {
  dyingAway,
  gradual,
  hasStarted,
  previous,
  select,
  sharePerSample,
  sub,
  TO_ONE_PERCENT,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { bipolar, seconds } from '../definition/inlets.ts';

export const smoother = defineNode({
  type: 'smoother',
  title: 'Smoother',
  family: 'control',
  summary: 'Glides after its input, from wherever that starts.',
  formula: 'out = in + (earlier in − in)·0.01^(t/time)',
  keywords: ['lag', 'slew', 'glide', 'portamento', 'line~'],
  example: 'modfm-whistle',
  inlets: { in: bipolar(), time: seconds({ initial: 0.05, min: 0, help: 'How long 99% of a jump takes.' }) },
  outlets: ['out'],
  build: ({ in: x, time }, { sampleRate }) => {
    const change = select(hasStarted(), sub(x, previous(x)), 0);
    const behind = dyingAway(change, sharePerSample(time, sampleRate, TO_ONE_PERCENT));
    return { out: gradual(sub(x, behind)) };
  },
});
