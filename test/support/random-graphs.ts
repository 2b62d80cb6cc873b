import fc from 'fast-check';
import { resolve } from '../../engine/compile/compile.ts';
import { claim } from '../../engine/signal/graph.ts';
import * as ops from '../../engine/signal/index.ts';
import { wire } from '../../engine/signal/signal.ts';
import { RATES } from './patches.ts';

const { add, mul, abs } = ops;
const TABLE = Float32Array.from([0, 0.3, -0.2, 0.1, 0.4]);
export const NOTES = [45, 57, 69, 81, 33, 93];

/**
 * Each keeps signals within ±1 and shrinks differences, so rounding errors cannot grow however the units are wired.
 * Steps are taken only on knobs and phases, which both sides hold exactly.
 */
const UNITS = [
  (a, b) => mul(0.45, add(a, b)),
  (a, b) => mul(0.45, ops.sub(a, b)),
  (a, b) => mul(0.45, a, b),
  (a, b) => mul(0.9, ops.min(a, b)),
  (a, b) => mul(0.9, ops.max(ops.neg(a), abs(b))),
  (a, b) => ops.div(mul(0.9, a), add(3, b)),
  (a, _, { knob }) => mul(0.9, ops.sin(add(a, mul(20, knob)))),
  (a, _, { knob }) => mul(0.9, ops.cos(add(a, knob))),
  (a) => mul(0.9, ops.tanh(a)),
  (a) => mul(0.9, ops.exp(ops.sub(a, 1))),
  (a) => mul(0.9, ops.log(add(2, a))),
  (a) => mul(0.5, ops.sqrt(add(2, a))),
  (a, b) => mul(0.2, ops.pow(add(2, a), b)),
  (a) => mul(0.3, ops.pow(a, 3)),
  (a) => mul(0.9, ops.previous(a)),
  (a, b) => mul(0.45, ops.sub(ops.previous(ops.previous(a)), ops.previous(b))),
  (a, _, { knob }) => mul(0.4, ops.square(mul(knob, mul(knob, a)))),
  (a, _, { knob }) => mul(0.9, ops.exp(mul(-2, ops.square(mul(knob, mul(0.5, a)))))),
  (_a, _b, { knob, phase }) => mul(ops.previous(knob), ops.sub(ops.fract(phase), ops.previous(phase))),
  (a) => ops.feedback((y) => add(mul(0.5, y), mul(0.45, a))),
  (a) => mul(0.4, ops.interpolate(TABLE, mul(2, add(a, 1)))),
  (a, _, { knob }) => {
    const line = ops.delayLine(40);
    line.write(a);
    return mul(0.9, line.read(add(20, mul(19, knob))));
  },
  (a) => {
    const line = ops.delayLine(12);
    line.write(a);
    return mul(0.9, line.tap(add(2, ops.voiceControl('index'))));
  },
  (a, _, { knob }) => {
    const line = ops.delayLine(200);
    line.write(a);
    return mul(0.9, line.read(add(165, mul(30, ops.clamp(knob, -1, 1)))));
  },
  (a, _, { phase }) => ops.feedback((held) => ops.select(ops.less(phase, 0.1), mul(0.9, a), held)),
  (_a, _b, { knob, phase }) => ops.feedback((held) => ops.select(ops.less(0.95, phase), knob, held)),
  (_a, _b, { phase, sampleRate }) => ops.sinCycles(ops.accumulatePhase(mul(512, ops.floor(mul(8, phase))), sampleRate)),
  (a, _, { knob, sampleRate }) => {
    const phase = ops.accumulatePhase(ops.voiceControl('frequency'), sampleRate);
    return mul(
      0.9,
      ops.tanh(
        mul(
          knob,
          ops.feedback((held) => ops.select(ops.less(phase, 0.05), a, held)),
        ),
      ),
    );
  },
  (_a, _b, { knob, phase, sampleRate }) => {
    const wanted = ops.floor(mul(4, ops.accumulatePhase(mul(128, knob), sampleRate)));
    const harmonic = ops.feedback((held) => ops.select(ops.less(phase, 0.1), wanted, held));
    return mul(0.9, ops.cosCycles(mul(harmonic, phase)));
  },
  (a) => ops.gradual(mul(0.9, a)),
  (_a, _b, { value, sampleRate }) => ops.tanh(ops.gradual(ops.sinCycles(ops.accumulatePhase(value, sampleRate)))),
  (_a, _b, { sampleRate }) => {
    const slow = ops.accumulatePhase(mul(ops.voiceControl('frequency'), 2 ** -10), sampleRate);
    return ops.tanh(ops.gradual(ops.cosCycles(slow)));
  },
  (a, b, { phase }) => mul(0.9, ops.select(ops.less(phase, 0.3), a, b)),
  (a, b, { knob }) => mul(0.9, ops.select(ops.lessOrEqual(knob, 0), a, b)),
  (_a, _b, { knob }) => knob,
  (_a, _b, { value }) => ops.constant(value),
  (_a, _b, { knob }) => mul(0.25, ops.floor(mul(4, knob))),
  (_a, _b, { phase }) => ops.sinCycles(phase),
  (_a, _b, { knob }) => ops.uniformNoise(knob, 7),
  (_a, _b, { sampleRate }) => ops.cosCycles(ops.accumulatePhase(ops.voiceControl('frequency'), sampleRate)),
  (a) => mul(0.9 / NOTES.length, ops.mixVoices(a)),
];

export const graphs = fc.record({
  sampleRate: fc.constantFrom(...RATES),
  relaxed: fc.boolean(),
  // A lone voice has a loop of its own.
  voices: fc.oneof(fc.constant(1), fc.integer({ min: 2, max: NOTES.length })),
  units: fc.array(
    fc.record({
      kind: fc.nat(UNITS.length - 1),
      a: fc.nat(999),
      b: fc.nat(999),
      value: fc.integer({ min: -64, max: 64 }),
    }),
    { minLength: 8, maxLength: 40, size: 'max' },
  ),
});

/** Any unit may feed any other, itself included, so most graphs have cycles. */
export function build({ sampleRate, units }) {
  const cables = [];
  const cableFrom = (source, name) => {
    cables.push({ source: source % units.length, cable: wire(name) });
    return cables.at(-1).cable;
  };
  const outlets = units.map(({ kind, a, b, value }, index) => {
    const phase = ops.accumulatePhase(ops.control(`${index}.frequency`, 37 * value), sampleRate);
    const context = { sampleRate, phase, value: value / 64, knob: ops.control(`${index}.knob`, value / 64) };
    const outlet = UNITS[kind](cableFrom(a, `${index}a`), cableFrom(b, `${index}b`), context);
    claim([outlet], String(index), 'unit');
    return outlet;
  });
  for (const { source, cable } of cables) cable.args = [outlets[source]];
  const level = 1 / (units.length * NOTES.length);
  const left = add(...outlets.map((outlet) => mul(level, ops.mixVoices(outlet))));
  return resolve(
    new Map([
      ['left', left],
      ['right', ops.mixVoices(outlets[0])],
    ]),
  );
}
