import { add, clamp, lerp, mul, type Signal, sinCycles, sub } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, audio, bipolar, type Inlet } from '../definition/inlets.ts';
import { choice, number } from '../definition/options.ts';

const countTo = (last: number): number[] => Array.from({ length: last }, (_, index) => index + 1);

/** Two gains whose squares add up to 1, for a position from 0 to 1. */
function equalPower(position: Signal): [Signal, Signal] {
  const angle = mul(clamp(position, 0, 1), 0.25);
  return [sinCycles(sub(0.25, angle)), sinCycles(angle)];
}

export const mixer = defineNode({
  type: 'mixer',
  title: 'Mixer',
  family: 'math',
  summary: 'Adds signals, each at its own level.',
  formula: 'out = in1 × gain1 + in2 × gain2 + …',
  keywords: ['levels', 'blend'],
  example: 'fof-voice',
  options: { channels: number({ initial: 4, min: 2, max: 16, whole: true }) },
  inlets: ({ channels }): Record<string, Inlet> =>
    Object.fromEntries(
      countTo(channels).flatMap((n) => [
        [`in${n}`, audio()],
        [`gain${n}`, amount({ initial: 1, max: 2 })],
      ]),
    ),
  outlets: ['out'],
  build: (inlets, { options }) => ({
    out: add(...countTo(options.channels).map((n) => mul(inlets[`in${n}`], inlets[`gain${n}`]))),
  }),
});

export const crossfade = defineNode({
  type: 'crossfade',
  title: 'Crossfade',
  family: 'math',
  summary: 'Moves from a to b as mix goes from 0 to 1.',
  formula: 'out = (1 − mix)·a + mix·b',
  keywords: ['blend', 'morph', 'dry wet', 'interpolate', 'switch'],
  example: 'filterless-sweep',
  options: { law: choice(['linear', 'equal-power'], 'equal-power keeps unrelated sounds equally loud throughout.') },
  inlets: { a: bipolar(), b: bipolar(), mix: amount({ initial: 0.5 }) },
  outlets: ['out'],
  build: ({ a, b, mix }, { options }) => {
    if (options.law === 'linear') return { out: lerp(a, b, mix) };
    const [fading, rising] = equalPower(mix);
    return { out: add(mul(a, fading), mul(b, rising)) };
  },
});

export const pan = defineNode({
  type: 'pan',
  title: 'Pan',
  family: 'math',
  summary: 'Places a sound between left (−1) and right (1), at equal power.',
  formula: 'left = in·cos φ, right = in·sin φ, φ = π(pan + 1)/4',
  keywords: ['stereo', 'position', 'balance'],
  example: 'spsb-stereo',
  inlets: { in: audio(), pan: bipolar() },
  outlets: ['left', 'right'],
  build: ({ in: x, pan }) => {
    const [left, right] = equalPower(mul(add(pan, 1), 0.5));
    return { left: mul(x, left), right: mul(x, right) };
  },
});
