import {
  add,
  div,
  exp,
  gradual,
  greater,
  less,
  lerp,
  max,
  min,
  mul,
  risingEdge,
  select,
  type Signal,
  state,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, gate, seconds } from '../definition/inlets.ts';

const LN_60_DB = Math.log(1000);

export const adsr = defineNode({
  type: 'adsr',
  title: 'ADSR',
  family: 'performance',
  summary: 'An envelope: a straight attack from wherever it is, then exponential decay and release.',
  formula: 'decay and release cover 60 dB in their time',
  keywords: ['envelope', 'attack', 'decay', 'sustain', 'release', 'eg'],
  example: 'cz-lead',
  inlets: {
    gate: gate({ help: 'Open while positive.' }),
    attack: seconds({ initial: 0.01, help: 'From 0 to the top.' }),
    decay: seconds({ initial: 0.5 }),
    sustain: amount({ initial: 0.7 }),
    release: seconds({ initial: 0.4 }),
    level: amount({ initial: 1, help: 'Scales the envelope. Wire a velocity here.' }),
  },
  outlets: ['out'],
  build: ({ gate, attack, decay, sustain, release, level }, { sampleRate }) => {
    const samplesIn = (time: Signal): Signal => max(mul(time, sampleRate), 1);
    const kept = (time: Signal): Signal => exp(div(-LN_60_DB, samplesIn(time)));
    const open = greater(gate, 0);
    const [last, wasAttacking] = [state(), state()];
    const attacking = select(open, max(wasAttacking, risingEdge(gate)), 0);
    const risen = min(add(last, div(1, samplesIn(attack))), 1);
    const fallen = select(open, lerp(sustain, last, kept(decay)), mul(last, kept(release)));
    last.next = select(attacking, risen, fallen);
    wasAttacking.next = select(attacking, less(risen, 1), 0);
    return { out: mul(gradual(last.next), level) };
  },
});
