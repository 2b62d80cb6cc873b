import {
  abs,
  accumulatePhase,
  add,
  clamp,
  constant,
  div,
  floor,
  fract,
  lerp,
  log2,
  lookup,
  max,
  min,
  mul,
  type Operand,
  risingEdge,
  type Signal,
  sub,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, cycles, gate, hertz } from '../definition/inlets.ts';
import { number } from '../definition/options.ts';
import { describeSound, soundOf, soundOption } from './sound-option.ts';
import {
  FRAME_POINTS,
  framingOf,
  LEVELS,
  LEVELS_AN_OCTAVE,
  levelsOf,
  MOST_HARMONICS,
  SIZES,
  STARTS,
} from './wave-levels.ts';

/** The quintic B-spline's three outer pieces, times 120, from the highest power down. The other three mirror them. */
const SPLINE = [
  [1, 0, 0, 0, 0, 0],
  [-5, 5, 10, 10, 5, 1],
  [10, -20, -20, 20, 50, 26],
];

function splineWeights(fraction: Signal): Operand[] {
  const piecesAt = (t: Signal): Operand[] =>
    SPLINE.map((powers) => powers.reduce<Operand>((sum, factor) => add(mul(sum, t), factor / 120), 0));
  return [...piecesAt(sub(1, fraction)), ...piecesAt(fraction).reverse()];
}

export const wavetable = defineNode({
  type: 'wavetable',
  title: 'Wavetable',
  family: 'sources',
  summary: 'An oscillator that plays the frames of a sound file and glides between them, with no aliasing.',
  keywords: ['oscillator', 'serum', 'single cycle', 'wav', 'morph', 'table'],
  example: 'wavetable-sweep',
  picture: 'sound',
  options: {
    sound: soundOption,
    cycle: number({
      initial: 0,
      min: 0,
      max: 65536,
      whole: true,
      help: 'The samples in a frame. 0 takes what the file says, or else 2,048, or all of a short file.',
    }),
  },
  inlets: {
    frequency: hertz(),
    position: amount({ help: 'From the first frame to the last.' }),
    phase: cycles(),
    reset: gate({ help: 'Turning positive starts the cycle again.' }),
  },
  outlets: (options) => {
    // This reports a damaged or overlong sound as a fault of the node.
    const sound = soundOf(options.sound);
    if (sound) framingOf(sound, options.cycle);
    return ['out'];
  },
  readout: (_, options) => {
    const sound = soundOf(options.sound);
    if (!sound) return describeSound('');
    const { frames, cycle } = framingOf(sound, options.cycle);
    return `${frames === 1 ? 'one cycle' : `${frames} frames`} of ${cycle} samples`;
  },
  build: ({ frequency, position, phase: offset, reset }, { options, sampleRate }) => {
    const sound = soundOf(options.sound);
    if (!sound) return { out: constant(0) };
    const framing = framingOf(sound, options.cycle);
    const [table, { frames }] = [levelsOf(sound, framing), framing];
    const phase = fract(add(accumulatePhase(frequency, sampleRate, risingEdge(reset)), offset));
    const place = mul(clamp(position, 0, 1), frames - 1);
    const frame = min(floor(place), Math.max(0, frames - 2));

    const readLevel = (level: Signal): Signal => {
      const point = mul(phase, lookup(SIZES, level));
      const weights = splineWeights(sub(point, floor(point)));
      const first = add(mul(frame, FRAME_POINTS), lookup(STARTS, level), floor(point));
      const readFrame = (skip: number): Signal =>
        add(...weights.map((weight, tap) => mul(weight, lookup(table, add(first, skip + tap)))));
      return frames > 1 ? lerp(readFrame(0), readFrame(FRAME_POINTS), sub(place, frame)) : readFrame(0);
    };
    // It fades between the first two levels whose harmonics all lie below the Nyquist frequency.
    const excess = log2(max(mul(abs(frequency), div(2 * MOST_HARMONICS, sampleRate)), 0.5));
    const level = clamp(add(mul(excess, LEVELS_AN_OCTAVE), 1), 0, LEVELS - 1);
    return { out: lerp(readLevel(floor(level)), readLevel(add(floor(level), 1)), fract(level)) };
  },
});
