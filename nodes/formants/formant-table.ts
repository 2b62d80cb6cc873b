import {
  abs,
  add,
  clamp,
  div,
  exp2,
  interpolate,
  lerp,
  log2,
  lookup,
  max,
  min,
  mul,
  type Operand,
  round,
  type Signal,
  sqrt,
  square,
  sub,
} from '../../engine/signal/index.ts';
import { defineNode, OptionError } from '../definition/define.ts';
import { amount, hertz } from '../definition/inlets.ts';
import { list, number, type TableLayout } from '../definition/options.ts';
import { FORMANTS, ROW_LENGTH, SUNG_ROWS, SUNG_VOWELS, VOICES, vowelName } from './sung-vowels.ts';

const MOST_VOWELS = 16;
const NUMBERS = Array.from({ length: FORMANTS }, (_, index) => index + 1);

const LAYOUT: TableLayout = {
  columns: NUMBERS.flatMap((n) => [
    { group: `F${n}`, name: 'frequency', unit: 'Hz' },
    { group: `F${n}`, name: 'level', unit: 'dB' },
    { group: `F${n}`, name: 'bandwidth', unit: 'Hz' },
  ]),
  nameRow(row, options) {
    const vowels = Number(options.vowels);
    const voice = Math.floor(row / vowels);
    return `${VOICES[voice] ?? `voice ${voice}`} ${vowelName(row % vowels, vowels)}`;
  },
};

interface Formant {
  readonly center: Signal;
  readonly level: Signal;
  readonly bandwidth: Signal;
}

/** One table for each number in a row. Levels become amplitudes here, so that a glide needs no exponential. */
function columnsOf(rows: readonly number[]): Float32Array[] {
  const columns = Array.from({ length: ROW_LENGTH }, () => new Float32Array(rows.length / ROW_LENGTH));
  rows.forEach((value, index) => {
    columns[index % ROW_LENGTH][Math.floor(index / ROW_LENGTH)] = index % 3 === 1 ? 10 ** (value / 20) : value;
  });
  return columns;
}

/** The row at any point of the F1/F2 plane: the vowels' rows, weighted by the inverse fourth power of distance. */
function rowAtPoint(rows: readonly Signal[][], f1: Signal, f2: Signal): Signal[] {
  const octaves = (a: Operand, b: Operand): Signal => log2(div(max(a, 1), max(b, 1)));
  const weights = rows.map((row) =>
    div(1, square(add(square(octaves(f1, row[0])), square(octaves(f2, row[3])), 1e-4))),
  );
  const total = add(...weights);
  const shares = weights.map((weight) => div(weight, total));
  const mixed = rows[0].map((_, column) => add(...rows.map((row, index) => mul(shares[index], row[column]))));
  return mixed.with(0, f1).with(3, f2);
}

/** Below this gap F2 starts to be parted from F1, and from the second it is parted in full. */
const CROWDED_HERTZ = [340, 250];
const PARTING = { raise: 0.06, lift: 0.35 };

/**
 * Singers raise F1 to a pitch that passes it, and F2 to the octave. And an F2 as near to F1 as a man's "u" has it
 * would vanish under F1's skirt, since an operator spreads over two harmonics; so it is moved off and made louder.
 */
function fitToPitch([first, second, ...rest]: readonly Formant[], pitch: Signal, gap: Signal): Formant[] {
  const [from, to] = CROWDED_HERTZ;
  const crowding = clamp(mul(sub(from, gap), 1 / (from - to)), 0, 1);
  const isSung = min(pitch, 1);
  return [
    { ...first, center: max(first.center, pitch) },
    {
      ...second,
      center: max(mul(second.center, add(1, mul(PARTING.raise, crowding, isSung))), mul(2, pitch)),
      level: max(second.level, mul(PARTING.lift, crowding, isSung)),
    },
    ...rest,
  ];
}

