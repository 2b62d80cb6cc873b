import { test } from 'vitest';
import { drive, expectCurve, SWEEP } from '../support/drive.ts';

const compared = (test, holds) => [
  { type: 'compare', options: { test }, set: { b: 0.5 } },
  'a',
  'out',
  (x) => Number(holds(x)),
];
const quarter = (x) => (Math.PI / 2) * Math.max(0, x);

test.each([
  [{ type: 'add', set: { b: 3 } }, 'a', 'out', (x) => x + 3],
  [{ type: 'subtract', set: { a: 3 } }, 'b', 'out', (x) => 3 - x],
  [{ type: 'ringmod', set: { b: -3 } }, 'a', 'out', (x) => -3 * x],
  [{ type: 'gain', set: { gain: 0.5 } }, 'in', 'out', (x) => x / 2],
  [{ type: 'divide', set: { a: 2, limit: 7 } }, 'b', 'out', (x) => (x === 0 ? 7 : 2 / x)],
  [
    { type: 'mixer', options: { channels: 5 }, set: { in1: 1, gain1: 0.25, gain5: 2 } },
    'in5',
    'out',
    (x) => 0.25 + 2 * x,
  ],
  [{ type: 'crossfade', set: { a: 2, b: 6 } }, 'mix', 'out', (x) => 2 + 4 * x],
  [
    { type: 'crossfade', options: { law: 'equal-power' }, set: { a: 2, b: 6 } },
    'mix',
    'out',
    (x) => 2 * Math.cos(quarter(x)) + 6 * Math.sin(quarter(x)),
  ],
  [{ type: 'pan', set: { in: 2 } }, 'pan', 'left', (x) => 2 * Math.cos(quarter((x + 1) / 2))],
  [{ type: 'pan', set: { in: 2 } }, 'pan', 'right', (x) => 2 * Math.sin(quarter((x + 1) / 2))],
  [{ type: 'scale', set: { inLow: 0, inHigh: 0.5, outLow: 3, outHigh: 1 } }, 'in', 'out', (x) => 3 - 4 * x],
  [{ type: 'scale', set: { inLow: 1, outLow: 3 } }, 'in', 'out', () => 3],
  [
    { type: 'scale', options: { curve: 'exponential' }, set: { outLow: 110, outHigh: 440 } },
    'in',
    'out',
    (x) => 220 * 2 ** x,
  ],
  [{ type: 'clip', set: { low: -0.25, high: 0.5 } }, 'in', 'out', (x) => Math.min(0.5, Math.max(-0.25, x))],
  [{ type: 'wrap', set: { low: -0.5 } }, 'in', 'out', (x) => ((x + 1.5) % 1) - 0.5],
  compared('>', (x) => x > 0.5),
  compared('≥', (x) => x >= 0.5),
  compared('<', (x) => x < 0.5),
  compared('≤', (x) => x <= 0.5),
  compared('=', (x) => x === 0.5),
  compared('≠', (x) => x !== 0.5),
])('%j follows its equation from %s to %s', (node, inlet, outlet, curve) => {
  expectCurve(drive(node, { [inlet]: SWEEP }, outlet), SWEEP, curve);
});
