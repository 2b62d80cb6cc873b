import { type Lexicon } from './lexicon.ts';
import { isVowel, LyricsError, STOPS } from './phonemes.ts';
import { soundOut } from './spelling.ts';
import { type Pause, readWords, type Word } from './words.ts';

export const MOST_SYLLABLES = 4000;

export interface Syllable {
  readonly onset: readonly string[];
  /** A vowel or, in a word such as "hmm", a consonant that can be held. */
  readonly nucleus: string;
  readonly coda: readonly string[];
  readonly isStressed: boolean;
  readonly word: Word;
  readonly startsWord: boolean;
  readonly endsWord: boolean;
  readonly pause: Pause;
  /** About where it stands in the text. */
  readonly from: number;
  readonly to: number;
}

/** The consonants that an English syllable may start with. */
const ONSET = /^((?!NG)\w+|(S )?[PK] [LRWY]|(S )?T [RW]|[BGF] [LRY]|[DG] W|(D|TH|SH) R|[MVH]H? Y|S [PTKMNLWF])?$/;

/** Words that the dictionary stresses, but a sentence does not. */
const WEAK = new Set(
  `a am an and are as at be been but by can could did do for from had has have he her him his i if in into is it it's
  its me my of on or our shall she should than that the their them they to us was we were will with would you your`.split(
    /\s+/,
  ),
);

/** Each vowel takes as many of the consonants before it as can start a syllable. */
function divide(phonemes: readonly string[]): Pick<Syllable, 'onset' | 'nucleus' | 'coda'>[] {
  const vowels = phonemes.flatMap((phoneme, at) => (isVowel(phoneme) ? at : []));
  if (vowels.length === 0) {
    const held = phonemes.findLastIndex((phoneme) => !STOPS.has(phoneme) && !/^(CH|JH)$/.test(phoneme));
    if (held < 0) return divide([...phonemes, 'AH0']);
    vowels.push(held);
  }
  const starts = vowels.map((vowel, index) => {
    let start = index === 0 ? 0 : vowels[index - 1] + 1;
    while (index > 0 && !ONSET.test(phonemes.slice(start, vowel).join(' '))) start++;
    return start;
  });
  return vowels.map((vowel, index) => ({
    onset: phonemes.slice(starts[index], vowel),
    nucleus: phonemes[vowel],
    coda: phonemes.slice(vowel + 1, starts[index + 1]),
  }));
}

/** Where a word's letters part into syllables: at its hyphens, or before the consonant that leads to each vowel. */
function cutsIn(letters: string, count: number): number[] | undefined {
  const places = (pattern: RegExp): number[] => [...letters.matchAll(pattern)].map(({ index }) => index);
  const hyphens = places(/(?<=-)./g);
  const vowels = places(/(?:[cstpw]h|[bcdfgkpt][lr]|qu|[^aeiouy])?[aeiouy]+/gi).slice(1);
  const cuts = hyphens.length === count - 1 ? hyphens : vowels.slice(0, count - 1);
  return cuts.length === count - 1 ? [0, ...cuts, letters.length] : undefined;
}

/** A word that the lexicon lacks is sounded out from its spelling. Throws a `LyricsError`. */
export function readSyllables(text: string, lexicon: Lexicon): Syllable[] {
  const syllables = readWords(text).flatMap((word) => {
    const { spelling, from, to } = word;
    const parts = divide(word.phonemes ?? lexicon.get(spelling) ?? soundOut(spelling));
    const cuts = word.phonemes ? undefined : cutsIn(text.slice(from, to), parts.length);
    return parts.map((part, index) => ({
      ...part,
      isStressed: !part.nucleus.endsWith('0') && !WEAK.has(spelling),
      word,
      startsWord: index === 0,
      endsWord: index === parts.length - 1,
      pause: index === parts.length - 1 ? word.pause : '',
      from: from + (cuts?.[index] ?? 0),
      to: cuts ? from + cuts[index + 1] : to,
    }));
  });
  if (syllables.length <= MOST_SYLLABLES) return syllables;
  throw new LyricsError(`The text has ${syllables.length} syllables, and the limit is ${MOST_SYLLABLES}.`);
}
