import { add, clamp, div, exp2, floor, fract, less, log2, max, mul, select, sub } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, cycles } from '../definition/inlets.ts';
import { choice } from '../definition/options.ts';

const SHORTEST_SEGMENT = 1e-6;
const LOWEST_INDEX = 0.01;
/** Stands in for phase 0, which has no logarithm. */
const NEARLY_ZERO = 1e-37;

const phaseInlet = cycles({ knob: false });

export const phaseKnee = defineNode({
  type: 'phase-knee',
  title: 'Phase knee',
  family: 'shapers',
  summary: 'Bends a phase ramp at one point, so that part of the cycle is hurried through: phase distortion.',
  formula: 'straight lines from (0, 0) to (x, y) to (1, 1)',
  keywords: ['phase distortion', 'phase shaper', 'casio', 'cz', 'kink', 'vector phaseshaping'],
  example: 'pd-sweep',
  picture: 'transfer',
  options: { repeats: choice([1, 2], 'How many times the bend comes in each cycle.') },
  inlets: {
    phase: phaseInlet,
    x: amount({ initial: 0.25, help: 'When the knee comes.' }),
    y: amount({ initial: 0.5, help: 'How far the phase has come by then.' }),
  },
  outlets: ['out'],
  build: ({ phase, x, y }, { options: { repeats } }) => {
    const position = mul(fract(phase), repeats);
    const done = repeats === 1 ? 0 : floor(position);
    const within = sub(position, done);
    const knee = clamp(x, SHORTEST_SEGMENT, 1 - SHORTEST_SEGMENT);
    const before = mul(within, div(y, knee));
    const after = add(y, mul(sub(within, knee), div(sub(1, y), sub(1, knee))));
    return { out: div(add(done, select(less(within, knee), before, after)), repeats) };
  },
});

export const phasePower = defineNode({
  type: 'phase-power',
  title: 'Phase power',
  family: 'shapers',
  summary: 'Bows a phase ramp, so that each cycle starts fast and ends slowly.',
  formula: 'out = phase^(1/index)',
  keywords: ['phase distortion', 'phase shaper', 'root', 'curve'],
  example: 'phaseshaper-bass',
  picture: 'transfer',
  inlets: { phase: phaseInlet, index: amount({ initial: 2, min: 1, max: 20, taper: 'log', help: '1 is straight.' }) },
  outlets: ['out'],
  build: ({ phase, index }) => {
    const within = fract(phase);
    const bowed = exp2(mul(log2(max(within, NEARLY_ZERO)), div(1, max(index, LOWEST_INDEX))));
    return { out: select(within, bowed, 0) };
  },
});

export const phaseSync = defineNode({
  type: 'phase-sync',
  title: 'Phase sync',
  family: 'shapers',
  summary: 'A faster ramp that starts again with each cycle of its input: hard sync.',
  formula: 'out = (ratio × phase) mod 1',
  keywords: ['hard sync', 'phase shaper', 'multiply', 'harmonic'],
  picture: 'transfer',
  inlets: { phase: phaseInlet, ratio: amount({ initial: 2, min: 1, max: 16, taper: 'log' }) },
  outlets: ['out'],
  build: ({ phase, ratio }) => ({ out: fract(mul(fract(phase), ratio)) }),
});
