// How typed text becomes the value of a field.
import { MOST_MEMBERS } from '../../../nodes/definition/define.ts';
import { type Unit } from '../../../nodes/definition/inlets.ts';
import { expectationOf, type ListOption, type NumberOption } from '../../../nodes/definition/options.ts';
import { parseQuantity, type Reading } from './quantity.ts';

export const readText = (typed: string): Reading<string> => ({ value: typed });

/** Blank text clears the field. */
export const readOptionalText = (typed: string): Reading<string | undefined> => ({ value: typed.trim() || undefined });

export function readNumber(option: NumberOption, typed: string): Reading<number> {
  const reading = parseQuantity(typed, '');
  if ('refusal' in reading) return reading;
  const expected = expectationOf(option, reading.value);
  return expected ? { refusal: `Type ${expected}.` } : reading;
}

/** Commas part the numbers, unless semicolons or bare spaces do: then a comma between digits is a decimal point. */
export function readList(option: ListOption, typed: string): Reading<number[]> {
  const text = typed.replace(/^\s*\[|\]\s*$/g, '').trim();
  const hasDecimalCommas = /;|[^,\s]\s/.test(text) && !/,\s/.test(text);
  const values: number[] = [];
  for (const word of text.split(hasDecimalCommas ? /[\s;]+/ : /[\s;,]+/).filter(Boolean)) {
    const reading = parseQuantity(hasDecimalCommas ? word.replace(',', '.') : word, '');
    if ('refusal' in reading) return { refusal: `“${word.slice(0, 24)}” is not a number.` };
    values.push(reading.value);
  }
  const expected = expectationOf(option, values);
  return expected ? { refusal: `Type ${expected}. This has ${values.length}.` } : { value: values };
}

/** In 12 000 the space only groups digits. */
const GROUPED_DIGITS = /^[+−-]?\d{1,2}\s\d{3}(?!\d|\s\d)/;

/** The items of what may be a list. One bare comma is a decimal point. */
function itemsOf(text: string, unit: Unit): string[] {
  if (text.includes(';')) return text.split(';');
  if (/,\s/.test(text)) return text.split(/,\s/);
  const words = text.split(/\s+/);
  const isSpaced = words.length > 1 && words.every((word) => /\d/.test(word) && 'value' in parseQuantity(word, unit));
  if (isSpaced && !GROUPED_DIGITS.test(text)) return words;
  return /,.*,/.test(text) ? text.split(',') : [text];
}

/** A knob's value, or a list of them for a bundle. */
export function readSetting(typed: string, unit: Unit): Reading<number | number[]> {
  const items = itemsOf(typed.replace(/^\s*\[|[\s,;]*\]?\s*$/g, '').trim(), unit);
  if (items.length > MOST_MEMBERS) return { refusal: `A list holds up to ${MOST_MEMBERS} values.` };
  const values: number[] = [];
  for (const item of items) {
    const reading = parseQuantity(item, unit);
    if ('refusal' in reading || items.length === 1) return reading;
    values.push(reading.value);
  }
  return { value: values };
}
