import { hertzOf, pitchOf } from '../../../engine/signal/pitch.ts';
// Values with units, as people read and type them.
import { type Unit } from '../../../nodes/definition/inlets.ts';
import { tidy } from '../../../nodes/definition/taper.ts';

const NOTE_NAMES = ['C', 'C♯', 'D', 'D♯', 'E', 'F', 'F♯', 'G', 'G♯', 'A', 'A♯', 'B'];

export function formatNumber(value: number, digits = 4): string {
  const size = Math.abs(value);
  const plain = size === 0 || (size >= 1e-4 && size < 1e7);
  const rounded = size >= 10 ** digits && plain ? Math.round(value) : Number(value.toPrecision(digits));
  return (plain ? String(rounded) : rounded.toExponential().replace('+', '')).replaceAll('-', '−');
}

export function formatQuantity(value: number, unit: Unit): string {
  const size = Math.abs(value);
  if (unit === 'Hz' && size >= 10_000) return `${formatNumber(value / 1000)} kHz`;
  if (unit === 's' && size > 0 && size < 1) return `${formatNumber(value * 1000)} ms`;
  return `${formatNumber(value)} ${unit === 'cycles' ? 'cyc' : unit}`.trim();
}

/** A MIDI note's name. */
export const formatKey = (key: number): string => `${NOTE_NAMES[key % 12]}${Math.floor(key / 12) - 1}`;

/** The nearest equal-tempered note, with how far off the frequency is: `A4 +12¢`. */
export function formatNote(hertz: number): string {
  const pitch = pitchOf(hertz);
  const nearest = Math.round(pitch);
  if (!(nearest >= 12)) return '';
  const cents = Math.round(100 * (pitch - nearest));
  const offset = cents === 0 ? '' : ` ${cents > 0 ? '+' : '−'}${Math.abs(cents)}¢`;
  return formatKey(nearest) + offset;
}

/** What was typed, or why it will not do. */
export type Reading<Value> = { readonly value: Value } | { readonly refusal: string };

type Suffixes = readonly (readonly [RegExp, (typed: number) => number])[];
const times = (factor: number) => (typed: number) => typed * factor;
const DEGREES = /^(°|deg(rees?)?)$/;

const FOR_ANY_UNIT: Suffixes = [
  [/^$/, times(1)],
  [/^k$/, times(1e3)],
  [/^m$/, times(1e-3)],
  [/^(pi|π)$/, times(Math.PI)],
];
const HERTZ: Suffixes = [
  [/^hz$/, times(1)],
  [/^khz$/, times(1e3)],
];
const PERCENT = [/^%$/, times(0.01)] as const;

const UNITS: Record<Unit, { suffixes: Suffixes; examples: string }> = {
  // A formula's inlets have no unit, and often take frequencies.
  '': { suffixes: [PERCENT, [/^db$/, (typed) => 10 ** (typed / 20)], ...HERTZ], examples: '0.5, 1/3 or −6 dB' },
  Hz: { suffixes: [...HERTZ, [/^bpm$/, times(1 / 60)]], examples: '440, 1.2k or A4' },
  s: {
    suffixes: [
      [/^s(ecs?|econds?)?$/, times(1)],
      [/^ms$/, times(1e-3)],
    ],
    examples: '0.5 or 20 ms',
  },
  cycles: { suffixes: [[/^cyc(les?)?$/, times(1)], [DEGREES, times(1 / 360)], PERCENT], examples: '0.25 or 90°' },
  rad: {
    suffixes: [
      [/^rad(ians?)?$/, times(1)],
      [DEGREES, times(Math.PI / 180)],
    ],
    examples: '1.5 or 2pi',
  },
  dB: { suffixes: [[/^db$/, times(1)]], examples: '−6' },
  st: {
    suffixes: [
      [/^(st|semitones?)$/, times(1)],
      [/^(¢|ct|cents?)$/, times(0.01)],
    ],
    examples: '7 or 50 cents',
  },
  bpm: { suffixes: [[/^bpm$/, times(1)]], examples: '120' },
};

const NOTE = /^([a-g])([#♯b♭]?)(-?\d)$/;
const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const QUANTITY = new RegExp(`^([+-]?)(${DECIMAL}|(?=pi|π))(?:/(${DECIMAL}))?(.*)$`);
/** A thousand and a half in some countries, and one and a half in others. */
const AMBIGUOUS_COMMA = /^[+-]?[1-9]\d{0,2},\d{3}(?!\d)/;

function readNote(text: string, unit: Unit): number | undefined {
  const [, letter, accidental, octave] = NOTE.exec(text) ?? [];
  if (!letter) return undefined;
  const shift = accidental === '' ? 0 : '#♯'.includes(accidental) ? 1 : -1;
  const midi = 12 * (Number(octave) + 1) + NOTE_NAMES.indexOf(letter.toUpperCase()) + shift;
  if (unit === 'st') return midi;
  return unit === 'Hz' || unit === '' ? hertzOf(midi) : undefined;
}

function readNumber(text: string, unit: Unit): number | undefined {
  const match = QUANTITY.exec(text.replaceAll(',', '.'));
  if (!match) return undefined;
  const [, sign, above, below, suffix] = match;
  const convert = [...FOR_ANY_UNIT, ...UNITS[unit].suffixes].find(([pattern]) => pattern.test(suffix))?.[1];
  return convert?.(Number(sign + (above || '1')) / Number(below ?? '1'));
}

export function parseQuantity(typed: string, unit: Unit): Reading<number> {
  const text = typed.normalize('NFKC').toLowerCase().replace(/\s/g, '').replace(/[−–]/g, '-').replace('⁄', '/');
  if (AMBIGUOUS_COMMA.test(text)) {
    return { refusal: `Type ${text.replace(',', '')} or ${text.replace(',', '.')}: that comma could mean either.` };
  }
  const value = readNote(text, unit) ?? readNumber(text, unit);
  // The engine computes in 32-bit floats.
  if (value !== undefined && Number.isFinite(Math.fround(value))) return { value: tidy(value) };
  return { refusal: `Type a value such as ${UNITS[unit].examples}.` };
}
