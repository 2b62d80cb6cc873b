import {
  add,
  clamp,
  div,
  feedback,
  gradual,
  greater,
  keepTime,
  less,
  lookup,
  max,
  mul,
  pitchToHertz,
  risingEdge,
  round,
  select,
  type Signal,
  songPhase,
  sub,
  transportPlaying,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, gate } from '../definition/inlets.ts';
import { beatsIn, syncOption, syncReadout, unlessSynced } from '../definition/note-values.ts';
import { list } from '../definition/options.ts';
import { ifMapped, keyToHertz } from '../definition/tuning.ts';

const MOST_STEPS = 256;

/** A phase that goes round in two steps. */
function ownPairs(tempo: Signal, division: Signal, sampleRate: Signal, restart: Signal): Signal {
  // In float32, tempo × division would be rounded. The product of the tempo's leading digits is exact.
  const leading = mul(round(mul(tempo, 16)), 1 / 16);
  const speeds = [leading, sub(tempo, leading)].map((part) => mul(part, division));
  return keepTime(speeds, mul(120, sampleRate), restart);
}

export const clock = defineNode({
  type: 'clock',
  title: 'Clock',
  family: 'performance',
  summary: 'A steady pulse at a tempo, for sequencers and envelopes.',
  keywords: ['metro', 'metronome', 'tempo', 'bpm', 'swing'],
  example: 'talking-sequencer',
  options: { sync: syncOption('a step') },
  inlets: ({ sync }) =>
    unlessSynced(sync, ['tempo', 'division'], {
      tempo: amount({ unit: 'bpm', initial: 120, min: 20, max: 300 }),
      division: amount({ initial: 4, min: 1, max: 8, step: 1, help: 'Steps in a beat.' }),
      width: amount({ initial: 0.5, max: 0.99, help: 'The share of each step for which the gate is open.' }),
      swing: amount({ max: 0.75, help: 'Delays every second step by this share of a step. 1/3 gives triplets.' }),
      reset: gate(),
    }),
  outlets: ['gate', 'phase'],
  readout: syncReadout,
  build: ({ tempo, division, width, swing, reset }, { sampleRate, options: { sync } }) => {
    const restart = risingEdge(reset);
    const pair = mul(
      2,
      sync ? songPhase(2 * beatsIn(sync), sampleRate, restart) : ownPairs(tempo, division, sampleRate, restart),
    );
    const first = add(1, clamp(swing, -0.9, 0.9));
    const phase = select(less(pair, first), div(pair, first), div(sub(pair, first), sub(2, first)));
    return { gate: mul(less(phase, width), sync ? transportPlaying() : 1), phase };
  },
});

/** Counts ticks from 0, round and round. Until the first tick, and after a restart, it waits at 0. */
function countSteps(tick: Signal, restart: Signal, length: number): Signal {
  const ticks = feedback((last) => {
    const next = add(select(restart, 0, last), tick);
    return select(greater(next, length), 1, next);
  });
  return max(sub(ticks, 1), 0);
}

const steps = (initial: readonly number[], help: string): ReturnType<typeof list> =>
  list({ initial, shortest: 1, longest: MOST_STEPS, shown: 'numbers', help });

export const sequencer = defineNode({
  type: 'sequencer',
  title: 'Step sequencer',
  family: 'performance',
  summary: 'Goes to its next value at each tick of a clock. frequency reads the value as a key, in the patch’s tuning.',
  keywords: ['steps', 'pattern', 'melody'],
  example: 'talking-sequencer',
  picture: 'steps',
  options: {
    values: steps([48, 55, 60, 63, 60, 55, 58, 51], 'One for each step.'),
    gates: steps([1], 'The gate’s height at each step: 0 is a rest. This list repeats at its own length.'),
  },
  inlets: {
    clock: gate(),
    reset: gate({ help: 'Turning positive makes the next tick the first step.' }),
    offset: amount({ min: -24, max: 24, step: 1, help: 'Added to every value.' }),
  },
  outlets: ['out', 'frequency', 'gate', 'accent'],
  build: ({ clock, reset, offset }, { options, tuning }) => {
    const [tick, restart] = [risingEdge(clock), risingEdge(reset)];
    const current = (values: readonly number[]): Signal =>
      gradual(lookup(Float32Array.from(values), countSteps(tick, restart, values.length)));
    const out = add(current(options.values), offset);
    const accent = current(options.gates);
    return {
      out,
      frequency: tuning ? keyToHertz(out, tuning) : pitchToHertz(out, 'dividing'),
      gate: ifMapped(select(greater(clock, 0), accent, 0), out, tuning),
      accent,
    };
  },
});
