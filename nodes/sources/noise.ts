import {
  add,
  div,
  exp,
  feedback,
  highestValue,
  lerp,
  less,
  min,
  mul,
  type Operand,
  type Pace,
  type Signal,
  sqrt,
  sub,
  TAU,
  uniformNoise,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount } from '../definition/inlets.ts';
import { choice } from '../definition/options.ts';
import { type Rates, referencePace, referenceRate } from '../definition/rates.ts';

export const seedInlet = amount({
  max: 100,
  step: 1,
  stepped: true,
  help: 'Picks the random run. Wire a note’s voice here to give each voice its own.',
});

/** FNV-1a, as a signed 32-bit number. */
export const streamOf = (text: string): number =>
  [...text].reduce((sum, character) => Math.imul(sum ^ (character.codePointAt(0) ?? 0), 0x01000193), 0x811c9dc5);

/** Uniform from −1 to 1. The node's path picks a run of its own, so that two nodes never agree. */
export const whiteNoise = (seed: Signal, path: string, pace: Pace, ago?: Operand): Signal =>
  sub(mul(2, uniformNoise(seed, streamOf(path), pace, ago)), 1);

const LOWEST_PINK_CORNER = 10;
const PINK_CORNER_RATIO = 4;
/** Brings the level near 0.2 RMS, so that peaks stay within ±1. */
const PINK_GAIN = 0.02;

/** One-pole low-passes two octaves apart, each half as loud as the last, add up to 3 dB an octave. */
function pink(white: Signal, rates: Rates): Signal {
  const { sampleRate } = rates;
  const noiseRate = min(sampleRate, referenceRate(rates));
  const bands: Signal[] = [];
  for (let corner = LOWEST_PINK_CORNER; corner < 2 * highestValue(noiseRate); corner *= PINK_CORNER_RATIO) {
    const [speed, usualSpeed] = [sampleRate, noiseRate].map((rate) => sub(1, exp(div(-TAU * corner, rate))));
    const low = feedback((y) => lerp(y, white, speed));
    // Half of a sample's step comes straight through, which is more at the reference rate.
    const band = lerp(low, white, div(sub(usualSpeed, speed), 2));
    bands.push(mul(band, mul(2 * PINK_GAIN, sqrt(div(noiseRate, corner)), less(corner, mul(2, noiseRate)))));
  }
  return add(...bands);
}

export const noise = defineNode({
  type: 'noise',
  title: 'Noise',
  family: 'sources',
  summary: 'Random values, 48,000 a second. Each node has its own run, which is the same at every render.',
  keywords: ['random', 'white', 'pink', 'hiss', 'breath'],
  example: 'triangle-flute',
  options: { color: choice(['white', 'pink'], 'white is uniform from −1 to 1; pink falls by 3 dB an octave.') },
  inlets: { seed: seedInlet },
  outlets: ['out'],
  build: ({ seed }, context) => {
    const white = whiteNoise(seed, context.path, referencePace(context));
    return { out: context.options.color === 'white' ? white : pink(white, context) };
  },
});
