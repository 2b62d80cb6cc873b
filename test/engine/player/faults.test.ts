import { expect, test } from 'vitest';
import { CEILING, Limiter, STARTING_VOLUME } from '../../../engine/player/limiter.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { amplitudeAt, decibels, largestDifference, peak, strongestOther } from '../../support/measure.ts';
import { graphJson, patchOf } from '../../support/patches.ts';
import { Take } from '../../support/take.ts';

const formula = (expression, set = {}) => ({ type: 'formula', options: { expression }, set });
const tone = { type: 'oscillator', set: { frequency: 1000 } };

test.each([
  ['one-pole', { type: 'dcblocker' }, 'out'],
  ['delay line', { type: 'dcblocker', options: { mode: 'linear-phase' } }, 'out'],
  ['Hilbert pair', { type: 'hilbert' }, 'imag'],
])('NaN does not stick in a %s, and the node that made it is named', (_, filter, outlet) => {
  const take = new Take(
    patchOf(
      { tone, root: formula('x * sqrt(k)', { k: 1 }), filter },
      `tone.sin>root.x root.out>filter.in filter.${outlet}>out.left`,
    ),
  );
  take.play(0.1);
  expect(take.player.takeFault()).toBeUndefined();
  take.player.setKnob('root.k', -1);
  take.play(0.1);
  expect(take.player.takeFault()).toBe('root');
  take.player.setKnob('root.k', 1);
  take.play(0.5);
  take.player.takeFault();
  expect(amplitudeAt(take.play(0.2), 1000, 48000)).toBeCloseTo(1, 2);
  expect(take.player.takeFault()).toBeUndefined();
  expect(take.samples.every(Number.isFinite)).toBe(true);
});

test('a single infinite sample is traced to its node, inside a subpatch too', () => {
  const inverse = graphJson(
    { in: { type: 'inlet' }, divide: formula('1 / x'), out: { type: 'outlet' } },
    'in.out>divide.x divide.out>out.in',
  );
  const patch = patchOf(
    { ramp: { type: 'phasor', set: { frequency: 1 } }, box: { type: 'inverse' }, level: { type: 'gain' } },
    'ramp.phase>box.in box.out>level.in level.out>out.left',
    { subpatches: { inverse } },
  );
  const { left, fault } = renderPatch(patch, { seconds: 0.01 });
  expect([fault, left[0]]).toEqual(['box.divide', 0]);
  expect(left[100]).toBeCloseTo(480, 1);
});

test.each([1.001, 2, 1e10])('a loop with gain %d is blamed, and not the filter after it', (gain) => {
  const patch = patchOf(
    { tone, loop: { type: 'gain', set: { gain } }, filter: { type: 'dcblocker' } },
    'tone.cos>loop.in loop.out>loop.in loop.out>filter.in filter.out>out.left',
  );
  const take = new Take(patch);
  take.play(1);
  expect(take.player.takeFault()).toBe('loop');
  take.player.setKnob('loop.gain', 0.25);
  take.play(0.6);
  expect(peak(take.play(0.1))).toBeLessThan(0.5);
});

test('an infinity that a later node tames is no fault', () => {
  const { left, fault } = renderPatch(patchOf({ tame: formula('tanh(1 / x)') }, 'tame.out>out.left'), {
    seconds: 0.01,
  });
  expect([fault, left[400]]).toEqual([undefined, 1]);
});

test('NaN in an idle voice is neither heard nor reported', () => {
  const patch = patchOf(
    { note: { type: 'note' }, divide: formula('gate / gate'), sum: { type: 'integrator', set: { leak: 1 } } },
    'note.gate>divide.gate divide.out>sum.in sum.out>out.left',
  );
  const { left, fault } = renderPatch(patch, { seconds: 0.05, notes: [60] });
  expect([fault, left.at(-1)]).toEqual([undefined, 1]);
});

test('a decaying state reaches exactly 0 and never turns denormal', () => {
  const patch = patchOf(
    { mic: { type: 'input' }, sum: { type: 'integrator', set: { leak: 0.01 } } },
    'mic.left>sum.in sum.out>out.left',
  );
  const { left } = renderPatch(patch, { seconds: 0.3, input: [Float32Array.of(1)] });
  expect(left.at(-1)).toBe(0);
  expect(left.filter((x) => x !== 0 && x < 2 ** -126)).toHaveLength(0);
});

function limited(level) {
  const sine = Float32Array.from({ length: 96000 }, (_, n) => level(n) * Math.sin((2 * Math.PI * 50 * n) / 48000));
  const out = [new Float32Array(sine.length), new Float32Array(sine.length)];
  new Limiter(48000).process([sine, sine], out);
  return { sine, out: out[0] };
}

test('live sound starts at a modest volume and is otherwise untouched', () => {
  const { sine, out } = limited(() => 1);
  expect(decibels(STARTING_VOLUME)).toBeLessThan(-6);
  expect(
    largestDifference(
      out.subarray(1000),
      sine.subarray(1000).map((x) => x * STARTING_VOLUME),
    ),
  ).toBe(0);
});

test('the limiter holds a loud tone under its ceiling without distorting it', () => {
  const { out } = limited(() => 1000);
  expect(peak(out)).toBeLessThanOrEqual(Math.fround(CEILING));
  expect(decibels(strongestOther(out.subarray(48000), [50], 48000).amplitude)).toBeLessThan(-80);
});

test('the limiter lets go within a second of a blast', () => {
  const { out } = limited((n) => (n < 1000 ? 1e30 : 1));
  expect(peak(out)).toBeLessThan(1);
  expect(peak(out.subarray(48000, 49000))).toBeCloseTo(STARTING_VOLUME, 2);
});
