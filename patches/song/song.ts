// A patch whose demo sings a text to a melody, or speaks it.
import { type MidiFile } from '../../engine/midi/file.ts';
import { readKaraoke, type TimedWord } from '../../engine/midi/karaoke.ts';
import { type Note } from '../../engine/midi/notes.ts';
import { lookUp } from '../../engine/speech/dictionary.ts';
import { writeLexicon } from '../../engine/speech/lexicon.ts';
import { LyricsError } from '../../engine/speech/phonemes.ts';
import { speak } from '../../engine/speech/prosody.ts';
import { readSyllables, type Syllable } from '../../engine/speech/syllables.ts';
import { VOICES } from '../../nodes/formants/sung-vowels.ts';
import { LIMITS } from '../format/limits.ts';
import { type DemoNote, type Patch, type PatchNode } from '../format/patch.ts';
import { readInstrument } from '../library/instruments.ts';
import { withPreset } from '../panel/presets.ts';
import { findMelody, slurs, underWords } from './melody.ts';

export type Voice = (typeof VOICES)[number];

export interface SongSettings {
  /** Without it, the melody's file must have lyrics of its own. */
  readonly text?: string;
  /** Without it, the text is spoken. */
  readonly melody?: MidiFile;
  /** By default, the one whose range fits the melody, or else the tenor. */
  readonly voice?: Voice;
}

export interface Song {
  readonly patch: Patch;
  /** For users: where the words and the notes do not come out even. */
  readonly warning?: string;
}

/** As MIDI notes: where each voice speaks, and the middle of its singing range. */
const PITCHES: Record<Voice, { readonly speaks: number; readonly sings: number }> = {
  soprano: { speaks: 57, sings: 72 },
  alto: { speaks: 54, sings: 64 },
  countertenor: { speaks: 50, sings: 65 },
  tenor: { speaks: 44, sings: 56 },
  bass: { speaks: 41, sings: 47 },
};
const OVERLAP_SECONDS = 0.01;
const LONGEST_TITLE = 40;

const toMilliseconds = (seconds: number): number => Math.round(1000 * seconds) / 1000;

function demoNote(start: number, pitch: number, end: number, velocity: number): DemoNote {
  const from = toMilliseconds(start);
  return [from, pitch, Math.max(0.001, toMilliseconds(toMilliseconds(end) - from)), Number(velocity.toFixed(2))];
}

function spokenDemo(syllables: readonly Syllable[], voice: Voice): DemoNote[] {
  return speak(syllables).flatMap(({ start, seconds, semitones, velocity }) => {
    const [from, to] = semitones.map((offset) => Math.round(PITCHES[voice].speaks + offset));
    const [turn, end] = [start + 0.4 * seconds, start + seconds];
    if (from === to || seconds < 0.1) return [demoNote(start, Math.round((from + to) / 2), end, velocity)];
    return [demoNote(start, from, turn + OVERLAP_SECONDS, velocity), demoNote(turn, to, end, velocity)];
  });
}

/** The notes of one syllable overlap, and those of different ones do not. */
function sungDemo(runs: readonly (readonly Note[])[]): DemoNote[] {
  return runs.flatMap((run, index) => {
    const last = Math.min(run[run.length - 1].end, runs.at(index + 1)?.[0].start ?? Infinity);
    const notes = run.filter(({ on }, at) => at === 0 || on.first !== run[at - 1].on.first);
    return notes.map(({ on, start }, at) => {
      const end = Math.min(last, (notes.at(at + 1)?.start ?? Infinity) + OVERLAP_SECONDS);
      return demoNote(start, on.first, end, on.second / 127);
    });
  });
}

function voiceFor(melody: readonly Note[]): Voice {
  const middle = melody.map(({ on }) => on.first).sort((a, b) => a - b)[melody.length >> 1];
  const distance = (voice: Voice): number => Math.abs(PITCHES[voice].sings - middle);
  return VOICES.filter((voice) => voice !== 'countertenor').reduce<Voice>(
    (best, each) => (distance(each) < distance(best) ? each : best),
    'tenor',
  );
}

function syllableCounts(words: readonly TimedWord[], syllables: readonly Syllable[]): number[] {
  let [end, next] = [0, 0];
  return words.map(({ text }) => {
    const first = next;
    for (end += text.length; next < syllables.length && syllables[next].word.from < end;) next++;
    return next - first;
  });
}

function mismatch(syllables: number, notes: number): string | undefined {
  if (syllables === notes) return undefined;
  const outcome = syllables < notes ? 'the words start again' : 'the last are not sung';
  return `The text has ${syllables} ${syllables === 1 ? 'syllable' : 'syllables'} and the melody has room for ${notes}, so ${outcome}.`;
}

function titleOf(text: string): string {
  const [line] = text.trim().split(/\s*[\n\r]/);
  const isLong = line.length > LONGEST_TITLE;
  return isLong ? `${line.slice(0, LONGEST_TITLE).replace(/\W+\w*$/, '')}…` : line.replace(/[,.;:]+$/, '');
}

function withOptions(patch: Patch, id: string, options: Record<string, string>): Patch {
  const node = patch.nodes.get(id) as PatchNode;
  const changed = { ...node, options: new Map([...node.options, ...Object.entries(options)]) };
  return { ...patch, nodes: new Map(patch.nodes).set(id, changed) };
}

/** Rejects with a `LyricsError`, whose message is for users. */
export async function songPatch({ text: given, melody: file, voice: chosen }: SongSettings): Promise<Song> {
  const words = file && given === undefined ? readKaraoke(file.texts) : [];
  const text = (given ?? words.map((word) => word.text).join('')).trimEnd();
  const lexicon = await lookUp(text);
  const syllables = readSyllables(text, lexicon);
  if (syllables.length === 0)
    throw new LyricsError(
      file && given === undefined ? 'The MIDI file has no lyrics, so it needs a text.' : 'There are no words to sing.',
    );
  const melody = file && findMelody(file.messages, words);
  if (melody?.length === 0) throw new LyricsError('The MIDI file has no notes to sing.');

  const voice = chosen ?? (melody ? voiceFor(melody) : 'tenor');
  const runs =
    melody &&
    (words.length > 0 ? underWords(melody, words, syllableCounts(words, syllables)) : slurs(melody, syllables.length));
  const demo = runs ? sungDemo(runs) : spokenDemo(syllables, voice);
  if (demo.length > LIMITS.demoNotes)
    throw new LyricsError(`The melody has ${demo.length} notes, and the limit is ${LIMITS.demoNotes}.`);

  const soloist = readInstrument('soloist') as Patch;
  const worded = withOptions(runs ? soloist : withPreset(soloist, 'Speaking'), 'words', {
    text,
    phonemes: writeLexicon(lexicon),
  });
  return {
    patch: { ...withOptions(worded, 'voice', { voice }), name: titleOf(text), demo },
    warning: runs && mismatch(syllables.length, runs.length),
  };
}
