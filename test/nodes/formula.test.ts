import { expect, test } from 'vitest';
import { DEEPEST_FORMULA, freeNames, LONGEST_FORMULA } from '../../nodes/math/formula/parse.ts';
import { scaledBesselI } from '../support/bessel.ts';
import { drive, expectCurve, SWEEP } from '../support/drive.ts';
import { play } from '../support/spectra.ts';

const valueOf = (expression) => play('formula', {}, { options: { expression }, seconds: 0.001 })[0];

test.each([
  ['1 + 2 * 3', 7],
  ['(1 + 2) * 3', 9],
  ['8 - 4 - 2', 2],
  ['8 / 4 / 2', 1],
  ['2 ^ 3 ^ 2', 512],
  ['-2 ^ 2', -4],
  ['2 ^ -1', 0.5],
  ['2 ** 3 * -+2', -16],
  ['-7 % 3', 2],
  ['1 + 1 == 2', 1],
  ['1 < 2 && 3 <= 2 || 5 != 4', 1],
  ['2 > 3 || 2 >= 3', 0],
  ['0 ? 1 : 0 ? 2 : 3', 3],
  ['1 ? 0 ? 4 : 5 : 6', 5],
  ['.5 + 2. + 1.5e2', 152.5],
  ['a = 3; b = a + 1; a * b;', 12],
  ['3² − 2³ × 4 ÷ 2 · (1 ≤ 2)', -7],
  ['samplerate + nyquist + baserate', 120000],
  ['tau - pi - π + ln(e)', 1],
])('%s is %d', (expression, expected) => {
  expect(valueOf(expression)).toBeCloseTo(expected, 6);
});

test.each([
  ...['sin', 'cos', 'tan', 'sinh', 'cosh', 'tanh', 'exp', 'expm1', 'abs', 'sign'].map((name) => [
    `${name}(x)`,
    Math[name],
  ]),
  ...['floor', 'ceil', 'round'].map((name) => [`${name}(4*x)`, (x) => Math[name](4 * x)]),
  ...['log', 'log2', 'log10', 'sqrt'].map((name) => [`${name}(x + 1.5)`, (x) => Math[name](x + 1.5)]),
  ['1e6 * expm1(x / 1e6)', (x) => 1e6 * Math.expm1(x / 1e6)],
  ['exp2(3*x)', (x) => 8 ** x],
  ['pow(x + 2, x)', (x) => (x + 2) ** x],
  ['x ^ 3', (x) => x ** 3],
  ['fract(2*x)', (x) => (2 * x + 2) % 1],
  ['mod(x, 0.75)', (x) => (x + 1.5) % 0.75],
  ['min(x, 0.5) + max(x, 0)', (x) => Math.min(x, 0.5) + Math.max(x, 0)],
  ['clamp(x, 0, 0.5)', (x) => Math.min(Math.max(x, 0), 0.5)],
  ['mix(2, 6, x)', (x) => 2 + 4 * x],
  ['if(x, 1, 2)', (x) => (x ? 1 : 2)],
  ['mtof(69 + 12*x)', (x) => 440 * 2 ** x],
  ['ftom(440 * (x + 2))', (x) => 69 + 12 * Math.log2(x + 2)],
  ['dbtoa(20*x)', (x) => 10 ** x],
  ['atodb(x - 2)', (x) => 20 * Math.log10(2 - x)],
])('%s follows its function', (expression, curve) => {
  expectCurve(drive({ type: 'formula', options: { expression } }, { x: SWEEP }), SWEEP, curve, 1e-5);
});

test.each([0, 1])('i%ie is the scaled modified Bessel function, within 0.001 dB', (order) => {
  const samples = drive({ type: 'formula', options: { expression: `i${order}e(2^(10*x))` } }, { x: SWEEP });
  const ratios = samples.map((value, index) => value / scaledBesselI(order, 2 ** (10 * SWEEP[index])));
  expectCurve(ratios, SWEEP, () => 1, 1e-4);
});

test('the inlets are the names that are neither constants nor defined, in order of appearance', () => {
  expect(freeNames('g = 2^(-f₀/B); sin(pi*θ) * g + f₀')).toEqual(['f₀', 'B', 'θ']);
  expect(freeNames('constructor + __proto__')).toEqual(['constructor', '__proto__']);
});

test.each([
  ['', 'needs a number or a name at character 1'],
  ['a +', 'needs a number or a name at character 4'],
  ['(a', 'needs a ")" at character 3'],
  ['2 a', 'needs an operator before "a" at character 3'],
  ['a ? b', 'needs a ":"'],
  ['a $ b', 'has an unexpected "$" at character 3'],
  ['alert(1)', 'calls an unknown function "alert"'],
  ['min(1)', 'gives min 1 value where it takes 2'],
  ['('.repeat(DEEPEST_FORMULA + 1), 'nests more than'],
  ['1'.repeat(LONGEST_FORMULA + 1), 'the limit is'],
])('mistake %# is refused, saying what is wrong', (expression, message) => {
  expect(() => freeNames(expression)).toThrow(message);
});