export const formantTable = defineNode({
  type: 'formant-table',
  title: 'Formant table',
  family: 'formants',
  summary:
    'The five formants of a sung vowel, for operators or filters, singly and as bundles. Scale their sum by trim to even out loudness.',
  keywords: ['vowel', 'voice', 'aeiou'],
  example: 'vowel-filter',
  options: {
    rows: list({
      initial: SUNG_ROWS.flat(),
      shortest: ROW_LENGTH,
      longest: ROW_LENGTH * MOST_VOWELS * VOICES.length,
      shown: LAYOUT,
      help: 'A row for each vowel of each voice: five times a frequency in Hz, a level in dB and a bandwidth in Hz.',
    }),
    vowels: number({
      initial: SUNG_VOWELS.length,
      min: 1,
      max: MOST_VOWELS,
      whole: true,
      help: 'Rows for each voice.',
    }),
  },
  inlets: ({ rows, vowels }) => {
    if (rows.length % (ROW_LENGTH * vowels) !== 0) {
      throw new OptionError(
        `Each voice needs ${vowels} rows of ${ROW_LENGTH} numbers, which ${rows.length} numbers do not make.`,
      );
    }
    return {
      vowel: amount({ max: Math.max(1, vowels - 1), help: `Glides from row to row: ${SUNG_VOWELS.join(', ')}.` }),
      voice: amount({ initial: 3, max: VOICES.length - 1, step: 1, help: `From 0: ${VOICES.join(', ')}.` }),
      frequency: hertz({
        initial: 0,
        min: 0,
        max: 2000,
        help: 'The pitch to fit F1 and F2 to. At 0 the figures are as written.',
      }),
      shift: amount({
        unit: 'st',
        min: -12,
        max: 12,
        help: 'Moves all formants, as a smaller or larger singer would.',
      }),
      brightness: amount({ initial: 1, max: 4, help: 'Scales F3 to F5, and F2 by its square root.' }),
      free: amount({ help: 'At 1, f1 and f2 choose the vowel.' }),
      f1: hertz({ initial: 650, min: 200, max: 1100 }),
      f2: hertz({ initial: 1080, min: 500, max: 3200 }),
    };
  },
  outlets: [
    ...NUMBERS.flatMap((n) => [`center${n}`, `bandwidth${n}`, `level${n}`]),
    'trim',
    'centers',
    'bandwidths',
    'levels',
  ],
  members: () => ({ centers: FORMANTS, bandwidths: FORMANTS, levels: FORMANTS }),
  build: ({ vowel, voice, frequency, shift, brightness, free, f1, f2 }, { options: { rows, vowels } }) => {
    const columns = columnsOf(rows);
    const firstRow = mul(vowels, clamp(round(voice), 0, rows.length / ROW_LENGTH / vowels - 1));
    const position = add(firstRow, clamp(vowel, 0, vowels - 1));
    const corners = Array.from({ length: vowels }, (_, row) => add(firstRow, row)).map((row) =>
      columns.map((column) => lookup(column, row)),
    );
    const pointed = rowAtPoint(corners, f1, f2);
    const freedom = clamp(free, 0, 1);
    const row = columns.map((column, index) => lerp(interpolate(column, position), pointed[index], freedom));

    const ratio = exp2(mul(shift, 1 / 12));
    const tilts = [1, sqrt(max(brightness, 0))];
    const shifted = NUMBERS.map((_, index) => ({
      center: mul(row[3 * index], ratio),
      level: row[3 * index + 1],
      bandwidth: mul(row[3 * index + 2], ratio),
    }));
    const formants = fitToPitch(shifted, abs(frequency), sub(row[3], row[0])).map((formant, index) => ({
      ...formant,
      level: mul(formant.level, tilts[index] ?? max(brightness, 0)),
    }));
    const outlets = formants.flatMap((formant, index) =>
      Object.entries(formant).map(([name, signal]) => [`${name}${index + 1}`, signal]),
    );
    const power = add(...formants.map(({ level }) => square(level)));
    return {
      ...Object.fromEntries(outlets),
      trim: div(1, sqrt(max(power, 1e-6))),
      centers: formants.map(({ center }) => center),
      bandwidths: formants.map(({ bandwidth }) => bandwidth),
      levels: formants.map(({ level }) => level),
    };
  },
});
