import {
  abs,
  equal,
  feedback,
  fract,
  gradual,
  greater,
  hasStarted,
  previous,
  risingEdge,
  select,
  type Signal,
  sub,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { bipolar, gate } from '../definition/inlets.ts';
import { choice } from '../definition/options.ts';

/** 1 on the sample where a phase from 0 to 1 starts a new cycle, running either way. */
export const wrapped = (phase: Signal, last: Signal): Signal => greater(abs(sub(phase, last)), 0.5);

const LATCHES = {
  rise: (x, trigger) => gradual(feedback((held) => select(hasStarted(), select(risingEdge(trigger), x, held), x))),
  wrap: (x, trigger) => {
    const phase = fract(trigger);
    const last = previous(phase);
    // Open while the phase rests at 0: at the start, after a reset, and until the frequency leaves 0.
    return feedback((held) => select(equal(last, 0), x, select(wrapped(phase, last), x, held)));
  },
  high: (x, trigger) => feedback((held) => select(hasStarted(), select(greater(trigger, 0), x, held), x)),
} satisfies Record<string, (x: Signal, trigger: Signal) => Signal>;

export const sampleHold = defineNode({
  type: 'sample-hold',
  title: 'Sample and hold',
  family: 'time',
  summary: 'Takes its input at the start and at each trigger, and holds it in between.',
  keywords: ['latch', 'samphold~', 's&h', 'track and hold'],
  example: 'highpass-shimmer',
  options: {
    on: choice(
      ['rise', 'wrap', 'high'],
      'rise samples when the trigger turns positive, wrap when a phase starts a new cycle, high all the while it is positive.',
    ),
  },
  inlets: { in: bipolar(), trigger: gate() },
  outlets: ['out'],
  build: ({ in: x, trigger }, { options }) => ({ out: LATCHES[options.on](x, trigger) }),
});
