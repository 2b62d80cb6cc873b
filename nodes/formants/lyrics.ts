import {
  abs,
  add,
  clamp,
  control,
  controllerName,
  div,
  equal,
  feedback,
  greater,
  less,
  lessOrEqual,
  lookup,
  max,
  min,
  mixVoices,
  mul,
  type Operand,
  previous,
  risingEdge,
  round,
  select,
  type Signal,
  state,
  sub,
} from '../../engine/signal/index.ts';
import { Cue, CUE_SECONDS, QUICKEST_PACE } from '../../engine/speech/cues.ts';
import { SILENCE } from '../../engine/speech/sounds.ts';
import { defineNode } from '../definition/define.ts';
import { gate } from '../definition/inlets.ts';
import { text } from '../definition/options.ts';
import { type Score, scoreOf, Stage, syllablesOf } from './lyrics-score.ts';

/** Played live, consonants hurry so that the vowel comes this soon after the key. */
const LIVE_SECONDS = 0.065;
/** A key that comes up no more than this before the last of its chord still sings the closing consonants. */
const TOGETHER_SECONDS = 0.06;
/** How long a voice takes to fall silent at a rest. */
const FADE_SECONDS = 0.04;
/** Timers stop here. It is also what `remaining` gives while nobody knows. */
const LONG = 1;

const not = (x: Operand): Signal => sub(1, x);
const latch = (when: Signal, x: Operand): Signal => feedback((held) => select(when, x, held));

/** Moments in the playing of all the keys together. Each is 1 or 0. */
interface Keys {
  readonly areDown: Signal;
  /** A key goes down while no other is held. */
  readonly start: Signal;
  readonly end: Signal;
}

function keysOf(isDown: Signal): Keys {
  const areDown = greater(mixVoices(isDown), 0);
  const areHeld = greater(mixVoices(mul(isDown, previous(isDown))), 0);
  return { areDown, start: mul(areDown, not(areHeld)), end: mul(previous(areDown), not(areHeld)) };
}

/** A cue counts only while it is fresh, so that a sequence which is stopped leaves nothing behind. */
function readCue(tick: Signal): { isGiven: Signal; syllable: Signal; pace: Signal } {
  const values = [Cue.syllableHigh, Cue.syllableLow, Cue.pace].map((number) => control(controllerName(number), 0));
  const moves = greater(add(...values.map((value) => abs(sub(value, previous(value))))), 0);
  const age = feedback((last) => select(moves, 0, min(add(last, tick), LONG)));
  const [high, low, pace] = values;
  return {
    isGiven: mul(greater(pace, 0), less(age, 2 * CUE_SECONDS)),
    syllable: add(mul(128, round(mul(127, high))), round(mul(127, low))),
    pace,
  };
}

type Place = Record<'phoneme' | 'next' | 'vowel' | 'remaining' | 'syllable' | 'isSounding', Signal>;

/** Steps through the score. Its time runs faster than the clock while consonants hurry. */
function follow({ steps, firstSteps, openings }: Score, keys: Keys, restart: Signal, tick: Signal): Place {
  const within = (syllable: Signal): Signal => select(less(syllable, firstSteps.length), syllable, 0);
  const [step, elapsed, upcoming, wasWaiting] = [state(), state(), state(), state()];
  const here = (column: Float32Array): Signal => lookup(column, step);
  const isAt = (stage: number): Signal => equal(here(steps.stage), stage);
  const cue = readCue(tick);

  // A new note's syllable waits until the one before it has closed.
  const due = within(select(restart, 0, upcoming));
  const taken = within(latch(keys.start, select(cue.isGiven, cue.syllable, due)));
  const isWaiting = max(wasWaiting, keys.start);
  upcoming.next = select(keys.start, add(taken, 1), due);

  const owed = add(max(sub(here(steps.toRest), min(elapsed, here(steps.seconds))), 0), lookup(openings, taken));
  const openingPace = latch(keys.start, select(cue.isGiven, cue.pace, div(LIVE_SECONDS, max(owed, LIVE_SECONDS))));
  const closingPace = latch(keys.end, select(cue.isGiven, cue.pace, 1));
  const ownPace = select(isAt(Stage.closing), closingPace, select(isAt(Stage.opening), openingPace, 1));
  const pace = clamp(select(isWaiting, openingPace, ownPace), QUICKEST_PACE, 1);

  const left = sub(here(steps.seconds), elapsed);
  const mayEnd = select(isAt(Stage.rest), isWaiting, select(isAt(Stage.vowel), max(isWaiting, not(keys.areDown)), 1));
  const movesOn = mul(mayEnd, lessOrEqual(left, 0));
  const isLast = max(isAt(Stage.rest), equal(lookup(steps.stage, add(step, 1)), Stage.rest));
  const jumps = mul(isLast, isWaiting);
  step.next = select(movesOn, select(jumps, lookup(firstSteps, taken), add(step, 1)), step);
  elapsed.next = select(movesOn, 0, min(add(elapsed, div(tick, pace)), LONG));
  wasWaiting.next = mul(isWaiting, not(mul(movesOn, jumps)));

  const isJoined = latch(keys.end, mul(cue.isGiven, not(equal(cue.syllable, here(steps.syllable)))));
  const opens = lookup(steps.sound, lookup(firstSteps, select(isWaiting, taken, due)));
  return {
    phoneme: here(steps.sound),
    next: select(isLast, select(max(isWaiting, isJoined), opens, SILENCE), lookup(steps.sound, add(step, 1))),
    vowel: here(steps.vowel),
    remaining: select(max(isAt(Stage.vowel), isAt(Stage.rest)), LONG, mul(max(left, 0), pace)),
    syllable: select(isAt(Stage.rest), due, here(steps.syllable)),
    isSounding: not(mul(isAt(Stage.rest), max(greater(elapsed, FADE_SECONDS), equal(step, 0)))),
  };
}

export const lyrics = defineNode({
  type: 'lyrics',
  title: 'Lyrics',
  family: 'formants',
  summary:
    'Gives each new note the next syllable of a text. A note that overlaps the last carries its vowel on. Wire phoneme, next, vowel and remaining to a singer.',
  keywords: ['words', 'text', 'sing', 'speech', 'syllable', 'karaoke', 'tts'],
  example: 'soloist',
  options: {
    text: text('La la la', 'English. Phonemes in brackets, such as [HH AY1], are sung as written.'),
    phonemes: {
      ...text('', 'Each word and its phonemes, from the dictionary. A word that is not here is sounded out.'),
      opaque: true,
    },
  },
  inlets: (options) => {
    syllablesOf(options);
    return {
      gate: gate({ help: 'A note’s gate. All the voices share one place in the text.' }),
      restart: gate({ knob: true, step: 1, help: 'Turning positive goes back to the first syllable.' }),
    };
  },
  outlets: ['phoneme', 'next', 'vowel', 'remaining', 'gate', 'syllable'],
  build: ({ gate, restart }, { options, sampleRate }) => {
    const [isDown, tick] = [greater(gate, 0), div(1, sampleRate)];
    const keys = keysOf(isDown);
    const { isSounding, ...place } = follow(scoreOf(options), keys, greater(mixVoices(risingEdge(restart)), 0), tick);
    const early = feedback((last) => select(isDown, 0, min(add(last, mul(tick, keys.areDown), keys.start), LONG)));
    return { ...place, gate: max(isDown, mul(isSounding, less(early, TOGETHER_SECONDS))) };
  },
});
