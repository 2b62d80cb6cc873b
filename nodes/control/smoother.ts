import {
  add,
  div,
  exp,
  feedback,
  gradual,
  hasStarted,
  max,
  mul,
  previous,
  select,
  sub,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { bipolar, seconds } from '../definition/inlets.ts';

const TIME_CONSTANTS = Math.log(100);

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
    const decay = exp(div(-TIME_CONSTANTS / sampleRate, max(time, 1e-9)));
    const change = select(hasStarted(), sub(x, previous(x)), 0);
    // The state is the distance left. The output as state would stall short of its goal in float32.
    const behind = feedback((last) => mul(decay, add(last, change)));
    return { out: gradual(sub(x, behind)) };
  },
});
