import { dictionary } from 'cmu-pronouncing-dictionary';
import { distance } from 'fastest-levenshtein';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { articulate } from '../../../engine/speech/articulation.ts';
import { lookUp } from '../../../engine/speech/dictionary.ts';
import { readLexicon, writeLexicon } from '../../../engine/speech/lexicon.ts';
import { CONSONANTS, LyricsError, VOWELS } from '../../../engine/speech/phonemes.ts';
import { speak } from '../../../engine/speech/prosody.ts';
import { SOUNDS } from '../../../engine/speech/sounds.ts';
import { soundOut } from '../../../engine/speech/spelling.ts';
import { readSyllables } from '../../../engine/speech/syllables.ts';
import { readWords } from '../../../engine/speech/words.ts';

const said = (text) =>
  readWords(text)
    .map(({ spelling, pause }) => spelling + pause)
    .join(' ');
const syllablesOf = async (text) => readSyllables(text, readLexicon(writeLexicon(await lookUp(text))));

test.each([
  ['0 13 40 99', 'zero thirteen forty ninety nine.'],
  ['1,234,005', 'one million two hundred thirty four thousand five.'],
  ['1984, 1905, 2000, 2024', 'nineteen eighty four, nineteen oh five, two thousand, twenty twenty four.'],
  ['1st 22nd 12th 30th 80s', 'first twenty second twelfth thirtieth eighties.'],
  ['-3.14 at 9:05', 'minus three point one four at nine oh five.'],
  ['$1.50 is 5%', 'one dollar fifty cents is five percent.'],
  ['007', 'zero zero seven.'],
  ['Dr. Who & Mr. Ed?!', 'doctor who and mister ed?'],
  ['“Don’t” — naïve\r\nCAFÉ…', "don't, naive, cafe."],
  ['U.S.A. ♪ to\u00adday 🎵', 'u s ay today.'],
])('%j is read as %j', (text, words) => expect(said(text)).toBe(words));

test.each([
  ['sing привет now', '"привет" cannot be sung'],
  ['こんにちは', '"こんにちは" cannot be sung'],
  ['la ٣', '"٣" cannot be sung'],
  ['[HH XX1]', '"XX1" is no phoneme'],
  ['[HH AY1', 'never closed'],
  ['la '.repeat(4001), 'the limit is 4000'],
  ['a'.repeat(20001), 'the limit is 20000'],
])('text that cannot be sung is refused with its cause: %#', (text, cause) => {
  expect(() => readSyllables(text, new Map())).toThrow(cause);
});

test.each([
  ['extra', 'EH1 K|S T R AH0'],
  ['singer', 'S IH1 NG|ER0'],
  ['twin-kle', 'T W IH1 NG|K AH0 L'],
  ["singin'", 'S IH1 NG|IH0 N'],
  ['tomato[t ah0 m aa1 t ow0]', 'T AH0|M AA1|T OW0'],
  ['hmm', 'HH M'],
  ['constructor', 'K AH0 N|S T R AH1 K|T ER0'],
  ['zindles', 'Z IH1 N|D AH0 L Z'],
])('%s is sung as %s', async (text, sung) => {
  const syllables = await syllablesOf(text);
  expect(syllables.map(({ onset, nucleus, coda }) => [...onset, nucleus, ...coda].join(' ')).join('|')).toBe(sung);
});

test('each syllable knows its letters', async () => {
  const text = 'Oh, beau-ti-ful morning';
  expect((await syllablesOf(text)).map(({ from, to }) => text.slice(from, to))).toEqual([
    'Oh',
    'beau-',
    'ti-',
    'ful',
    'mor',
    'ning',
  ]);
});

test('the spelling rules give four in five of the dictionary’s phonemes', () => {
  const all = [...VOWELS, ...CONSONANTS];
  const letters = (phonemes) =>
    String.fromCharCode(...phonemes.map((each) => 65 + all.indexOf(each.replace(/\d/, ''))));
  const words = Object.keys(dictionary).filter((word, at) => at % 97 === 0 && /^[a-z]+$/.test(word));
  const right = words.map((word) => letters(dictionary[word].replace(/ #.*/, '').split(' ')));
  const errors = words.reduce((sum, word, at) => sum + distance(letters(soundOut(word)), right[at]), 0);
  expect(errors / right.join('').length).toBeLessThan(0.2);
});

test.each([
  ['pin', 'P,P burst,P breath'],
  ['spin', 'S,P,P burst'],
  ['butter', 'flap'],
])('the last syllable of "%s" opens with %s', async (text, sounds) => {
  expect(
    articulate(await syllablesOf(text))
      .at(-1)
      .opening.map(({ sound }) => SOUNDS[sound])
      .join(),
  ).toBe(sounds);
});

test('a statement falls, a question rises, and a vowel is longer before a voiced stop', async () => {
  const [bat, bad, asked] = await Promise.all(
    ['bat.', 'bad.', 'bad?'].map(async (text) => speak(await syllablesOf(text))[0]),
  );
  expect(bad.semitones[1]).toBeLessThan(bad.semitones[0]);
  expect(asked.semitones[1]).toBeGreaterThan(asked.semitones[0]);
  expect(bad.seconds / bat.seconds).toBeGreaterThan(1.3);
});

test('any text is either refused or made of sounds that the voice has', () => {
  const bracket = fc
    .array(fc.constantFrom(...VOWELS, ...CONSONANTS), { minLength: 1 })
    .map((list) => `[${list.join(' ')}]`);
  const word = fc.oneof(
    bracket,
    fc.stringMatching(/^[a-z'-]{1,12}$/),
    fc.stringMatching(/^[$\d,.:]{1,20}(th|s)?$/),
    fc.string({ unit: 'grapheme', maxLength: 2 }),
  );
  const isSung = fc.property(fc.array(word, { maxLength: 4 }), (words) => {
    try {
      const parts = articulate(readSyllables(words.join(' '), new Map()));
      const segments = parts.flatMap(({ opening, vowel, closing }) => [
        ...opening,
        { sound: vowel, seconds: 1 },
        ...closing,
      ]);
      return segments.every(({ sound, seconds }) => sound > 0 && seconds > 0);
    } catch (error) {
      return error instanceof LyricsError;
    }
  });
  fc.assert(isSung, { seed: 1, numRuns: 1000 });
});
