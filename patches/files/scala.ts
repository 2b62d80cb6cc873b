// Scala's scales (.scl) and keyboard maps (.kbm).
import { toBinaryText } from '../../engine/media/base64.ts';
import { PatchError } from '../format/problem.ts';
import { encodingOf } from '../format/text.ts';
import { faultOf, type Keymap, MOST_STEPS, type Tuning } from '../format/tuning.ts';

export const MOST_SCALA_BYTES = 2 ** 20;

interface Line {
  readonly text: string;
  readonly line: number;
}

const refusal = (message: string, at?: Line): PatchError =>
  new PatchError([{ severity: 'error', line: at?.line, message }]);
const quoted = ({ text }: Line): string => `"${text.slice(0, 40)}"`;

function decode(file: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(file), { fatal: true }).decode(file);
  } catch {
    // Scala itself writes Latin-1.
    return toBinaryText(file);
  }
}

/** All but comments and blank lines. Files from DOS end in a Ctrl-Z. */
function linesOf(file: Uint8Array | string): Line[] {
  if (file.length > MOST_SCALA_BYTES) throw refusal(`The limit for a Scala file is ${MOST_SCALA_BYTES / 2 ** 20} MB.`);
  const [whole] = (typeof file === 'string' ? file : decode(file)).split('\x1a');
  const lines = whole
    .split(/\r*\n|\r/)
    .map((text, index) => ({ text: text.trim().replaceAll('−', '-'), line: index + 1 }));
  return lines.filter(({ text }) => text !== '' && !text.startsWith('!'));
}

/** Whatever follows a value is a remark. */
const END = String.raw`(?![\d./\\]|,\d)`;
const WHOLE = new RegExp(String.raw`^[+-]?\d+${END}`);
const CENTS = new RegExp(String.raw`^[+-]?(\d+\.\d*|\d*[.,]\d+)(e[+-]?\d+)?${END}`, 'i');
const RATIO = new RegExp(String.raw`^\+?(\d+)(?:\s*/\s*(\d+))?${END}(?!\s*(/|¢|c(ents?)?$))`, 'i');
/** So many steps of an equal division of the octave, as Scale Workshop writes them. */
const STEPS = /^(-?\d+)\\(\d+)(?![\d.<])/;

const decimal = (text: string): number => Number(text.replace(',', '.'));
const wholeIn = (at?: Line): number => Number(WHOLE.exec(at?.text ?? '')?.[0]);

function centsIn({ text }: Line): number {
  const [cents, steps, ratio] = [CENTS, STEPS, RATIO].map((pattern) => pattern.exec(text));
  if (cents) return decimal(cents[0]);
  if (steps) return (1200 * Number(steps[1])) / Number(steps[2]);
  return ratio ? 1200 * Math.log2(Number(ratio[1]) / Number(ratio[2] ?? 1)) : NaN;
}

/** The description may be blank or missing, and may itself start with a number. */
function isDescribed([first, second, ...rest]: readonly Line[]): boolean {
  if (!/^\d+\s*(!|$|notes?$)/i.test(first.text))
    return Number.isInteger(wholeIn(second)) || Number.isNaN(wholeIn(first));
  return wholeIn(first) !== rest.length + 1 && wholeIn(second) <= rest.length;
}

/** Throws a `PatchError` that names the line. */
export function readScale(file: Uint8Array | string, fileName?: string): Pick<Tuning, 'name' | 'scale'> {
  const lines = linesOf(file);
  if (lines.length === 0) throw refusal('The file has no scale in it.');
  const description = isDescribed(lines) ? lines.shift()?.text : undefined;
  const [head, ...pitches] = lines;
  const count = wholeIn(head);
  if (!(count >= 1))
    throw refusal('This is no Scala scale: a description must be followed by the number of notes.', head);
  if (count > MOST_STEPS) throw refusal(`The scale has ${count} notes, and the limit is ${MOST_STEPS}.`, head);
  const scale = pitches.slice(0, count).map((at) => {
    const cents = centsIn(at);
    if (Math.abs(cents) <= 1e6) return Number(cents.toFixed(8));
    throw refusal(`${quoted(at)} is no pitch. Write cents with a point, like 701.955, or a ratio, like 3/2.`, at);
  });
  if (scale.length < count) throw refusal(`The scale should have ${count} notes, but has ${scale.length}.`, head);
  return { name: description?.slice(0, 200) ?? fileName, scale };
}

export function readKeymap(file: Uint8Array | string, name?: string): Keymap {
  const lines = linesOf(file);
  const next = (what: string, min: number, max: number, read = wholeIn): number => {
    const at = lines.shift();
    if (!at) throw refusal(`The keymap ends before ${what}.`);
    const value = read(at);
    if (value >= min && value <= max) return value;
    throw refusal(`${quoted(at)} should be ${what}, from ${min} to ${max}.`, at);
  };
  const size = next('the size of the map', 0, MOST_STEPS);
  const fields = {
    first: Math.max(0, next('the first key', -256, 127)),
    last: Math.min(127, next('the last key', 0, 256)),
    middle: next('the middle key', -256, 256),
    reference: next('the reference key', -256, 256),
    frequency: next('the reference frequency', 0.001, 100_000, (at) =>
      decimal(CENTS.exec(at?.text ?? '')?.[0] ?? `${wholeIn(at)}`),
    ),
    period: size === 0 && lines.length === 0 ? 0 : next('the degree of the octave', -1e6, 1e6),
  };
  // Keys that are left out at the end need no line.
  const degrees = Array.from({ length: size }, () => {
    if (lines.length > 0 && !/^x/i.test(lines[0].text)) return next('x or a degree', -1e6, 1e6);
    lines.shift();
    return null;
  });
  const keymap = { name, ...fields, degrees };
  const fault = faultOf({ keymap });
  if (fault) throw refusal(fault);
  return keymap;
}
