import { beforeEach, expect, test } from 'vitest';
import { storeVowelRow } from '../../../editor/panel/formant-rows.ts';
import { formantsAt, placeOf } from '../../../editor/panel/vowel-plane.ts';
import { levelWith, SilentSinger } from '../../../editor/scopes/target-envelope.ts';
import { history, openPatch, patch } from '../../../editor/state/document.ts';
import { setKnob, setOption } from '../../../editor/state/edits.ts';
import { SpectrumAnalyser } from '../../../engine/analysis/spectrum.ts';
import { SPEAKERS, SPOKEN_VOWELS } from '../../../nodes/formants/spoken-vowels.ts';
import { SUNG_ROWS } from '../../../nodes/formants/sung-vowels.ts';
import { BUILT_IN } from '../../../patches/catalog/catalog.ts';
import { readInstrument } from '../../../patches/library/instruments.ts';
import { findTable, pointAlong } from '../../../patches/panel/formant-table.ts';
import { amplitudeAt, decibels } from '../../support/measure.ts';
import { patchOf } from '../../support/patches.ts';
import { sing } from '../../support/vowel.ts';

const FORMANTS = [1, 2, 3, 4, 5].map((n) => ({ frequency: 500 * n, level: -n, bandwidth: 50 }));
const table = () => findTable(patch.value, patch.value, 'voice');

beforeEach(() => openPatch(readInstrument('vowel-synth')));

test('every sung and spoken vowel lies on the plane', () => {
  const spoken = SPOKEN_VOWELS.flatMap((vowel) => SPEAKERS.map((speakers) => vowel[speakers]));
  for (const point of [...SUNG_ROWS.map((row) => [row[0], row[3]]), ...spoken])
    expect(formantsAt(placeOf(point))).toEqual(point);
});

test('the pad reads the rows of the chosen voice, and glides between them', () => {
  setOption('voice', 'voice', 'bass');
  expect(table().rows).toEqual(SUNG_ROWS.slice(20));
  expect(pointAlong(table().rows, 0.5)).toEqual([(600 + 400) / 2, (1040 + 1620) / 2]);
  expect(pointAlong(table().rows, 9)).toEqual([350, 600]);
});

test('only a control that leads to the vowel takes the voice back from the pad', () => {
  const free = () => patch.value.nodes.get('voice').set.get('free');
  setKnob('voice', 'free', 1);
  setKnob('voice', 'shift', 2);
  setKnob('vibrato', 'depth', 0);
  expect(free()).toBe(1);
  setKnob('vowel', 'value', 2);
  expect(free()).toBe(0);
});

test('a stored row replaces one vowel of the current voice, in a fork, as one undo step', () => {
  const before = patch.value;
  expect(storeVowelRow(FORMANTS, 2)).toBe(true);
  const row = [500, -1, 50, 1000, -2, 50, 1500, -3, 50, 2000, -4, 50, 2500, -5, 50];
  expect(table().numbers).toEqual(SUNG_ROWS.with(17, row).flat());
  expect(patch.value.nodes.get('voice').type).toBe('my-vowel');
  history.undo();
  expect(patch.value).toBe(before);
});

test('nothing is stored without a table, a row, or five formants', () => {
  expect([storeVowelRow(FORMANTS, 5), storeVowelRow(FORMANTS.slice(1), 0)]).toEqual([false, false]);
  openPatch(patchOf({}));
  expect([storeVowelRow(FORMANTS, 0), history.undoLabel.value]).toEqual([false, undefined]);
});

test.each(['modfm', 'paf'])('the target envelope lies within 1 dB of a %s voice’s peaks, at any gain', (operator) => {
  const singer = new SilentSinger(BUILT_IN, { type: 'vowel', options: new Map([['operator', operator]]) });
  const live = sing({ operator }, 48000);
  for (const knobs of [
    { frequency: 110, vowel: 0 },
    { frequency: 82.4, vowel: 2.5, shift: -2 },
    { frequency: 330, free: 1, f1: 500, f2: 1500 },
  ]) {
    const samples = live(knobs, 0.5).map((x) => x / 7);
    const target = levelWith(
      new SpectrumAnalyser(8192).spectrum(samples, 48000),
      singer.harmonics(new Map(Object.entries(knobs))),
    );
    const strong = target.filter(({ level }) => level > -80);
    expect(strong.length).toBeGreaterThan(5);
    for (const { frequency, level } of strong)
      expect(Math.abs(level - decibels(amplitudeAt(samples, frequency, 48000))), `${frequency} Hz`).toBeLessThan(1);
  }
});
