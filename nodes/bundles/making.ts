import { abs, add, constant, div, exp2, log2, max, mul, type Signal } from '../../engine/signal/index.ts';
import { defineNode, MOST_MEMBERS } from '../definition/define.ts';
import { amount, bipolar, hertz, type Inlet } from '../definition/inlets.ts';
import { choice, number, type NumberOption } from '../definition/options.ts';

const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

const count = (initial: number): NumberOption =>
  number({ initial, min: 1, max: MOST_MEMBERS, whole: true, help: 'How many members the bundle has.' });

/** So many numbers from 0 to 1. One alone is `lone`. */
export const evenShares = (length: number, lone: number): number[] =>
  Array.from({ length }, (_, index) => (length > 1 ? index / (length - 1) : lone));

export const series = defineNode({
  type: 'series',
  title: 'Series',
  family: 'bundles',
  summary: 'A bundle of evenly spaced values, both ends included. What it feeds runs once for each.',
  formula: 'outₙ = from + (to − from)·(n − 1)/(count − 1)',
  keywords: ['bundle', 'range', 'harmonics', 'partials', 'additive', 'bank', 'mc', 'array', 'multichannel'],
  example: 'drum-kit',
  options: {
    count: count(4),
    spacing: choice(['linear', 'geometric'], 'geometric keeps equal ratios, as between the notes of a scale.'),
  },
  inlets: {
    from: amount({ initial: 1, max: 20000, taper: 'log' }),
    to: amount({ initial: 4, max: 20000, taper: 'log' }),
  },
  outlets: ['out'],
  readout: (_, options) => `${options.count} members`,
  members: (options) => ({ out: options.count }),
  build: ({ from, to }, { options }) => {
    const octaves = log2(div(max(abs(to), 1e-9), max(abs(from), 1e-9)));
    const last = options.count - 1 || 1;
    // Weights that are whole numbers keep a series of whole numbers exact.
    const valueAt = (n: number): Signal =>
      options.spacing === 'linear'
        ? div(add(mul(from, last - n), mul(to, n)), last)
        : mul(from, exp2(mul(octaves, n / last)));
    const ends = [from, options.spacing === 'linear' ? to : valueAt(last)];
    return { out: Array.from({ length: options.count }, (_, n) => ends[n / last] ?? valueAt(n)) };
  },
});

const packInlets = (length: number): string[] => Array.from({ length }, (_, index) => `in${index + 1}`);

export const pack = defineNode({
  type: 'pack',
  title: 'Pack',
  family: 'bundles',
  summary: 'Puts signals side by side on one cable. A bundle at an inlet brings all its members.',
  keywords: ['bundle', 'merge', 'join', 'combine', 'mc', 'multichannel'],
  example: 'drawbar-organ',
  options: { inlets: number({ initial: 2, min: 2, max: 32, whole: true }) },
  inlets: ({ inlets }): Record<string, Inlet> =>
    Object.fromEntries(packInlets(inlets).map((name) => [name, bipolar({ whole: true })])),
  outlets: ['out'],
  members: (_, arriving) => ({ out: Object.values(arriving).reduce((total, size) => total + size) }),
  build: (_, { options, bundles }) => ({ out: packInlets(options.inlets).flatMap((name) => bundles[name]) }),
});

export const detune = defineNode({
  type: 'detune',
  title: 'Unison',
  family: 'bundles',
  summary: 'A bundle of frequencies around one, so that the oscillator that it feeds plays in unison with itself.',
  formula: 'frequencyₙ = frequency·2^(detune·xₙ/12), for x evenly from −1 to 1',
  keywords: ['detune', 'supersaw', 'stack', 'bundle', 'thicken'],
  example: 'supersaw',
  options: { count: count(7) },
  inlets: {
    frequency: hertz(),
    detune: amount({ unit: 'st', initial: 0.15, help: 'How far the outermost lie to each side.' }),
  },
  outlets: ['frequency', 'phase'],
  readout: (_, options) => `${options.count} members`,
  members: (options) => ({ frequency: options.count, phase: options.count }),
  build: ({ frequency, detune }, { options }) => {
    const shares = evenShares(options.count, 0.5);
    return {
      frequency: shares.map((share) => mul(frequency, exp2(mul(detune, (2 * share - 1) / 12)))),
      // Phases in even steps would come into line as the members drift, which sounds like a flanger.
      phase: shares.map((_, n) => constant((n * n * GOLDEN_SHARE) % 1)),
    };
  },
});
