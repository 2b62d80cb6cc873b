import { Status } from '../../../engine/midi/messages.ts';
import { lookUp } from '../../../engine/speech/dictionary.ts';
import { readSyllables } from '../../../engine/speech/syllables.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { anticipate } from '../../../patches/panel/anticipation.ts';
import { demoPiece } from '../../../patches/panel/demo.ts';
import { songPatch, type Voice } from '../../../patches/song/song.ts';

const RATE = 48000;
/** Semitones above the key note, round and round. */
const TUNE = [0, 2, 4, 5, 7, 5, 4, 2];
export const NOTE_SECONDS = 0.35;

async function perform(settings, isLive = false) {
  const { patch } = await songPatch(settings);
  const piece = isLive ? demoPiece(patch.demo) : anticipate(patch, demoPiece(patch.demo));
  const { left } = renderPatch(patch, { messages: piece.messages, seconds: piece.seconds + 0.45, sampleRate: RATE });
  return { sampleRate: RATE, channels: [left] };
}

export const spoken = (text: string, voice: Voice) => perform({ text, voice });

/** The soloist as it comes, with its vibrato and its room. Played live, each key is down for two thirds of its note. */
export async function sung(text: string, voice: Voice, key: number, isLive = false) {
  const messages = readSyllables(text, await lookUp(text)).flatMap((_, at) =>
    [0, isLive ? 2 / 3 : 0.999].map((share) => ({
      time: (1 + at + share) * NOTE_SECONDS,
      status: share === 0 ? Status.noteOn : Status.noteOff,
      first: key + TUNE[at % TUNE.length],
      second: 100,
    })),
  );
  return perform({ text, voice, melody: { messages, texts: [] } }, isLive);
}
