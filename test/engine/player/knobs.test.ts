import { expect, test } from 'vitest';
import { patchOf, RATES } from '../../support/patches.ts';
import { Take } from '../../support/take.ts';

const knob = patchOf({ it: { type: 'value', set: { value: 1 } } }, 'it.out>out.left');

test.each(RATES)('a knob moves in a straight line over 20 ms at %i Hz', (rate) => {
  const take = new Take(knob, rate);
  take.play(0.01);
  take.player.setKnob('it.value', 3);
  expect([take.play(0.01).at(-1), take.play(0.01).at(-1)]).toEqual([2, 3]);
});

test.each([NaN, Infinity])('a knob that is set to %d stays where it was', (value) => {
  const take = new Take(knob);
  take.player.setKnob('it.value', value);
  expect(take.play(0.03).at(-1)).toBe(1);
});
