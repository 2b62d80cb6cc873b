import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SPEAKERS, SPOKEN_VOWELS } from '../../nodes/formants/spoken-vowels.ts';
import { SUNG_ROWS, SUNG_VOWELS, VOICES } from '../../nodes/formants/sung-vowels.ts';
import { corpusFile } from '../support/corpus.ts';
import { praatFormantsOf } from '../support/praat.ts';
import { sing } from '../support/vowel.ts';

const readCsv = (name) =>
  readFileSync(corpusFile(name), 'utf8')
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(','));
const published = (voice, vowel) =>
  readCsv('sung-vowels.csv')
    .filter((row) => row[0] === voice && row[1] === vowel)
    .map((row) => row.slice(3).map(Number));

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

test('the tables hold the published figures', () => {
  expect(SUNG_ROWS).toEqual(VOICES.flatMap((voice) => SUNG_VOWELS.map((vowel) => published(voice, vowel).flat())));
  const spoken = SPEAKERS.flatMap((group) => SPOKEN_VOWELS.map((vowel) => [group, ...vowel[group]].join()));
  expect(spoken.sort()).toEqual(
    readCsv('hillenbrand-1995-means.csv')
      .map((row) => [row[0], row[4], row[5]].join())
      .sort(),
  );
});

test.each(['modfm', 'paf'])(
  'Praat finds F1 and F2 of the bass and tenor vowels within 8 per cent, with %s operators',
  (operator) => {
    const errors = ['bass', 'tenor'].flatMap((voice) => {
      const singer = sing({ voice, operator }, 48000);
      return SUNG_VOWELS.map((name, vowel) => {
        const frames = praatFormantsOf(singer({ vowel, frequency: 110 }, 0.5), 48000);
        return [0, 1].map((formant) =>
          Math.abs(median(frames.map(({ formants }) => formants[formant])) / published(voice, name)[formant][0] - 1),
        );
      });
    });
    const medians = [0, 1].map((formant) => 100 * median(errors.map((pair) => pair[formant])));
    console.log(
      `vowel, ${operator}: median error ${medians.map((percent, index) => `F${index + 1} ${percent.toFixed(1)}%`).join(', ')}`,
    );
    expect(Math.max(...medians)).toBeLessThan(8);
  },
);
