import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { SUNG_ROWS, VOICES } from '../../../nodes/formants/sung-vowels.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { addNode } from '../../../patches/edit/nodes.ts';
import { emptyPatch } from '../../../patches/format/patch.ts';
import {
  amplitudeAt,
  decibels,
  harmonicsOf,
  mean,
  octaveLevels,
  peak,
  rms,
  strongestOther,
} from '../../support/measure.ts';
import { patchOf } from '../../support/patches.ts';
import { sing } from '../../support/vowel.ts';

const VOWELS = [0, 1, 2, 3, 4];
const RATE = 24000;
const harmonics = (samples, frequency, upTo) =>
  harmonicsOf(frequency, 2 * upTo)
    .slice(1)
    .map((hertz) => ({ hertz, level: decibels(amplitudeAt(samples, hertz, RATE)) }));
const strongest = (lines) => lines.reduce((best, line) => (line.level > best.level ? line : best));

describe.each(['modfm', 'paf'])('vowel with %s operators', (operator) => {
  test.each(['tenor', 'bass'])(
    '%s at 70–110 Hz peaks within a harmonic of F1 and F2, and keeps its fundamental and its valleys',
    (voice) => {
      const singer = sing({ voice, operator }, RATE);
      for (const vowel of VOWELS) {
        const row = SUNG_ROWS[5 * VOICES.indexOf(voice) + vowel];
        for (let frequency = 70; frequency <= 110; frequency += 2) {
          const lines = harmonics(singer({ vowel, frequency }, 0.15), frequency, 3000);
          const peaks = lines.filter(({ level }, n) => level > lines[n - 1]?.level && level > lines[n + 1]?.level);
          const where = `vowel ${vowel} at ${frequency} Hz`;
          for (const formant of [row[0], row[3]]) {
            expect(Math.min(...peaks.map(({ hertz }) => Math.abs(hertz - formant))), where).toBeLessThanOrEqual(
              frequency,
            );
          }
          expect(strongest(lines).level - lines[0].level, where).toBeLessThan(30);
          expect(strongest(lines).level - Math.min(...lines.map(({ level }) => level)), where).toBeLessThan(70);
        }
      }
    },
  );

  test.each([
    ['bass', 70],
    ['tenor', 110],
    ['countertenor', 150],
    ['alto', 175],
    ['soprano', 260],
  ])('%s stays within 6 dB across vowels and two octaves from %i Hz', (voice, lowest) => {
    const singer = sing({ voice, operator }, RATE);
    const takes = VOWELS.flatMap((vowel) =>
      Array.from({ length: 25 }, (_, step) => singer({ vowel, frequency: lowest * 2 ** (step / 12) }, 0.1)),
    );
    const levels = takes.map((samples) => decibels(rms(samples)));
    expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(6);
    expect(Math.max(...takes.map(peak))).toBeLessThan(1);
  });

  test('a soprano’s first formant follows a pitch that rises above it', () => {
    const singer = sing({ voice: 'soprano', operator }, RATE);
    const fundamentals = [270, 400, 600, 900].map(
      (frequency) => harmonics(singer({ vowel: 2, frequency }, 0.1), frequency, 6000)[0].level,
    );
    expect(Math.max(...fundamentals) - Math.min(...fundamentals)).toBeLessThan(1);
  });

  test('at rest it has harmonics alone, and no DC', () => {
    const samples = sing({ voice: 'tenor', operator }, 48000)({ vowel: 1.3, frequency: 131 }, 1);
    expect(decibels(strongestOther(samples, harmonicsOf(131, 48000), 48000).amplitude)).toBeLessThan(-90);
    expect(Math.abs(mean(samples))).toBeLessThan(1e-4);
  });

  // A step of any size leaves energy far above the highest formant, where four differences bring it out.
  test.each([
    ['vowel', 2, 2],
    ['frequency', 250, 150],
  ])('sweeping %s never clicks', (inlet, offset, depth) => {
    const patch = patchOf(
      {
        sweep: { type: 'lfo', set: { frequency: 1.5, offset, depth } },
        voice: { type: 'vowel', options: { operator } },
      },
      `sweep.out>voice.${inlet} voice.out>out.left`,
    );
    const { left } = renderPatch(patch, { seconds: 1.5, sampleRate: 192000 });
    const sharpened = [1, 2, 3, 4].reduce(
      (samples) => samples.subarray(1).map((x, n) => x - samples[n]),
      left.subarray(1000),
    );
    // A step of size s gives a peak of 3s.
    expect(decibels(peak(sharpened) / 3 / peak(left))).toBeLessThan(-60);
  });
});

