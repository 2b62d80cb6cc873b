// From a syllable's phonemes to the sounds that make it, and how long each lasts in speech.
import { isVowel, STOPS, VOICELESS, withoutStress } from './phonemes.ts';
import { SOUNDS } from './sounds.ts';
import { type Syllable } from './syllables.ts';

export interface Segment {
  /** Its place in `SOUNDS`. */
  readonly sound: number;
  readonly seconds: number;
}

export interface Articulation {
  /** What comes before the vowel. */
  readonly opening: readonly Segment[];
  /** The sound that is held. */
  readonly vowel: number;
  /** What comes after: the end of the vowel, and then any consonants. */
  readonly closing: readonly Segment[];
}

/** In milliseconds, alone at the start of a stressed syllable. For a stop it is the closure. */
// prettier-ignore
const LENGTHS: Record<string, number> = {
  W: 80, Y: 80, R: 75, L: 70, 'late R': 75, 'late L': 85, M: 80, N: 75, NG: 100, HH: 80, flap: 35,
  F: 110, TH: 115, S: 120, SH: 125, V: 70, DH: 60, Z: 95, ZH: 95, CH: 90, JH: 65,
  P: 85, T: 65, K: 70, B: 75, D: 60, G: 65,
};
const BURSTS: Record<string, number> = { P: 12, T: 25, K: 28, B: 10, D: 14, G: 20 };
const BREATH = { stressed: 45, weak: 22, last: 45 };
const ENDINGS = { plain: 35, diphthong: 85, weakDiphthong: 65 };
/** What a length is multiplied by. */
const SCALES = { cluster: 0.8, weak: 0.85, coda: 0.85, beforePause: 1.25 };

type Timed = readonly [sound: string, milliseconds: number];

/** A consonant's sounds. `breath` is how long a voiceless stop is aspirated. */
function consonant(name: string, scale: number, breath: number, isReleased = true): Timed[] {
  const own: Timed = [name, scale * LENGTHS[name]];
  if (name === 'CH' || name === 'JH') return [[name === 'CH' ? 'T' : 'D', scale * 50], own];
  if (!STOPS.has(name) || !isReleased) return [own];
  const puff: Timed[] = VOICELESS.has(name) && breath > 0 ? [[`${name} breath`, breath]] : [];
  return [own, [`${name} burst`, BURSTS[name]], ...puff];
}

function opening({ onset, nucleus, isStressed, startsWord }: Syllable, before?: Syllable): Timed[] {
  const followsVowel = !startsWord && /^R?$/.test(before?.coda.join() ?? '');
  if (followsVowel && /^[TD]$/.test(onset.join()) && nucleus.endsWith('0')) return consonant('flap', 1, 0);
  const scale = (onset.length > 1 ? SCALES.cluster : 1) * (isStressed ? 1 : SCALES.weak);
  return onset.flatMap((name, at) => {
    const breath =
      onset[at - 1] === 'S' || /^[SF]/.test(onset[at + 1]) ? 0 : BREATH[isStressed || startsWord ? 'stressed' : 'weak'];
    // The tongue is already on its way to the R of "tree".
    if (name === 'T' && onset[at + 1] === 'R' && breath > 0) return consonant('CH', 0.85, 0);
    return consonant(name, scale, breath);
  });
}

function closing({ coda, pause }: Syllable, after?: Syllable): Timed[] {
  const following = pause ? [] : (after?.onset ?? []);
  const scale = (pause ? SCALES.beforePause : SCALES.coda) * (coda.length + following.length > 1 ? SCALES.cluster : 1);
  return coda.flatMap((name, at) => {
    const next = coda[at + 1] ?? following[0] ?? '';
    // A stop opens straight into another stop, a nasal or a hiss of its own place.
    const isReleased = !(next === name || (/^[TD]$/.test(name) && /^([TDSZN]|[DTCJ]H)$/.test(next)));
    const breath = pause && !next ? BREATH.last : next ? 0 : BREATH.weak;
    return consonant(name === 'R' || name === 'L' ? `late ${name}` : name, scale, breath, isReleased);
  });
}

const toSegments = (timed: readonly Timed[]): Segment[] =>
  timed.map(([name, milliseconds]) => ({ sound: SOUNDS.indexOf(name), seconds: Math.round(milliseconds) / 1000 }));

export function articulate(syllables: readonly Syllable[]): Articulation[] {
  return syllables.map((syllable, at) => {
    const { nucleus, isStressed } = syllable;
    const vowel = /^[AI]H0$/.test(nucleus) ? `weak ${withoutStress(nucleus)}` : withoutStress(nucleus);
    const glides = isVowel(nucleus) && SOUNDS.includes(`${vowel} end`);
    const ending: Timed = glides
      ? [`${vowel} end`, isStressed ? ENDINGS.diphthong : ENDINGS.weakDiphthong]
      : [vowel, ENDINGS.plain];
    return {
      opening: toSegments(opening(syllable, syllables[at - 1])),
      vowel: SOUNDS.indexOf(vowel),
      closing: toSegments([ending, ...closing(syllable, syllables[at + 1])]),
    };
  });
}

export const secondsIn = (segments: readonly Segment[]): number =>
  segments.reduce((sum, { seconds }) => sum + seconds, 0);
