// After Holmes, Mattingly and Shearme (1964): each sound has targets, and neighbours meet at a value between theirs.
import {
  abs,
  add,
  div,
  equal,
  exp2,
  feedback,
  greater,
  lerp,
  less,
  lookup,
  max,
  min,
  mul,
  type Operand,
  previous,
  round,
  select,
  type Signal,
  sqrt,
  state,
  sub,
  toSignal,
} from '../../engine/signal/index.ts';
import { SILENCE, SOUNDS } from '../../engine/speech/sounds.ts';
import { defineNode } from '../definition/define.ts';
import { amount, hertz, type Inlet, seconds } from '../definition/inlets.ts';
import { audible, unwarped } from '../definition/noise-bands.ts';
import { list, type TableLayout } from '../definition/options.ts';
import { COLUMNS, HISSES, OFF, PHONEME_ROWS, TONES } from './phoneme-rows.ts';
import { VOICES } from './sung-vowels.ts';

const LAYOUT: TableLayout = { columns: COLUMNS, nameRow: (row) => `${row} ${SOUNDS[row]}` };

/** The table's columns, by group. Levels become amplitudes here, so that a glide needs no exponential. */
function columnsOf(rows: readonly number[]): (group: string) => Float32Array[] {
  const convert = (value: number, unit: string): number =>
    unit !== 'dB' ? value : value <= OFF ? 0 : 10 ** (value / 20);
  const columns = COLUMNS.map(({ unit }, column) =>
    Float32Array.from(SOUNDS, (_, row) => convert(rows[row * COLUMNS.length + column], unit)),
  );
  return (group) => columns.filter((_, column) => COLUMNS[column].group === group);
}

interface Place {
  readonly phoneme: Signal;
  readonly next: Signal;
  readonly vowel: Signal;
  readonly remaining: Signal;
}

/** Each column's present value, by group. */
function articulate(rows: readonly number[], place: Place, tick: Signal): Record<string, Signal[]> {
  const group = columnsOf(rows);
  const [yields, weights, glides, edges] = group('Joins');
  const [phoneme, next, vowel] = [place.phoneme, place.next, place.vowel].map(round);
  const { remaining } = place;
  const hasChanged = (x: Signal): Signal => sub(1, equal(x, previous(x)));
  const before = feedback((held) => select(hasChanged(phoneme), previous(phoneme), held));
  const restarts = max(max(hasChanged(phoneme), hasChanged(next)), greater(remaining, previous(remaining)));

  /** How far towards the second of two sounds their formants meet. */
  const pull = (from: Signal, to: Signal): Signal => {
    const [own, other] = [from, to].map((sound) => max(lookup(weights, sound), 1e-3));
    return div(other, add(own, other));
  };
  const glide = (from: Signal, to: Signal): Signal => lerp(lookup(glides, from), lookup(glides, to), pull(from, to));
  const edge = (from: Signal, to: Signal): Signal => min(lookup(edges, from), lookup(edges, to));

  /** A value goes from wherever it was to its target, and at the end on to where it meets the next one's. */
  const mover = (comingIn: Operand, goingOut: Signal, meeting: Operand) => {
    const inward = div(tick, max(comingIn, tick));
    const arrived = feedback((last) => min(add(select(restarts, 0, last), inward), 1));
    const outward = select(less(remaining, goingOut), div(tick, max(remaining, tick)), 0);
    const leaving = feedback((last) => lerp(select(restarts, 0, last), 1, outward));
    return (target: (sound: Signal) => Signal): Signal => {
      const value = state();
      const start = feedback((held) => select(restarts, value, held));
      const own = target(phoneme);
      return (value.next = lerp(lerp(start, own, arrived), lerp(own, target(next), meeting), leaving));
    };
  };
  // After a silence, the mouth is already in place.
  const shape = mover(
    select(equal(before, SILENCE), 0, glide(before, phoneme)),
    glide(phoneme, next),
    pull(phoneme, next),
  );
  const level = mover(edge(before, phoneme), edge(phoneme, next), 0.5);
  const plain = (column: Float32Array) => (sound: Signal) => lookup(column, sound);
  const coloured = (column: Float32Array) => (sound: Signal) =>
    lerp(lookup(column, sound), lookup(column, vowel), lookup(yields, sound));
  return {
    formants: group('Formants').map(coloured).map(shape),
    widths: group('Widths').map(plain).map(shape),
    tones: group('Tone').map(plain).map(level),
    hisses: group('Noise').map(plain).map(level),
  };
}

