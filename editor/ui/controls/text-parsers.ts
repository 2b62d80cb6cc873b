// How typed text becomes the value of a field.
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
