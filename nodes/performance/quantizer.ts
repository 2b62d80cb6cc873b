import { add, div, equal, floor, lookup, max, mul, previous, round, sub } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, hertz } from '../definition/inlets.ts';
import { choice, list } from '../definition/options.ts';
import { hertzToKey, type KeyTable, keyToHertz, nearestMappedKey } from '../definition/tuning.ts';

const SCALES = {
  major: [0, 2, 4, 5, 7, 9, 11],
  minor: [0, 2, 3, 5, 7, 8, 10],
  'harmonic-minor': [0, 2, 3, 5, 7, 8, 11],
  dorian: [0, 2, 3, 5, 7, 9, 10],
  phrygian: [0, 1, 3, 5, 7, 8, 10],
  lydian: [0, 2, 4, 6, 7, 9, 11],
  mixolydian: [0, 2, 4, 5, 7, 9, 10],
  pentatonic: [0, 2, 4, 7, 9],
  'minor-pentatonic': [0, 3, 5, 7, 10],
  blues: [0, 3, 5, 6, 7, 10],
  'whole-tone': [0, 2, 4, 6, 8, 10],
};
type Scale = keyof typeof SCALES | 'chromatic' | 'custom';

const USUAL: Pick<KeyTable, 'tonic' | 'cents'> = {
  tonic: 60,
  cents: Array.from({ length: 13 }, (_, key) => 100 * key),
};

/** Of two that are as near, the later. */
const nearestOf = (items: readonly number[], distance: (item: number) => number): number =>
  items.reduce((best, item) => (distance(item) <= distance(best) ? item : best));

/** The keys of one period that a scale allows. A tuning of other than twelve has the nearest that it can. */
function keysOf(scale: Scale, custom: readonly number[], cents: readonly number[]): number[] {
  const all = cents.slice(1).map((_, key) => key);
  if (scale === 'chromatic') return all;
  if (scale === 'custom') return custom.map((key) => ((Math.round(key) % all.length) + all.length) % all.length);
  if (all.length === 12) return SCALES[scale];
  return SCALES[scale].map((semitone) => nearestOf(all, (key) => Math.abs(cents[key] - 100 * semitone)));
}

export const quantizer = defineNode({
  type: 'quantizer',
  title: 'Scale quantizer',
  family: 'performance',
  summary: 'Moves a pitch to the nearest note of a scale, in the patch’s tuning. trigger fires when that note changes.',
  keywords: ['quantize', 'quantise', 'scale', 'snap', 'key', 'autotune', 'pitch correction'],
  example: 'computer-chatter',
  options: {
    scale: choice<Scale>([...(Object.keys(SCALES) as Scale[]), 'chromatic', 'custom']),
    unit: choice(['note', 'Hz'], 'Whether the inlet takes MIDI note numbers or a frequency.'),
    notes: list({
      initial: [0, 4, 7],
      shortest: 1,
      longest: 128,
      shown: 'numbers',
      help: 'For custom: keys above the root.',
    }),
  },
  inlets: ({ unit }) => ({
    in: unit === 'Hz' ? hertz() : amount({ unit: 'st', initial: 60, max: 127 }),
    root: amount({ max: 11, step: 1, help: 'In keys above C.' }),
  }),
  outlets: ['out', 'frequency', 'trigger'],
  build: ({ in: x, root }, { options, tuning }) => {
    const { tonic, cents } = tuning ?? USUAL;
    const period = cents.length - 1;
    const allowed = keysOf(options.scale, options.notes, cents).sort((a, b) => a - b);
    const around = [allowed[allowed.length - 1] - period, ...allowed, allowed[0] + period];
    // The nearest note changes only at a key or halfway between two.
    const table = Float32Array.from({ length: 2 * period }, (_, half) =>
      nearestOf(around, (key) => Math.abs(key - half / 2 - 0.25)),
    );
    const base = add(tonic, round(root));
    const halves = floor(mul(2, sub(options.unit === 'Hz' ? hertzToKey(max(x, 1e-3), tuning) : x, base)));
    const periods = floor(div(add(halves, 0.5), 2 * period));
    const key = add(base, mul(periods, period), lookup(table, sub(halves, mul(periods, 2 * period))));
    const out = nearestMappedKey(key, tuning);
    return { out, frequency: keyToHertz(out, tuning), trigger: sub(1, equal(out, previous(out))) };
  },
});
