import { add, feedback, lerp, mul, type Signal, sub, TAU, uniformNoise } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount } from '../definition/inlets.ts';
import { choice } from '../definition/options.ts';

export const seedInlet = amount({
  max: 100,
  step: 1,
  stepped: true,
  help: 'Picks the random run. Wire a note’s voice here to give each voice its own.',
});

/** FNV-1a, as a signed 32-bit number. */
const hash = (text: string): number =>
  [...text].reduce((sum, character) => Math.imul(sum ^ (character.codePointAt(0) ?? 0), 0x01000193), 0x811c9dc5);

/** Uniform from −1 to 1. The node's path picks a run of its own, so that two nodes never agree. */
export const whiteNoise = (seed: Signal, path: string): Signal => sub(mul(2, uniformNoise(seed, hash(path))), 1);

const LOWEST_PINK_CORNER = 10;
const PINK_CORNER_RATIO = 4;
/** Brings the level near 0.2 RMS, so that peaks stay within ±1. */
const PINK_GAIN = 0.02;

/** One-pole low-passes two octaves apart, each half as loud as the last, add up to 3 dB an octave. */
function pink(white: Signal, sampleRate: number): Signal {
  const bands: Signal[] = [];
  for (let corner = LOWEST_PINK_CORNER; corner < 2 * sampleRate; corner *= PINK_CORNER_RATIO) {
    const speed = 1 - Math.exp((-TAU * corner) / sampleRate);
    const band = feedback((y) => lerp(y, white, speed));
    bands.push(mul(band, 2 * PINK_GAIN * Math.sqrt(sampleRate / corner)));
  }
  return add(...bands);
}

export const noise = defineNode({
  type: 'noise',
  title: 'Noise',
  family: 'sources',
  summary: 'Random samples. Each node has its own run, which is the same at every render.',
  keywords: ['random', 'white', 'pink', 'hiss', 'breath'],
  example: 'triangle-flute',
  options: { color: choice(['white', 'pink'], 'white is uniform from −1 to 1; pink falls by 3 dB an octave.') },
  inlets: { seed: seedInlet },
  outlets: ['out'],
  build: ({ seed }, { options, path, sampleRate }) => {
    const white = whiteNoise(seed, path);
    return { out: options.color === 'white' ? white : pink(white, sampleRate) };
  },
});
