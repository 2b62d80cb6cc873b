import { expect, test } from 'vitest';
import { compileToWasm } from '../../../engine/wasm/generate.ts';
import { renderProgram } from '../../../engine/player/offline.ts';
import * as ops from '../../../engine/signal/index.ts';
import { supportsRelaxedSimd } from '../../../engine/wasm/feature-detection.ts';
import { scaledBesselI } from '../../support/bessel.ts';
import { peak } from '../../support/measure.ts';

const MINUS_100_DB = 1e-5;

const compiled = (build, ...columns) => compiledAs(false, build, columns);

function compiledAs(relaxed, build, columns) {
  const signal = build(ops.audioInput(0), ops.audioInput(1));
  const program = compileToWasm(
    new Map([
      ['left', signal],
      ['right', signal],
    ]),
    { sampleRate: 48000, voices: 1, mode: 'poly', relaxed },
  );
  return renderProgram(program, {
    seconds: columns[0].length / 48000,
    input: columns.map((column) => Float32Array.from(column)),
  });
}

const linear = (from, to, count = 20001) =>
  Float32Array.from({ length: count }, (_, index) => from + ((to - from) * index) / (count - 1));
const geometric = (from, to) => linear(Math.log(from), Math.log(to)).map(Math.exp);

function worstError(build, exact, inputs, scale = () => 1) {
  const errors = ({ left }) => Float64Array.from(inputs, (x, index) => (left[index] - exact(x)) / scale(exact(x)));
  return peak([false, true].map((relaxed) => peak(errors(compiledAs(relaxed, build, [inputs])))));
}

test.each([
  ['sin', ops.sinCycles, (x) => Math.sin(2 * Math.PI * x), linear(-100.3, 100.3)],
  ['cos', ops.cosCycles, (x) => Math.cos(2 * Math.PI * x), linear(-100.3, 100.3)],
  ['tanh', ops.tanh, Math.tanh, linear(-60, 60)],
  ['log near 1', ops.log, Math.log, linear(0.3, 3)],
])('%s is good to −100 dB of full scale', (_, build, exact, inputs) => {
  expect(worstError(build, exact, inputs)).toBeLessThan(MINUS_100_DB);
});

test.each([
  ['exp', ops.exp, Math.exp, linear(-80, 80)],
  ['log', ops.log, Math.log, geometric(1.01e-30, 1e30)],
  ['tanh of small values', ops.tanh, Math.tanh, geometric(1e-12, 1)],
  ['sin near its zero', ops.sinCycles, (x) => Math.sin(2 * Math.PI * x), geometric(1e-12, 0.25)],
  ['i0e', ops.scaledBesselI0, (k) => scaledBesselI(0, k), linear(0, 18, 300).map((x) => x ** 4)],
  ['i1e', ops.scaledBesselI1, (k) => scaledBesselI(1, k), linear(0.2, 18, 300).map((x) => x ** 4)],
])('%s is good to −100 dB of its own value', (_, build, exact, inputs) => {
  expect(worstError(build, exact, inputs, (value) => value)).toBeLessThan(MINUS_100_DB);
});

test('pow follows Math.pow for zero and negative bases', () => {
  const pairs = [
    [0, 0],
    [0, 2],
    [0, 0.5],
    [-2, 3],
    [-2, 2],
    [-2, -1],
    [1, 1000],
    [9, 0.5],
    [-3, 0],
  ];
  const { left, fault } = compiled(
    ops.pow,
    pairs.map(([base]) => base),
    pairs.map(([, exponent]) => exponent),
  );
  pairs.forEach(([base, exponent], index) => expect(left[index]).toBeCloseTo(base ** exponent, 4));
  expect(fault).toBeUndefined();
});

test('exp of a very negative number is exactly 0, not a denormal', () => {
  expect([...compiled(ops.exp, [-90, -1e4, -1e30, -Infinity]).left]).toEqual([0, 0, 0, 0]);
});

test.each([
  ['log(−1)', ops.log, -1],
  ['log(0)', ops.log, 0],
  ['exp(100)', ops.exp, 100],
  ['(−2)^1.5', (x) => ops.pow(x, 1.5), -2],
])('%s is a fault, not a plausible number', (_, build, x) => {
  expect(compiled(build, [x]).fault).toBeDefined();
});

test('relaxed SIMD is found where the engine has it', () => {
  expect(supportsRelaxedSimd()).toBe(true);
});