/** The peak of a PAF operator whose RMS is 1. */
function unitPeak(pitch: Signal, bandwidth: Signal): Signal {
  const fall = exp2(div(mul(-2, pitch), max(bandwidth, 1)));
  return sqrt(div(mul(2, sub(1, fall)), add(1, fall)));
}

const sound = (help: string, details?: Partial<Inlet>): Inlet =>
  amount({ max: SOUNDS.length - 1, step: 1, stepped: true, help, ...details });

export const phonemeTable = defineNode({
  type: 'phoneme-table',
  title: 'Phoneme table',
  family: 'formants',
  summary:
    'The formants and noise of every sound of American English, and the moves between them, as bundles for PAF operators and noise bands.',
  keywords: ['consonant', 'speech', 'klatt', 'holmes', 'voice'],
  example: 'soloist',
  options: {
    rows: list({
      initial: PHONEME_ROWS.flat(),
      shortest: SOUNDS.length * COLUMNS.length,
      longest: SOUNDS.length * COLUMNS.length,
      shown: LAYOUT,
      help: `A row for each sound, as a tenor makes it. Levels are RMS, and ${OFF} dB is off.`,
    }),
    sizes: list({
      initial: [1.2, 1.13, 1.06, 1, 0.94],
      shortest: VOICES.length,
      longest: VOICES.length,
      shown: 'numbers',
      help: `What the frequencies are multiplied by for each voice: ${VOICES.join(', ')}.`,
    }),
  },
  inlets: {
    phoneme: sound('The row to sound.', { initial: SOUNDS.indexOf('AA') }),
    next: sound('The row that comes after it.', { follows: 'phoneme', knob: false }),
    vowel: sound('The vowel that a consonant leans towards.', { initial: SOUNDS.indexOf('AH') }),
    remaining: seconds({ initial: 1, knob: false, stepped: true, help: 'The time until the next row.' }),
    frequency: hertz({ initial: 110, min: 40, max: 1200, help: 'The pitch. No formant lies below it.' }),
    voice: amount({ initial: 3, max: VOICES.length - 1, step: 1, help: `From 0: ${VOICES.join(', ')}.` }),
    shift: amount({ unit: 'st', min: -12, max: 12, help: 'Moves all formants, as a smaller or larger singer would.' }),
    brightness: amount({ initial: 1, max: 4, help: 'Scales the tone from F3 up, and F2 by its square root.' }),
  },
  outlets: ['centers', 'bandwidths', 'levels', 'noiseCenters', 'noiseBandwidths', 'noiseLevels'],
  members: () => ({
    ...{ centers: TONES.length, bandwidths: TONES.length, levels: TONES.length },
    ...{ noiseCenters: HISSES.length, noiseBandwidths: HISSES.length, noiseLevels: HISSES.length },
  }),
  build: ({ frequency, voice, shift, brightness, ...place }, { options: { rows, sizes }, sampleRate }) => {
    const { formants, widths, tones, hisses } = articulate(rows, place, div(1, sampleRate));
    const size = mul(lookup(Float32Array.from(sizes), round(voice)), exp2(mul(shift, 1 / 12)));
    const pitch = abs(frequency);
    const tilt = max(brightness, 0);
    const centreOf = ({ formant, center = 0 }: (typeof TONES)[number]): Signal =>
      mul(formant ? formants[formant - 1] : center, size);
    const bandwidths = TONES.map(({ formant = 0, bandwidth }) => toSignal(bandwidth ?? widths[formant - 1]));
    // Those that follow a formant lie too low to need it.
    const fixedBands = HISSES.map(({ center, bandwidth = 0 }) =>
      center
        ? unwarped(mul(center, size), toSignal(bandwidth), sampleRate)
        : { bandwidth: toSignal(bandwidth), gain: 1 },
    );
    return {
      centers: TONES.map((tone) => max(centreOf(tone), pitch)),
      bandwidths,
      levels: TONES.map((tone, at) =>
        mul(
          tones[at],
          unitPeak(pitch, bandwidths[at]),
          [1, 1, sqrt(tilt)][at] ?? tilt,
          audible(mul(tone.center ?? 0, size), sampleRate),
        ),
      ),
      noiseCenters: HISSES.map(centreOf),
      noiseBandwidths: fixedBands.map(({ bandwidth }) => bandwidth),
      noiseLevels: fixedBands.map(({ gain }, at) => mul(hisses[at], gain)),
    };
  },
});
