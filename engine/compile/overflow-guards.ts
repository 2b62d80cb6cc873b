import { type Op, type Range } from './value.ts';

const TINY = 1e-30;
const LARGEST_SAFE_POWER = 100;

/** Whether an operation can turn ordinary numbers into NaN or infinity. Guarding those gives a fault an address. */
export function canBlowUp(op: Op, a: Range, b: Range): boolean {
  if (op === 'div') return !(b.low > TINY || b.high < -TINY);
  if (op === 'exp2') return a.high > LARGEST_SAFE_POWER;
  if (op === 'sqrt') return a.low < 0;
  if (op === 'log2') return !(a.low > TINY);
  const isWhole = b.low === b.high && Number.isInteger(b.low) && b.low >= 0;
  return op === 'pow' && !(isWhole && Math.max(-a.low, a.high) ** b.low < 2 ** LARGEST_SAFE_POWER);
}
