// From text as people write it to the words that are said.
import { NUMBER, numberWords } from './numbers.ts';
import { isPhoneme, LyricsError } from './phonemes.ts';

export const MOST_CHARACTERS = 20_000;

/** What follows a word: nothing, a short pause, the end of a statement, or the end of a question. */
export type Pause = '' | ',' | '.' | '?';

export interface Word {
  /** In small plain letters, with any apostrophes and hyphens. */
  readonly spelling: string;
  /** Where it stands in the text. The words of one number share their place. */
  readonly from: number;
  readonly to: number;
  /** Those that the text gives it in brackets. */
  readonly phonemes?: readonly string[];
  pause: Pause;
}

const SIGNS = new Map(
  Object.entries({ '&': 'and', '+': 'plus', '=': 'equals', '@': 'at', '%': 'percent', '°': 'degrees' }),
);
const TITLES = new Map(Object.entries({ mr: 'mister', mrs: 'missus', ms: 'miz', dr: 'doctor', vs: 'versus' }));
/** Letters that do not come apart into a plain one and an accent. */
const LETTERS = new Map(
  Object.entries({ ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'th', þ: 'th', ı: 'i' }),
);

const LETTER = String.raw`[\p{L}\p{M}\p{Cf}]`;
const TOKEN = new RegExp(
  [
    String.raw`(?<minus>(?<!\S)[-−](?=\d))`,
    `(?<number>${NUMBER.source})`,
    String.raw`(?<initials>(?:[a-z]\.){2,})`,
    String.raw`(?=\p{L}|\[)(?<word>(?:${LETTER}+(?:['’‘ʼ‐‑-]${LETTER}+)*)?)(?:\[(?<given>[^\][]*)(?<shut>\])?)?`,
    String.raw`(?<foreign>\p{N}+)`,
    String.raw`[&+=@%°.!?…,;:—–()\n\r]|--| - `,
  ].join('|'),
  'giu',
);

function spellingOf(word: string): string {
  const plain = word
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}\p{Cf}]/gu, '')
    .replace(/[’‘ʼ]/g, "'")
    .replace(/‐/g, '-')
    .replace(/[^a-z]/g, (letter) => LETTERS.get(letter) ?? letter);
  if (/^[a-z'-]+$/.test(plain)) return plain;
  throw new LyricsError(
    `"${word.slice(0, 40)}" cannot be sung. Spell it in English letters, or give its phonemes in brackets, as in [HH AY1].`,
  );
}

function phonemesIn(given: string, isShut: boolean): string[] {
  const phonemes = given.toUpperCase().match(/[^\s,]+/g) ?? [];
  const wrong = phonemes.find((phoneme) => !isPhoneme(phoneme));
  if (isShut && phonemes.length > 0 && wrong === undefined) return phonemes;
  const cause = !isShut
    ? 'its bracket is never closed'
    : wrong
      ? `"${wrong.slice(0, 40)}" is no phoneme`
      : 'it is empty';
  throw new LyricsError(
    `"[${given.slice(0, 40)}${isShut ? ']' : ''}" cannot be sung: ${cause}. Brackets hold phonemes, as in [HH AY1].`,
  );
}

const pauseOf = (mark: string): Pause => (mark === '?' ? '?' : '.!…'.includes(mark) ? '.' : ',');
const STRENGTH = ['', ',', '.', '?'];

/** Throws a `LyricsError` that names a word which cannot be sung. */
export function readWords(text: string): Word[] {
  if (text.length > MOST_CHARACTERS)
    throw new LyricsError(`The text has ${text.length} characters, and the limit is ${MOST_CHARACTERS}.`);
  const words: Word[] = [];
  for (const { 0: token, index: from, groups = {} } of text.matchAll(TOKEN)) {
    const { minus, number, initials, word, given, shut, foreign } = groups;
    const say = (spelling: string, phonemes?: string[]): number =>
      words.push({ spelling, phonemes, from, to: from + token.length, pause: '' });
    const last = words.at(-1);
    if (given !== undefined) say('', phonemesIn(given, shut !== undefined));
    else if (minus) say('minus');
    else if (number) for (const each of numberWords(number)) say(each);
    else if (initials)
      for (const letter of initials.toLowerCase().replaceAll('.', '')) say(letter === 'a' ? 'ay' : letter);
    else if (word || foreign) say(TITLES.get(spellingOf(token)) ?? spellingOf(token));
    else if (SIGNS.has(token)) say(SIGNS.get(token) as string);
    else if (last && !(token === '.' && TITLES.has(text.slice(last.from, from).toLowerCase())))
      last.pause = STRENGTH.indexOf(pauseOf(token)) > STRENGTH.indexOf(last.pause) ? pauseOf(token) : last.pause;
  }
  const last = words.at(-1);
  if (last && last.pause !== '?') last.pause = '.';
  return words;
}
