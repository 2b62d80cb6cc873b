// What holds for every node and technique in the catalog.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BUILT_IN, listTypes, OVERSAMPLE } from '../../patches/catalog/catalog.ts';
import { portsOf } from '../../patches/catalog/ports.ts';
import { instrumentNames } from '../../patches/library/instruments.ts';
import { peak } from '../support/measure.ts';
import { oracle, patchOf } from '../support/patches.ts';
import { range, renderLeft } from '../support/spectra.ts';
import { sweep } from '../support/sweep.ts';

const RATE = 48000;

/** Each type as it comes, and with each choice of each option in turn. The quick run takes only the last. */
const VARIANTS = listTypes()
  .flatMap(({ type, options }) => {
    const choices = [...options].flatMap(([name, option]) =>
      option.kind === 'choice' && name !== OVERSAMPLE
        ? option.choices.filter((choice) => choice !== option.initial).map((choice) => ({ [name]: choice }))
        : [],
    );
    return [{}, ...sweep(choices, choices.slice(-1))].map((chosen) => [
      type,
      chosen,
      portsOf(BUILT_IN, { type, options: new Map(Object.entries(chosen)) }),
    ]);
  })
  .filter(([, , { outlets }]) => outlets.length > 0);

/** The ends of the knob, its default and 0; and for a frequency, values below 0 and at and above Nyquist. */
const extremes = ({ min, max, initial, unit }) => [
  min,
  max,
  initial,
  0,
  ...(unit === 'Hz' ? [-initial, RATE / 2, 30000] : []),
];

const draw = (arbitrary, count) => fc.sample(arbitrary, { seed: 1, numRuns: count });

/** The node with test signals at its inlets for cables, `drivers` at some others, and its outlets mixed unevenly. */
function bench(type, options, { inlets, outlets }, set, drivers = {}) {
  const nodes = {
    it: { type, options, set },
    tone: { type: 'oscillator', set: { frequency: 331.7 } },
    ticks: { type: 'clock', set: { tempo: 300, division: 211 } },
    gates: { type: 'lfo', options: { shape: 'square' }, set: { frequency: 41.3 } },
  };
  const cables = outlets.map((outlet, index) => {
    nodes[`weight-${outlet}`] = { type: 'gain', set: { gain: 1 / (index + 1) } };
    return `it.${outlet}>weight-${outlet}.in weight-${outlet}.out>out.left`;
  });
  for (const [name, { knob, stepped, follows }] of inlets) {
    if (drivers[name]) {
      nodes[`drive-${name}`] = { type: 'sequencer', options: { values: drivers[name] } };
      cables.push(`ticks.gate>drive-${name}.clock drive-${name}.out>it.${name}`);
    } else if (!knob && !follows) cables.push(`${stepped ? 'gates.out' : 'tone.sin'}>it.${name}`);
  }
  return patchOf(nodes, cables.join(' '));
}

describe.each(VARIANTS)('%s %o', (type, options, ports) => {
  const knobs = [...ports.inlets].filter(([, { knob }]) => knob);
  const forEachKnob = (arbitrary) =>
    fc.record(Object.fromEntries(knobs.map(([name, inlet]) => [name, arbitrary(inlet)])));
  const corner = forEachKnob((inlet) => fc.constantFrom(...extremes(inlet)));

  test('is finite with its knobs at their extremes', () => {
    const zeros = Object.fromEntries(knobs.map(([name]) => [name, 0]));
    for (const set of [zeros, ...draw(corner, Math.min(sweep(3, 1), knobs.length))]) {
      expect(peak(renderLeft(bench(type, options, ports, set), 0.05)), JSON.stringify(set)).toBeLessThan(Infinity);
    }
  });

  test('is finite while every knob jumps among its extremes a thousand times a second', () => {
    const corners = draw(corner, 250);
    const drivers = Object.fromEntries(knobs.map(([name]) => [name, corners.map((set) => set[name])]));
    expect(peak(renderLeft(bench(type, options, ports, {}, drivers), sweep(0.25, 0.1)))).toBeLessThan(Infinity);
  });

  test('agrees with the float64 oracle', () => {
    const nearDefault = ({ min, max, initial, taper, step }) =>
      fc.integer({ min: 1, max: 97 }).map((share) => {
        const value =
          taper === 'log' && initial > 0
            ? initial * 2 ** (share / 70 - 1)
            : initial + ((share < 50 ? min : max) - initial) * (share / 331);
        return step > 0 ? step * Math.round(value / step) : value;
      });
    const frames = 1200;
    for (const set of draw(forEachKnob(nearDefault), Object.keys(options).length > 0 ? 1 : sweep(2, 1))) {
      const patch = bench(type, options, ports, set);
      const [compiled, exact] = [renderLeft(patch, frames / RATE), oracle(patch, frames)];
      const errors = range(0, frames - 1).map((n) => Math.abs(compiled[n] - exact[n]));
      // A step may fall one sample sooner in float32, so the few worst samples are let off.
      const error = errors.sort((a, b) => b - a)[5];
      expect(error, JSON.stringify(set)).toBeLessThanOrEqual(1e-4 * Math.max(peak(exact), 0.1));
    }
  });
});

test('every example that a node names is in the library', () => {
  const named = listTypes().flatMap(({ example }) => example ?? []);
  expect(named.filter((name) => !instrumentNames().includes(name))).toEqual([]);
});
