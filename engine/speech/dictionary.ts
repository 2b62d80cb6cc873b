// The CMU Pronouncing Dictionary. It is a megabyte even when compressed, so it is loaded only when a word is looked up.
import { type Lexicon } from './lexicon.ts';
import { LyricsError } from './phonemes.ts';
import { plural, soundOut } from './spelling.ts';
import { readWords } from './words.ts';

type Entries = Readonly<Record<string, string>>;

/** Where the dictionary's first choice is not the usual one in a lyric. */
const USUAL: Entries = { live: 'L IH1 V', read: 'R IY1 D', wind: 'W IH1 N D', la: 'L AA1', re: 'R EY1', oh: 'OW1' };

async function load(): Promise<Entries> {
  const loaded = await import('cmu-pronouncing-dictionary').catch(() => undefined);
  if (loaded?.dictionary) return loaded.dictionary;
  throw new LyricsError(
    'The dictionary could not be loaded. It comes from the site, the first time that it is needed.',
  );
}

function find(entries: Entries, spelling: string): string[] | undefined {
  const entry = [USUAL, entries].find((each) => Object.hasOwn(each, spelling))?.[spelling];
  return entry?.replace(/ #.*/, '').split(' ');
}

/** Tries the word, its syllables joined ("twin-kle"), its stem, its dropped g ("singin'"), and then its parts. */
function pronounce(entries: Entries, spelling: string): string[] | undefined {
  const joined = spelling.replaceAll('-', '');
  const found = find(entries, spelling) ?? find(entries, joined);
  if (found) return found;
  const stem = /...s$|'s$/.test(joined) && find(entries, joined.replace(/'?s$/, ''));
  if (stem) return plural(stem);
  const whole = joined.endsWith('in') && find(entries, `${joined}g`);
  if (whole) return whole.with(-1, 'N');
  if (joined === spelling) return undefined;
  return spelling.split('-').flatMap((part) => pronounce(entries, part) ?? soundOut(part));
}

/** The phonemes of a text's words. Those that are `known` stay as they are, and if all are, nothing is loaded. */
export async function lookUp(text: string, known: Lexicon = new Map()): Promise<Lexicon> {
  const lexicon = new Map<string, readonly string[]>();
  let entries: Entries | undefined;
  for (const { spelling, phonemes } of readWords(text)) {
    if (phonemes) continue;
    if (!known.has(spelling)) entries ??= await load();
    lexicon.set(spelling, known.get(spelling) ?? pronounce(entries ?? {}, spelling) ?? soundOut(spelling));
  }
  return lexicon;
}
