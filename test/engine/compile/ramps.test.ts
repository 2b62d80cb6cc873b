import { describe, expect, test } from 'vitest';
import { Player } from '../../../engine/player/player.ts';
import { compilePatch } from '../../../patches/build/build.ts';
import { INSTRUMENT_FILES, readInstrument } from '../../../patches/library/instruments.ts';
import { GESTURES, openingOf } from '../../support/gestures.ts';
import { decibels, largestDifference, peak, rms } from '../../support/measure.ts';
import { sampled } from '../../support/sweep.ts';

const PLAYABLE = [...INSTRUMENT_FILES].filter(([, text]) => text.includes('"type": "note"')).map(([name]) => name);
const FRAMES = 9600;
const INPUT = Float32Array.from({ length: FRAMES }, (_, n) => ((n % 400) - 200) / 400);

/** Halfway through, every knob is turned a little. */
function perform(program, gesture, notes) {
  const player = new Player(48000);
  player.load(program);
  player.send([...openingOf(gesture, notes), ...GESTURES[gesture](notes)]);
  const samples = new Float32Array(FRAMES);
  player.render([samples.subarray(0, FRAMES / 2)], [INPUT]);
  for (const [name, { initial }] of program.controls) if (name.includes('.')) player.setKnob(name, 0.98 * initial);
  player.render([samples.subarray(FRAMES / 2)], [INPUT]);
  return samples;
}

describe.each([...new Set(['vowel-synth', ...sampled(PLAYABLE, 3)])])('%s', (name) => {
  const programOf = (settings) => compilePatch(readInstrument(name), settings).program;
  const performances = Object.keys(GESTURES).flatMap((gesture) => [
    [gesture, [50]],
    [gesture, [45, 52, 57, 61, 64]],
  ]);

  test('has the same bits in its loops for moving controls as when it is updated for each sample', () => {
    const [following, stepping] = [programOf({}), programOf({ compact: true })];
    expect([following, stepping].map(({ voiceControls }) => !!voiceControls.get('presence').track)).toEqual([
      true,
      false,
    ]);
    for (const performance of performances) {
      const expected = perform(stepping, ...performance);
      expect(peak(expected)).toBeGreaterThan(1e-3);
      expect(largestDifference(perform(following, ...performance), expected)).toBe(0);
    }
  });

  test('is within −90 dB when moving controls are interpolated', () => {
    const [live, exact] = [programOf({ interpolated: true }), programOf({})];
    for (const performance of performances) {
      const [samples, expected] = [live, exact].map((program) => perform(program, ...performance));
      expect(decibels(rms(samples.map((x, n) => x - expected[n])) / rms(expected)), `${performance}`).toBeLessThan(-90);
    }
  });
});
