const BLACK_WIDTH = 0.62;
/** By semitone: how far a black key's middle lies from the crack between its white neighbours. */
const BLACK_OFFSETS = new Map([
  [1, -0.08],
  [3, 0.08],
  [6, -0.11],
  [8, 0],
  [10, 0.11],
]);
const HIGHEST_KEY = 127;

/** Lengths are shares of the keyboard's width. */
export interface PianoKey {
  readonly key: number;
  readonly isBlack: boolean;
  readonly left: number;
  readonly width: number;
}

/** As many white keys as asked for, or as MIDI has, upwards from a C, with the black ones between them. */
export function layOutPiano(firstKey: number, whiteKeys: number): PianoKey[] {
  const keys: PianoKey[] = [];
  let whites = 0;
  for (let key = firstKey; whites < whiteKeys && key <= HIGHEST_KEY; key++) {
    const offset = BLACK_OFFSETS.get(key % 12);
    if (offset === undefined) keys.push({ key, isBlack: false, left: whites++, width: 1 });
    else keys.push({ key, isBlack: true, left: whites + offset - BLACK_WIDTH / 2, width: BLACK_WIDTH });
  }
  return keys.map((each) => ({ ...each, left: each.left / whites, width: each.width / whites }));
}
