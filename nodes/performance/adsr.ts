import {
  div,
  gradual,
  greater,
  less,
  max,
  min,
  mul,
  risingEdge,
  select,
  shareCovered,
  type Signal,
  state,
  sub,
  sumSteps,
  TO_60_DB,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, gate, seconds } from '../definition/inlets.ts';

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
    const share = (time: Signal): Signal => shareCovered(div(TO_60_DB, samplesIn(time)));
    const open = greater(gate, 0);
    const wasAttacking = state();
    const attacking = select(open, max(wasAttacking, risingEdge(gate)), 0);
    const fall = (last: Signal): Signal =>
      mul(select(open, share(decay), share(release)), sub(select(open, sustain, 0), last));
    const envelope = sumSteps(
      (last) => select(attacking, div(1, samplesIn(attack)), fall(last)),
      (sum) => select(attacking, min(sum, 1), sum),
    );
    wasAttacking.next = select(attacking, less(envelope, 1), 0);
    return { out: mul(gradual(envelope), level) };
  },
});
