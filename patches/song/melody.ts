// Finds the tune in a MIDI file, and gives each syllable its notes.
import { type TimedWord } from '../../engine/midi/karaoke.ts';
import { channelOf, type TimedMessage } from '../../engine/midi/messages.ts';
import { joinOverlaps, type Note, splitNotes } from '../../engine/midi/notes.ts';

/** Notes and words that start as close as this start together. */
const TOGETHER_SECONDS = 0.04;
/** In karaoke, a word may be lit this long before or after its note starts. */
const NEAR_SECONDS = 0.08;
/** After a rest as long as this, notes with no words are an interlude. */
const INTERLUDE_SECONDS = 0.3;
const MOST_DRAWN_OUT = 8;

const pitchOf = ({ on }: Note): number => on.first;

/** The highest note of each chord, and none that starts under a higher one that goes on past it. */
function topLine(notes: readonly Note[]): Note[] {
  const line: Note[] = [];
  for (const note of notes) {
    const last = line.at(-1);
    const isUnder = last !== undefined && pitchOf(note) <= pitchOf(last);
    if (last && note.start - last.start < TOGETHER_SECONDS && note.start < last.end)
      line[line.length - 1] = isUnder ? last : note;
    else if (!(isUnder && note.end <= last.end)) line.push(note);
  }
  return line;
}

/** The channel whose notes fall on the most syllables or, with no words, the highest that plays much. */
export function findMelody(messages: readonly TimedMessage[], words: readonly TimedWord[]): Note[] {
  const { notes } = splitNotes(messages);
  const whole = topLine(notes);
  // One line may be spread over channels, as MPE has it.
  if (joinOverlaps(notes).length > 0.9 * notes.length && words.length === 0) return whole;
  const channels = [...new Set(notes.map(({ on }) => channelOf(on)))];
  const lines = channels.map((channel) => topLine(notes.filter(({ on }) => channelOf(on) === channel)));
  if (words.length > 0) lines.push(whole);
  const longest = Math.max(...lines.map(({ length }) => length));
  const times = words.flatMap(({ times }) => times);
  const merit = (line: readonly Note[]): number => {
    const slots = new Set(
      line.flatMap(({ start }) => [-0.5, 0.5].map((side) => Math.round(start / NEAR_SECONDS + side))),
    );
    const met = times.filter((time) => slots.has(Math.round(time / NEAR_SECONDS))).length;
    const height = line.reduce((sum, note) => sum + pitchOf(note), 0) / line.length / 128;
    return times.length > 0 ? met - 0.1 * line.length + 0.1 * height : height + Number(line.length > longest / 4);
  };
  return lines.reduce((best, line) => (merit(line) > merit(best) ? line : best), lines[0] ?? []);
}

/** Overlapping notes share a syllable, unless nearly all overlap and that would leave syllables unsung. */
export function slurs(melody: readonly Note[], syllables: number): Note[][] {
  const runs = joinOverlaps(melody);
  const isPlayedLegato = runs.length < syllables && runs.length <= melody.length / 4;
  return isPlayedLegato ? melody.map((note) => [note]) : runs;
}

/** Notes for a word of `count` syllables, which may be more or fewer than the file divides it into. */
function share(written: Note[][], count: number): Note[][] {
  if (written.length === count) return written;
  const notes = written.flat();
  while (notes.length < count) {
    const longest = notes.reduce((most, note) => (note.end - note.start > most.end - most.start ? note : most));
    const middle = (longest.start + longest.end) / 2;
    notes.splice(notes.indexOf(longest), 1, { ...longest, end: middle }, { ...longest, start: middle });
  }
  return Array.from({ length: count }, (_, at) => notes.slice(at, at === count - 1 ? undefined : at + 1));
}

/** A karaoke file's notes, syllable by syllable. `counts` are the syllables that each word really has. */
export function underWords(melody: readonly Note[], words: readonly TimedWord[], counts: readonly number[]): Note[][] {
  const times = words.flatMap((word) => word.times);
  let next = 0;
  const written = times.map((time, at) => {
    const until = times.at(at + 1) ?? Infinity;
    const border = until - Math.min(NEAR_SECONDS, (until - time) / 2);
    const notes: Note[] = [];
    for (let isOver = false; next < melody.length && melody[next].start < border; next++) {
      const { start } = melody[next];
      isOver ||= notes.length >= MOST_DRAWN_OUT || start > (notes.at(-1)?.end ?? Infinity) + INTERLUDE_SECONDS;
      if (!isOver && start >= time - NEAR_SECONDS) notes.push(melody[next]);
    }
    // A syllable with no note of its own repeats the last pitch.
    return notes.length > 0
      ? notes
      : [{ ...melody[Math.max(0, next - 1)], start: time, end: Math.min(until, time + 0.5) }];
  });
  return words.flatMap((word, at) => share(written.splice(0, word.times.length), counts[at]));
}
