import { articulate, type Articulation, secondsIn } from '../../engine/speech/articulation.ts';
import { SHORTEST_VOWEL } from '../../engine/speech/cues.ts';
import { readLexicon } from '../../engine/speech/lexicon.ts';
import { LyricsError } from '../../engine/speech/phonemes.ts';
import { SILENCE } from '../../engine/speech/sounds.ts';
import { readSyllables, type Syllable } from '../../engine/speech/syllables.ts';
import { OptionError } from '../definition/define.ts';

export interface LyricsOptions {
  readonly text: string;
  readonly phonemes: string;
}

/** A vowel lasts until its note ends, and a rest until the next one starts. */
export const Stage = { opening: 0, vowel: 1, closing: 2, rest: 3 } as const;

/** A text with no words is sung as "ah". */
export function syllablesOf({ text, phonemes }: LyricsOptions): Syllable[] {
  try {
    const syllables = readSyllables(text, readLexicon(phonemes));
    return syllables.length > 0 ? syllables : readSyllables('[AA1]', new Map());
  } catch (error) {
    throw error instanceof LyricsError ? new OptionError(error.message) : error;
  }
}

interface Step {
  readonly stage: number;
  readonly sound: number;
  readonly seconds: number;
  /** The vowel that colours it. */
  readonly vowel: number;
  readonly syllable: number;
  /** The least time from its start to the rest after its syllable. */
  readonly toRest: number;
}

function stepsOf({ opening, vowel, closing }: Articulation, syllable: number): Step[] {
  const ending = closing[0].sound;
  const steps = [
    ...opening.map((segment) => ({ ...segment, stage: Stage.opening, vowel })),
    { sound: vowel, seconds: SHORTEST_VOWEL, stage: Stage.vowel, vowel },
    ...closing.map((segment) => ({ ...segment, stage: Stage.closing, vowel: ending })),
    { sound: SILENCE, seconds: 0, stage: Stage.rest, vowel: ending },
  ];
  return steps.map((step, at) => ({ ...step, syllable, toRest: secondsIn(steps.slice(at)) }));
}

/** A text as tables. */
export interface Score {
  /** A rest, and then each syllable's sounds and a rest. */
  readonly steps: Record<keyof Step, Float32Array>;
  /** For each syllable: its first step, and the time from there to its vowel. */
  readonly firstSteps: Float32Array;
  readonly openings: Float32Array;
}

export function scoreOf(options: LyricsOptions): Score {
  const articulations = articulate(syllablesOf(options));
  const sung = articulations.map(stepsOf);
  const steps = [sung[0][sung[0].length - 1], ...sung.flat()];
  const column = (name: string): [string, Float32Array] => [
    name,
    Float32Array.from(steps, (step) => step[name as keyof Step]),
  ];
  let count = 1;
  return {
    steps: Object.fromEntries(Object.keys(steps[0]).map(column)) as Score['steps'],
    firstSteps: Float32Array.from(sung, ({ length }) => (count += length) - length),
    openings: Float32Array.from(articulations, ({ opening }) => secondsIn(opening)),
  };
}
