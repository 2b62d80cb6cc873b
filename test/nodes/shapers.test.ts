import { expect, test } from 'vitest';
import { transferCurve } from '../../patches/build/transfer-curve.ts';
import { BUILT_IN, findType } from '../../patches/catalog/catalog.ts';
import { drive, expectCurve, SWEEP } from '../support/drive.ts';
import { patchOf } from '../support/patches.ts';

const SHAPES = {
  tanh: Math.tanh,
  exp: Math.exp,
  sin: Math.sin,
  cos: Math.cos,
  abs: Math.abs,
  sign: Math.sign,
  square: (x) => x ** 2,
  cauchy: (x) => 1 / (1 + x ** 2),
  gauss: (x) => Math.exp(-(x ** 2)),
  cube: (x) => x ** 3,
  clip: (x) => Math.max(-1, Math.min(1, x)),
  fold: (x) => (2 / Math.PI) * Math.asin(Math.sin((Math.PI * x) / 2)),
  rectify: (x) => Math.max(x, 0),
  softsign: (x) => x / (1 + Math.abs(x)),
};

test.each(findType(BUILT_IN, 'waveshaper').options.get('shape').choices)('waveshaper gives %s(drive × in)', (shape) => {
  const samples = drive({ type: 'waveshaper', options: { shape }, set: { drive: 6 } }, { in: SWEEP });
  expectCurve(samples, SWEEP, (x) => SHAPES[shape](6 * x));
});

test.each([1, 2, 5, 32])('chebyshev-shaper’s h%i weighs cos(n·arccos x), clipped beyond ±1', (n) => {
  const node = { type: 'chebyshev-shaper', options: { harmonics: n }, set: { drive: 1.25, h1: 0, [`h${n}`]: 0.5 } };
  expectCurve(drive(node, { in: SWEEP }), SWEEP, (x) => 0.5 * Math.cos(n * Math.acos(SHAPES.clip(1.25 * x))), 1e-5);
});

test('a drawn curve joins its points with straight lines, and holds its ends', () => {
  const samples = drive({ type: 'curve', options: { points: [0.5, -1, 1] }, set: { drive: 2 } }, { in: SWEEP });
  expectCurve(samples, SWEEP, (x) => (x < 0 ? Math.min(0.5, -1 - 3 * x) : Math.min(1, 4 * x - 1)));
});

const knee = (p) => (p < 0.25 ? 3 * p : 0.75 + (p - 0.25) / 3);

test.each([
  [{ type: 'phase-knee', set: { x: 0.25, y: 0.75 } }, knee],
  [
    { type: 'phase-knee', set: { x: 0.25, y: 0.75 }, options: { repeats: 2 } },
    (p) => (Math.floor(2 * p) + knee((2 * p) % 1)) / 2,
  ],
  [{ type: 'phase-power', set: { index: 4 } }, (p) => p ** 0.25],
  [{ type: 'phase-sync', set: { ratio: 2.5 } }, (p) => (2.5 * p) % 1],
])('%j bends every cycle alike', (node, bend) => {
  expectCurve(drive(node, { phase: SWEEP }), SWEEP, (x) => bend(x - Math.floor(x)));
});

test('the picture of a shaper is its curve, with its knobs as set', () => {
  const { nodes } = patchOf({ it: { type: 'waveshaper', options: { shape: 'square' }, set: { drive: 2 } } });
  expect([...transferCurve(nodes.get('it'), 5)]).toEqual([4, 1, 0, 1, 4]);
});
