import {
  abs,
  accumulatePhase,
  add,
  ceil,
  cosCycles,
  div,
  feedback,
  floor,
  fract,
  gradual,
  hasStarted,
  highestValue,
  keepTime,
  lerp,
  less,
  max,
  min,
  mul,
  previous,
  risingEdge,
  select,
  type Signal,
  sinCycles,
  songPhase,
  state,
  sub,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, bipolar, cycles, gate, hertz } from '../definition/inlets.ts';
import { beatsIn, syncOption, syncReadout, unlessSynced } from '../definition/note-values.ts';
import { choice } from '../definition/options.ts';
import { seedInlet, whiteNoise } from '../sources/noise.ts';
import { wrapped } from '../time/sample-hold.ts';
import { type Rates, referencePace, referenceRate } from '../definition/rates.ts';

/**
 * A random level for each cycle: the noise at the sample where it starts. That sample is found at the reference rate,
 * so that every rate gets the same levels.
 */
function randomWave(
  shape: 'random' | 'smooth',
  { frequency, phase, restart, seed }: Record<string, Signal>,
  context: Rates & { readonly path: string },
  inSong?: Signal,
): Signal {
  const [rate, pace] = [referenceRate(context), referencePace(context)];
  // A glide run backwards would jump at each new level.
  const speed = inSong ? 0 : shape === 'smooth' ? abs(frequency) : frequency;
  const position = fract(add(inSong ?? accumulatePhase(speed, rate, restart, pace), phase));
  const fresh = wrapped(position, previous(position));
  const mostSkipped = sub(ceil(div(rate, context.sampleRate)), 1);
  const ago = inSong
    ? 0
    : highestValue(mostSkipped) && min(floor(div(mul(position, rate), max(speed, 1e-9))), mostSkipped);
  // At a start the position jumps to the phase, and no cycle began between samples.
  const noise = whiteNoise(seed, context.path, pace, ago && mul(fresh, ago, hasStarted(), sub(1, restart)));
  const target = state();
  target.next = select(hasStarted(), select(fresh, noise, target), noise);
  if (shape === 'random') return target.next;
  const from = feedback((held) => select(fresh, target, held));
  const now = sub(position, mul(pace.lead, speed, 1 / rate));
  return lerp(from, target.next, sub(0.5, mul(0.5, cosCycles(mul(0.5, now)))));
}

const SHAPES = {
  sine: (phase) => sinCycles(phase),
  triangle: (phase) => sub(1, mul(4, abs(sub(fract(add(phase, 0.25)), 0.5)))),
  ramp: (phase) => sub(mul(2, phase), 1),
  saw: (phase) => sub(1, mul(2, phase)),
  square: (phase) => select(less(phase, 0.5), 1, -1),
} satisfies Record<string, (phase: Signal) => Signal>;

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
      [...(Object.keys(SHAPES) as (keyof typeof SHAPES)[]), 'random', 'smooth'],
      'ramp rises and saw falls. random jumps to a new level in each cycle, and smooth glides there.',
    ),
    unit: choice(['', 'Hz'], 'Hz suits the depth and offset knobs to a pitch or a cutoff.'),
    sync: syncOption('a cycle'),
  },
  inlets: ({ unit, sync }) =>
    unlessSynced(sync, ['frequency'], {
      frequency: hertz({ initial: 1, min: 0.01, max: 50 }),
      depth: amount({ unit, initial: 1, max: unit ? 5000 : 10, taper: 'log' }),
      offset: unit ? hertz({ initial: 0, min: 0 }) : bipolar({ min: -10, max: 10 }),
      phase: cycles(),
      reset: gate({ help: 'Turning positive starts the cycle again.' }),
      seed: seedInlet,
    }),
  outlets: ['out'],
  readout: syncReadout,
  build: ({ frequency, depth, offset, phase, reset, seed }, context) => {
    const { shape, sync } = context.options;
    const restart = risingEdge(reset);
    const inSong = sync ? songPhase(beatsIn(sync), context.sampleRate, restart) : undefined;
    const wave =
      shape === 'random' || shape === 'smooth'
        ? randomWave(shape, { frequency, phase, restart, seed }, context, inSong)
        : SHAPES[shape](fract(add(inSong ?? keepTime([frequency], context.sampleRate, restart), phase)));
    return { out: gradual(add(offset, mul(depth, wave))) };
  },
});
