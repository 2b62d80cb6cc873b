// Reading and editing a lyrics node of the level that is shown.
import { readLexicon } from '../../engine/speech/lexicon.ts';
import { LyricsError } from '../../engine/speech/phonemes.ts';
import { readSyllables, type Syllable } from '../../engine/speech/syllables.ts';
import { knobName } from '../../patches/build/names.ts';
import { lyricsOf } from '../../patches/panel/lyrics.ts';
import { player } from '../sound/session.ts';
import { setOption } from '../state/edits.ts';
import { level } from '../state/selection.ts';

/** Longer than a block of samples, so that the player sees both edges. */
const PULSE_MS = 40;

function optionsOf(id: string): { text: string; phonemes: string } {
  const node = level.value.graph.nodes.get(id);
  return node ? lyricsOf(node) : { text: '', phonemes: '' };
}

export const textOf = (id: string): string => optionsOf(id).text;

export function readLyrics(id: string, text: string): { syllables: Syllable[]; refusal?: string } {
  try {
    return { syllables: readSyllables(text, readLexicon(optionsOf(id).phonemes)) };
  } catch (error) {
    if (error instanceof LyricsError) return { syllables: [], refusal: error.message };
    throw error;
  }
}

export function rewind(id: string): void {
  const [live, knob] = [player.value, knobName({ subpatch: level.value.type?.type, node: id, inlet: 'restart' })];
  live?.setKnob(knob, 1);
  setTimeout(() => live?.setKnob(knob, 0), PULSE_MS);
}

export function setText(id: string, text: string, gesture: object): void {
  if (text === textOf(id)) return;
  setOption(id, 'text', text, gesture);
  rewind(id);
}