test('breath puts noise between the harmonics, under the same formants', () => {
  const singer = sing({ voice: 'tenor' }, RATE);
  const samples = singer({ vowel: 0, frequency: 200, breath: 1 }, 4);
  const around = (hertz) =>
    decibels(rms(Float64Array.from({ length: 40 }, (_, step) => amplitudeAt(samples, hertz - 40 + 2 * step, RATE))));
  expect(around(700) - around(1900)).toBeGreaterThan(10);
  expect(Math.abs(decibels(rms(samples) / rms(singer({ breath: 0 }, 1))))).toBeLessThan(7);
});

describe('the highs of the tenor’s "a"', () => {
  const [plain, natural] = ['none', 'natural'].map((highs) =>
    sing({ voice: 'tenor', highs }, 48000)({ vowel: 0, frequency: 110 }, 0.5),
  );
  const level = (samples, harmonic) => decibels(amplitudeAt(samples, 110 * harmonic, 48000));

  test('lie from 30 to 70 dB under F1 up to 10 kHz, with air above, and leave the vowel as it is', () => {
    for (let harmonic = 38; harmonic <= 90; harmonic++) {
      expect(level(natural, 6) - level(natural, harmonic)).toBeGreaterThan(30);
      expect(level(natural, 6) - level(natural, harmonic)).toBeLessThan(70);
    }
    expect(octaveLevels(natural, 48000).at(-1) - octaveLevels(plain, 48000).at(-1)).toBeGreaterThan(30);
    for (const harmonic of [1, 6, 10, 24])
      expect(Math.abs(level(natural, harmonic) - level(plain, harmonic))).toBeLessThan(0.1);
  });

  test('are off in a file that does not say, and on in a node that is newly added', () => {
    expect(sing({ voice: 'tenor' }, 48000)({ vowel: 0, frequency: 110 }, 0.5)).toEqual(plain);
    const added = produce(emptyPatch(), (draft) => void addNode(draft, draft, 'vowel', [0, 0]));
    expect([...added.nodes.values()][0].options.get('highs')).toBe('natural');
  });
});

describe('formant table', () => {
  const read = (outlet, set, options = {}) =>
    renderPatch(patchOf({ table: { type: 'formant-table', set, options } }, `table.${outlet}>out.left`), {
      seconds: 0.001,
    }).left[0];

  test('gives the published figures, and glides between rows', () => {
    expect(['center2', 'bandwidth2'].map((outlet) => read(outlet, { voice: 4, vowel: 4 }))).toEqual([600, 80]);
    expect(read('level2', { voice: 4, vowel: 4 })).toBeCloseTo(0.1, 6);
    expect(read('center1', { voice: 0, vowel: 0.5, shift: 12 })).toBe(800 + 350);
  });

  test('a free point on a vowel gives that vowel’s row', () => {
    const bassI = { voice: 4, free: 1, f1: 250, f2: 1750 };
    expect(['center1', 'center2', 'center4'].map((outlet) => Math.round(read(outlet, bassI)))).toEqual([
      250, 1750, 3050,
    ]);
  });

  test('takes rows of one’s own, and says when they are incomplete', () => {
    const rows = [100, 300].flatMap((base) => [1, 2, 3, 4, 5].flatMap((n) => [n * base, 0, 50]));
    expect(read('center3', { vowel: 0.5 }, { rows, vowels: 2 })).toBe(600);
    expect(() => read('center3', {}, { rows })).toThrow('Each voice needs 5 rows of 15 numbers');
  });
});
