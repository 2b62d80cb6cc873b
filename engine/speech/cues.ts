/**
 * A sequence knows its next note, and a player at the keys does not say. So a sequence sends its notes early, and just
 * before each it tells the lyrics how to sing it, by controllers that MIDI leaves undefined.
 */
export const Cue = {
  /** A syllable's number, in 128s and in ones. At a release, any but the present one means that it follows at once. */
  syllableHigh: 117,
  syllableLow: 118,
  /** The share of their spoken length that the consonants take, in 127ths. 0 means that there is no cue. */
  pace: 119,
} as const;

/** How far ahead a cue is sent. A controller takes 20 ms to reach its value. */
export const CUE_SECONDS = 0.025;
/** No vowel is held for less. */
export const SHORTEST_VOWEL = 0.028;
/** Consonants keep at least this share of their spoken length. */
export const QUICKEST_PACE = 0.3;
