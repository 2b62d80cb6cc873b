import { expect, test } from 'vitest';
import { standsAt } from '../../../patches/panel/presets.ts';
import { patchOf } from '../../support/patches.ts';

test('a patch stands at a preset only if all its knobs do', () => {
  const patch = patchOf({ tone: { type: 'oscillator', set: { frequency: 55, phase: 0.5 } } });
  const preset = (phase) => new Map(Object.entries({ 'tone.frequency': 55, 'tone.phase': phase }));
  expect([standsAt(patch, preset(0.5)), standsAt(patch, preset(0))]).toEqual([true, false]);
});
