import {
  add,
  clamp,
  div,
  equal,
  exp2,
  floor,
  greater,
  lerp,
  less,
  lessOrEqual,
  log2,
  max,
  mul,
  type Operand,
  select,
  type Signal,
  sub,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, audio, bipolar } from '../definition/inlets.ts';
import { choice } from '../definition/options.ts';

/** An exponential curve never reaches 0, so its ends are held above this. */
const SMALLEST_END = 1e-6;
/** Keeps an exponential curve finite however far its input strays. */
const MOST_OCTAVES = 32;

/** a / b, or `fallback` where b is 0. Nothing is ever divided by 0, since that would count as a fault. */
export function quotient(a: Operand, b: Signal, fallback: Operand): Signal {
  const singular = equal(b, 0);
  return select(singular, fallback, div(a, add(b, singular)));
}

export const divide = defineNode({
  type: 'divide',
  title: 'Divide',
  family: 'math',
  summary: 'Divides one signal by another, and gives limit where the divisor is 0.',
  formula: 'out = a / b',
  keywords: ['/', 'quotient', 'ratio'],
  example: 'buzz-organ',
  inlets: { a: bipolar(), b: bipolar({ initial: 1 }), limit: bipolar() },
  outlets: ['out'],
  build: ({ a, b, limit }) => ({ out: quotient(a, b, limit) }),
});

export const scale = defineNode({
  type: 'scale',
  title: 'Scale',
  family: 'math',
  summary: 'Maps one range onto another, and carries on beyond its ends.',
  formula: 'out = outLow + (outHigh − outLow)·(in − inLow)/(inHigh − inLow)',
  keywords: ['map', 'range', 'linlin', 'linexp'],
  example: 'paf-sweep',
  options: {
    curve: choice(
      ['linear', 'exponential'],
      'exponential moves by equal ratios, as pitch does. Its ends are positive.',
    ),
  },
  inlets: ({ curve }) => {
    const end = curve === 'linear' ? { min: -10, max: 10 } : ({ min: 0.01, max: 20000, taper: 'log' } as const);
    return {
      in: audio(),
      inLow: bipolar({ initial: -1 }),
      inHigh: bipolar({ initial: 1 }),
      outLow: amount({ ...end, initial: curve === 'linear' ? 0 : 100 }),
      outHigh: amount({ ...end, initial: curve === 'linear' ? 1 : 1000 }),
    };
  },
  outlets: ['out'],
  build: ({ in: x, inLow, inHigh, outLow, outHigh }, { options }) => {
    const position = mul(sub(x, inLow), quotient(1, sub(inHigh, inLow), 0));
    if (options.curve === 'linear') return { out: lerp(outLow, outHigh, position) };
    const [low, high] = [outLow, outHigh].map((end) => log2(max(end, SMALLEST_END)));
    return { out: exp2(clamp(lerp(low, high, position), -MOST_OCTAVES, MOST_OCTAVES)) };
  },
});

export const clip = defineNode({
  type: 'clip',
  title: 'Clip',
  family: 'math',
  summary: 'Keeps a signal between two bounds.',
  formula: 'out = min(max(in, low), high)',
  keywords: ['clamp', 'limit', 'minimum', 'maximum'],
  example: 'shape-morph',
  inlets: { in: audio(), low: bipolar({ initial: -1 }), high: bipolar({ initial: 1 }) },
  outlets: ['out'],
  build: ({ in: x, low, high }) => ({ out: clamp(x, low, high) }),
});

export const wrap = defineNode({
  type: 'wrap',
  title: 'Wrap',
  family: 'math',
  summary: 'Brings a phase into the cycle that starts at low, by whole cycles.',
  formula: 'out = in − floor(in − low)',
  keywords: ['modulo', 'fract', 'wrap~'],
  example: 'dpw-unison',
  inlets: { in: audio({ stepped: true }), low: bipolar() },
  outlets: ['out'],
  build: ({ in: x, low }) => ({ out: sub(x, floor(sub(x, low))) }),
});

const TESTS = {
  '>': greater,
  '≥': (a, b) => lessOrEqual(b, a),
  '<': less,
  '≤': lessOrEqual,
  '=': equal,
  '≠': (a, b) => sub(1, equal(a, b)),
} satisfies Record<string, (a: Signal, b: Signal) => Signal>;

export const compare = defineNode({
  type: 'compare',
  title: 'Compare',
  family: 'math',
  summary: 'Gives 1 while a test of a against b holds, and 0 otherwise.',
  keywords: ['greater', 'less', 'equal', 'threshold', 'comparator', 'gate'],
  options: { test: choice(Object.keys(TESTS) as (keyof typeof TESTS)[]) },
  inlets: { a: bipolar(), b: bipolar() },
  outlets: ['out'],
  build: ({ a, b }, { options }) => ({ out: TESTS[options.test](a, b) }),
});
