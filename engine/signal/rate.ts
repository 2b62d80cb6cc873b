// The sample rate is a signal. Usually it is a constant, and all that depends on it folds away. For an export it is
// left open, and those values are worked out when the instrument starts.
import { meaningOf } from './operations.ts';
import { create, NO_ARGUMENTS, type Operand, type Signal } from './signal.ts';

/** The rates that a program with an open rate serves. */
export const OPEN_RATES = { lowest: 8000, highest: 384000 } as const;
const RATE_STEP = 250;

export const openRate = (): Signal => create('rate', NO_ARGUMENTS);

function valueAt(x: Operand, rate: number): number {
  if (typeof x === 'number') return x;
  if (x.op === 'constant' || x.op === 'rate') return x.op === 'rate' ? rate : x.value;
  const meaning = meaningOf(x.op);
  if (!meaning) throw new Error(`A size may depend on the sample rate, but not on "${x.op}".`);
  const [a, b, c] = x.args.map((arg) => valueAt(arg, rate));
  return meaning(a, b, c);
}

const isOpen = (x: Operand): boolean => typeof x !== 'number' && (x.op === 'rate' || x.args.some(isOpen));

/** What an expression of the sample rate comes to, unless that is open. */
export const fixedValue = (x: Operand): number | undefined => (isOpen(x) ? undefined : valueAt(x, NaN));

/** The most that it comes to at any rate, as far as trying rates 250 Hz apart can tell. */
export function highestValue(x: Operand): number {
  let highest = valueAt(x, OPEN_RATES.highest);
  if (!isOpen(x)) return highest;
  for (let rate = OPEN_RATES.lowest; rate < OPEN_RATES.highest; rate += RATE_STEP)
    highest = Math.max(highest, valueAt(x, rate));
  return highest;
}
