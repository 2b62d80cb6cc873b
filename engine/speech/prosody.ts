// The rhythm and tune of a spoken sentence. Vowels shorten and lengthen by rules of the kind that Klatt (1979) gives.
import { articulate, secondsIn } from './articulation.ts';
import { VOICELESS, withoutStress } from './phonemes.ts';
import { type Syllable } from './syllables.ts';

export interface SpokenNote {
  /** When its vowel starts, in seconds, and how long that is held. */
  readonly start: number;
  readonly seconds: number;
  /** From the speaker's usual pitch: where the vowel starts, and where it ends. */
  readonly semitones: readonly [number, number];
  readonly velocity: number;
}

/** In milliseconds, stressed and before a pause. */
// prettier-ignore
const VOWEL_LENGTHS: Record<string, number> = {
  IY: 170, IH: 135, EY: 210, EH: 155, AE: 230, AA: 220, AO: 230, OW: 220, UH: 140, UW: 190, AH: 145, ER: 190,
  AY: 250, AW: 260, OY: 270,
};
/** The share of a vowel that no rule can shorten. */
const FIRM = 0.38;
const SHORTEST_NOTE = 0.03;
const PAUSES = { '': 0, ',': 0.22, '.': 0.45, '?': 0.45 };
const LEAD_IN = 0.1;

function vowelSeconds(syllable: Syllable, after?: Syllable): number {
  const { nucleus, coda, isStressed, startsWord, endsWord, pause } = syllable;
  const next = coda[0] ?? (endsWord ? undefined : after?.onset[0]);
  const effect = !next ? 1.15 : VOICELESS.has(next) ? 0.72 : /^([BDGVZ]|[DJZ]H)$/.test(next) ? 1.2 : 0.85;
  const share =
    (pause ? 1.2 * effect : 0.7 * Math.sqrt(effect)) * (isStressed ? 1 : 0.45) * (startsWord && endsWord ? 1 : 0.8);
  const firm = isStressed ? FIRM : 0.7 * FIRM;
  return ((VOWEL_LENGTHS[withoutStress(nucleus)] ?? 250) / 1000) * (firm + (1 - firm) * share);
}

/** The pitch sinks through a phrase, and rises on each stress. From the last stress it falls, or in a question rises. */
function tuneOf(phrase: readonly Syllable[]): [number, number][] {
  const stressed = phrase.findLastIndex(({ isStressed }) => isStressed);
  const peak = stressed < 0 ? phrase.length - 1 : stressed;
  const last = { '?': 7, ',': 1, '.': -4, '': 0 }[phrase[phrase.length - 1].pause];
  return phrase.map(({ isStressed }, at) => {
    const line = 1 - (2.5 * at) / phrase.length;
    if (at < peak) return isStressed ? [line + 3, line + 3] : [line, line];
    const top = last > 3 ? line - 1 : line + 3;
    const along = (place: number): number => top + (last - top) * Math.sqrt((place - peak) / (phrase.length - peak));
    return [along(at), along(at + 1)];
  });
}

/** A note for each syllable, spaced so that its consonants just fit. */
export function speak(syllables: readonly Syllable[]): SpokenNote[] {
  const ends = syllables.flatMap(({ pause }, at) => (pause ? at + 1 : []));
  const tune = ends.flatMap((end, index) => tuneOf(syllables.slice(ends[index - 1] ?? 0, end)));
  let time = LEAD_IN;
  return articulate(syllables).map(({ opening, closing }, at) => {
    const { isStressed, pause } = syllables[at];
    const start = time + secondsIn(opening);
    const seconds = Math.max(SHORTEST_NOTE, vowelSeconds(syllables[at], syllables[at + 1]) - closing[0].seconds);
    time = start + seconds + secondsIn(closing) + PAUSES[pause];
    return { start, seconds, semitones: tune[at], velocity: (isStressed ? 0.85 : 0.7) - (pause === '.' ? 0.1 : 0) };
  });
}
