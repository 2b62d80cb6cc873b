// The words in a MIDI file: its lyric events or, in a .kar file, its text events.
import { type TimedText } from './file.ts';

export interface TimedWord {
  /** With its punctuation, and the space or line break after it. */
  text: string;
  /** When each of its written syllables is sung. */
  readonly times: number[];
}

/** Fewer text events than this are remarks, unless the file says that it is karaoke. */
const FEWEST_TEXTS = 8;

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

function sungPieces(texts: readonly TimedText[]): { time: number; text: string }[] {
  const all = texts.map(({ time, isLyric, bytes }) => ({ time, isLyric, text: decode(bytes) }));
  const lyrics = all.filter(({ isLyric, text }) => isLyric && /[\p{L}\d]/u.test(text));
  const remarks = all.filter(({ isLyric, text }) => !isLyric && !/^[@%]/.test(text));
  const isKaraoke =
    all.some(({ text }) => /^@[KT]/.test(text)) || new Set(remarks.map(({ time }) => time)).size >= FEWEST_TEXTS;
  const chosen = isKaraoke && remarks.length > 2 * lyrics.length ? remarks : all.filter(({ isLyric }) => isLyric);
  // Brackets and braces hold directions, slashes break lines, and an underscore draws a syllable out.
  return chosen.map(({ time, text }) => ({
    time,
    text: text.replace(/\[[^\]]*\]|\{[^}]*\}|[[\]_\0<>]/g, '').replace(/[\\/\r]/g, '\n'),
  }));
}

/** Files part their words by spaces, or else join their syllables by hyphens. */
export function readKaraoke(texts: readonly TimedText[]): TimedWord[] {
  const pieces = sungPieces(texts);
  const usesSpaces = pieces.some(({ text }) => /^ +\S|\S +$/.test(text));
  const words: TimedWord[] = [];
  let goesOn = false;
  for (const { time, text } of pieces) {
    const [, before, letters, hyphen, after] = /^([\s-]*)(.*?)(\s*-+)?(\s*)$/s.exec(text) as string[];
    const last = words.at(-1);
    const isSung = /[\p{L}\d]/u.test(letters);
    const joins = last && (before.includes('-') || (goesOn && before === ''));
    if (last && !isSung) last.text += letters;
    else if (isSung && joins) {
      last.text += letters;
      last.times.push(time);
    } else if (isSung) {
      if (last && !/\s$/.test(last.text)) last.text += before.includes('\n') ? '\n' : ' ';
      words.push({ text: letters, times: [time] });
    }
    if (words.length > 0 && (isSung ? after : text).includes('\n')) words[words.length - 1].text += '\n';
    goesOn = Boolean(hyphen) || text.trim() === '-' || (isSung && usesSpaces && after === '');
  }
  return words;
}
