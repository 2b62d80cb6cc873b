// The pronunciations that a patch stores, as text: "hello HH AH0 L OW1, world W ER1 L D".
import { isPhoneme, LyricsError } from './phonemes.ts';

export type Lexicon = ReadonlyMap<string, readonly string[]>;

export const writeLexicon = (lexicon: Lexicon): string =>
  [...lexicon].map(([spelling, phonemes]) => [spelling, ...phonemes].join(' ')).join(', ');

export function readLexicon(text: string): Lexicon {
  const lexicon = new Map<string, string[]>();
  for (const entry of text.split(',')) {
    const [spelling, ...phonemes] = entry.trim().split(/\s+/);
    const wrong = phonemes.find((phoneme) => !isPhoneme(phoneme));
    if (wrong) throw new LyricsError(`The phonemes of "${spelling}" are damaged: "${wrong}" is no phoneme.`);
    if (phonemes.length > 0) lexicon.set(spelling, phonemes);
  }
  return lexicon;
}
