import { type Signal } from '../signal/signal.ts';

/** The polynomials may pass ±1 by a rounding error. */
const NEARLY_ONE = 1.00001;

/** As a product's bound: however large one factor is, it is finite, so 0 times it is 0. */
const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

function bound(signal: Signal, low: number, high: number): void {
  if (!(low <= high)) return;
  signal.low = low;
  signal.high = high;
}

function boundProduct(signal: Signal, a: Signal, low: number, high: number): void {
  const [w, x, y, z] = [times(a.low, low), times(a.low, high), times(a.high, low), times(a.high, high)];
  bound(signal, Math.min(w, x, y, z), Math.max(w, x, y, z));
}

/** Sets a signal's range from its arguments'. It ignores rounding, so only rules that can bear that may use it. */
export function noteBounds(signal: Signal): void {
  if (signal.op === 'constant') return signal.integer ? undefined : bound(signal, signal.value, signal.value);
  if (signal.args.length === 0) return;
  const a = signal.args[0];
  const b = signal.args[signal.args.length > 1 ? 1 : 0];
  switch (signal.op) {
    case 'add':
      return bound(signal, a.low + b.low, a.high + b.high);
    case 'sub':
      return bound(signal, a.low - b.high, a.high - b.low);
    case 'mul':
      boundProduct(signal, a, b.low, b.high);
      return a === b ? bound(signal, Math.max(signal.low, 0), signal.high) : undefined;
    case 'div':
      return b.low > 0 || b.high < 0 ? boundProduct(signal, a, 1 / b.high, 1 / b.low) : undefined;
    case 'neg':
      return bound(signal, -a.high, -a.low);
    case 'abs':
      return bound(signal, Math.max(a.low, -a.high, 0), Math.max(-a.low, a.high));
    case 'min':
      return bound(signal, Math.min(a.low, b.low), Math.min(a.high, b.high));
    case 'max':
      return bound(signal, Math.max(a.low, b.low), Math.max(a.high, b.high));
    case 'select':
      return bound(signal, Math.min(b.low, signal.args[2].low), Math.max(b.high, signal.args[2].high));
    case 'floor':
      return bound(signal, Math.floor(a.low), Math.floor(a.high));
    case 'sqrt':
      return bound(signal, Math.sqrt(Math.max(a.low, 0)), Math.sqrt(a.high));
    case 'exp2':
      return bound(signal, 2 ** a.low, 2 ** a.high);
    case 'sin':
    case 'cos':
    case 'tanh':
      return bound(signal, -NEARLY_ONE, NEARLY_ONE);
    case 'less':
    case 'lessOrEqual':
    case 'equal':
      return bound(signal, 0, 1);
    case 'toFraction':
      return bound(signal, 0, 1 - 2 ** -24);
    case 'watch':
      return bound(signal, a.low, a.high);
  }
}
