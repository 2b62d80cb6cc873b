import {
  abs,
  accumulatePhase,
  add,
  cosCycles,
  feedback,
  fract,
  gradual,
  hasStarted,
  lerp,
  less,
  mul,
  previous,
  risingEdge,
  select,
  type Signal,
  sinCycles,
  state,
  sub,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, bipolar, cycles, gate, hertz } from '../definition/inlets.ts';
import { choice } from '../definition/options.ts';
import { seedInlet, whiteNoise } from '../sources/noise.ts';
import { wrapped } from '../time/sample-hold.ts';

/** A random level for each cycle, and the level of the cycle before. */
function randomLevels(phase: Signal, noise: Signal): { from: Signal; to: Signal } {
  const fresh = wrapped(phase, previous(phase));
  const target = state();
  target.next = select(hasStarted(), select(fresh, noise, target), noise);
  return { from: feedback((held) => select(fresh, target, held)), to: target.next };
}

const SHAPES = {
  sine: (phase) => sinCycles(phase),
  triangle: (phase) => sub(1, mul(4, abs(sub(fract(add(phase, 0.25)), 0.5)))),
  ramp: (phase) => sub(mul(2, phase), 1),
  saw: (phase) => sub(1, mul(2, phase)),
  square: (phase) => select(less(phase, 0.5), 1, -1),
  random: (phase, noise) => randomLevels(phase, noise).to,
  smooth: (phase, noise) => {
    const { from, to } = randomLevels(phase, noise);
    return lerp(from, to, sub(0.5, mul(0.5, cosCycles(mul(0.5, phase)))));
  },
} satisfies Record<string, (phase: Signal, noise: Signal) => Signal>;

export const lfo = defineNode({
  type: 'lfo',
  title: 'LFO',
  family: 'control',
  summary: 'A slow wave that swings by depth to either side of offset.',
  formula: 'out = offset + depth × shape(frequency·t + phase)',
  keywords: ['vibrato', 'tremolo', 'modulation', 'random', 'drift', 'jitter'],
  example: 'pwm-pad',
  options: {
    shape: choice(
      Object.keys(SHAPES) as (keyof typeof SHAPES)[],
      'ramp rises and saw falls. random jumps to a new level in each cycle, and smooth glides there.',
    ),
    unit: choice(['', 'Hz'], 'Hz suits the depth and offset knobs to a pitch or a cutoff.'),
  },
  inlets: ({ unit }) => ({
    frequency: hertz({ initial: 1, min: 0.01, max: 50 }),
    depth: amount({ unit, initial: 1, max: unit ? 5000 : 10, taper: 'log' }),
    offset: unit ? hertz({ initial: 0, min: 0 }) : bipolar({ min: -10, max: 10 }),
    phase: cycles(),
    reset: gate({ help: 'Turning positive starts the cycle again.' }),
    seed: seedInlet,
  }),
  outlets: ['out'],
  build: ({ frequency, depth, offset, phase, reset, seed }, { options: { shape }, path, sampleRate }) => {
    // A glide run backwards would jump at each new level.
    const speed = shape === 'smooth' ? abs(frequency) : frequency;
    const position = fract(add(accumulatePhase(speed, sampleRate, risingEdge(reset)), phase));
    return { out: gradual(add(offset, mul(depth, SHAPES[shape](position, whiteNoise(seed, path))))) };
  },
});
