// A singer starts a syllable before its beat, so that the vowel falls on it.
import { type Piece } from '../../engine/midi/file.ts';
import { channelOf, Controller, Status, type TimedMessage } from '../../engine/midi/messages.ts';
import { endOf, joinOverlaps, type Note, splitNotes } from '../../engine/midi/notes.ts';
import { articulate, secondsIn } from '../../engine/speech/articulation.ts';
import { Cue, CUE_SECONDS, QUICKEST_PACE, SHORTEST_VOWEL } from '../../engine/speech/cues.ts';
import { syllablesOf } from '../../nodes/formants/lyrics-score.ts';
import { BUILT_IN } from '../catalog/catalog.ts';
import { portsOf } from '../catalog/ports.ts';
import { type Patch } from '../format/patch.ts';
import { lyricsNodes, lyricsOf } from './lyrics.ts';

/** Notes that start as close as this are one chord. */
const CHORD_SECONDS = 0.04;
/** A singer does not stop for a gap shorter than this. */
const SHORTEST_REST = 0.05;
/** Of the time from one note to the next, consonants leave this much to a vowel that is written so long. */
const VOWEL_SHARE = 0.4;
/** Keeps messages in their order, whichever way their times are rounded. */
const MOMENT = 0.001;

interface Sung {
  readonly notes: readonly Note[];
  readonly syllable: number;
  /** The spoken lengths of what comes before and after the vowel. */
  readonly opening: number;
  readonly closing: number;
}

interface Cueing {
  readonly time: number;
  readonly syllable: number;
  readonly pace: number;
}

const paceFor = (room: number, needed: number): number =>
  Math.round(127 * Math.max(QUICKEST_PACE, Math.min(1, (room + MOMENT) / Math.max(needed, MOMENT)))) / 127;

/** Moves the notes, and gives a cue for each start and each release. */
function retime(song: readonly Sung[]): Cueing[] {
  const cues: Cueing[] = [];
  let earliest = CUE_SECONDS + MOMENT;
  let pace = Math.max(0.6, paceFor(song[0].notes[0].start - earliest, song[0].opening));
  song.forEach(({ notes, syllable, opening, closing }, at) => {
    const [beat, written, next] = [notes[0].start, endOf(notes), song.at(at + 1)];
    const start = Math.max(earliest, beat - pace * opening);
    const vowelEnd = start + pace * opening + SHORTEST_VOWEL;
    cues.push({ time: start, syllable, pace });

    const [nextBeat, between] = [next?.notes[0].start ?? Infinity, closing + (next?.opening ?? 0)];
    const kept = Math.min(written, beat + VOWEL_SHARE * (nextBeat - beat));
    pace = paceFor(nextBeat - Math.max(vowelEnd, kept), between);
    const latest = nextBeat - pace * between;
    const isJoined = written + SHORTEST_REST > latest;
    const end = Math.max(vowelEnd, isJoined ? latest : written);
    cues.push({ time: end, syllable: isJoined && next ? next.syllable : syllable, pace });
    earliest = end + 2 * MOMENT;

    // Notes that the closing consonants would swallow move up with them.
    const squeeze = Math.min(1, (end - start) / Math.max(MOMENT, written - start));
    const isCrowded = notes[notes.length - 1].start > end - CHORD_SECONDS;
    const moved = (time: number): number => (isCrowded ? start + squeeze * (time - start) : time);
    for (const note of notes) {
      note.start = note.start < beat + CHORD_SECONDS ? start : Math.max(start, moved(note.start));
      note.end = note.end === written ? end : Math.min(end, Math.max(note.start + MOMENT, moved(note.end)));
    }
  });
  return cues;
}

function cueMessages(cues: readonly Cueing[], channel: number): TimedMessage[] {
  const send = (time: number, first: number, second: number): TimedMessage => ({
    time,
    status: Status.controller | channel,
    first,
    second,
  });
  return cues.flatMap(({ time, syllable, pace }, at) => [
    send(time - CUE_SECONDS, Cue.syllableHigh, syllable >> 7),
    send(time - CUE_SECONDS, Cue.syllableLow, syllable & 127),
    send(time - CUE_SECONDS, Cue.pace, Math.round(127 * pace)),
    ...((cues.at(at + 1)?.time ?? Infinity) - CUE_SECONDS > time + MOMENT ? [send(time + MOMENT, Cue.pace, 0)] : []),
  ]);
}

/** In mono mode every note starts afresh, and cuts off the one before it. */
function withoutOverlaps(notes: readonly Note[]): Note[] {
  const tops = notes.filter((note, at) => note.start !== notes.at(at + 1)?.start);
  return tops.map((note, at) => ({ ...note, end: Math.min(note.end, tops.at(at + 1)?.start ?? Infinity) }));
}

/** The piece as the patch's first lyrics node should be sent it, from its first syllable. Other patches get it as it is. */
export function anticipate<Played extends Piece>(patch: Patch, piece: Played): Played {
  const node = lyricsNodes(patch).at(0)?.node;
  if (!node || portsOf(BUILT_IN, node)?.error || piece.noteCount === 0) return piece;
  const syllables = articulate(syllablesOf(lyricsOf(node)));
  const { notes, others } = splitNotes(piece.messages);
  const song = joinOverlaps(patch.mode === 'mono' ? withoutOverlaps(notes) : notes).map((run, at) => {
    const syllable = at % syllables.length;
    const { opening, closing } = syllables[syllable];
    return { notes: run, syllable, opening: secondsIn(opening), closing: secondsIn(closing) };
  });
  const cues = cueMessages(retime(song), channelOf(notes[0].on));
  const keys = song
    .flatMap(({ notes }) => notes)
    .flatMap(({ on, start, end }) => [
      { ...on, time: start },
      { ...on, time: end, status: Status.noteOff | channelOf(on), second: 0 },
    ]);
  // Every note has an end of its own by now, and these would come at the wrong time for it.
  const kept = others.filter(
    ({ status, first }) => (status & 0xf0) !== Status.controller || first !== Controller.allNotesOff,
  );
  const messages = [...kept, ...cues, ...keys].sort((a, b) => a.time - b.time);
  return { ...piece, messages, seconds: Math.max(piece.seconds, messages[messages.length - 1].time) };
}
