// From keys to Hz and back, in the patch's tuning. Without one, that is equal temperament with A at 440 Hz.
import {
  abs,
  add,
  clamp,
  constant,
  div,
  equal,
  exp2,
  feedback,
  floor,
  hertzToPitch,
  lessOrEqual,
  log2,
  lookup,
  max,
  min,
  mul,
  type Operand,
  pitchToHertz,
  round,
  select,
  type Signal,
  sub,
  voiceControl,
} from '../../engine/signal/index.ts';

/** Bends and transpositions reach this far past MIDI's keys. */
export const LOWEST_KEY = -64;
export const KEY_COUNT = 256;

/** A tuning, written out for every key from `LOWEST_KEY`. */
export interface KeyTable {
  /** A key that is left out lies between its neighbours, for bends to pass through. */
  readonly hertz: Float32Array;
  /** From each key to the next. */
  readonly octaves: Float32Array;
  /** Each key itself if it plays, or else the nearest that does. Absent if all play. */
  readonly nearestMapped?: Float32Array;
  /** The key of the scale's first degree. */
  readonly tonic: number;
  /** How far each key lies above the tonic, up to and with the one where the pattern repeats. */
  readonly cents: readonly number[];
}

/** Between two keys the pitch runs straight, so a bend by whole keys stays in the scale. */
export function keyToHertz(key: Operand, tuning: KeyTable | undefined): Signal {
  if (!tuning) return pitchToHertz(key);
  const whole = clamp(floor(key), LOWEST_KEY, LOWEST_KEY + KEY_COUNT - 1);
  const index = sub(whole, LOWEST_KEY);
  return mul(lookup(tuning.hertz, index), exp2(mul(min(sub(key, whole), 1), lookup(tuning.octaves, index))));
}

/** By binary search, so the scale has to rise. */
export function hertzToKey(hertz: Operand, tuning: KeyTable | undefined): Signal {
  if (!tuning) return hertzToPitch(hertz);
  let index: Signal = constant(0);
  for (let stride = KEY_COUNT / 2; stride >= 1; stride /= 2)
    index = add(index, mul(stride, lessOrEqual(lookup(tuning.hertz, add(index, stride)), hertz)));
  const above = log2(div(max(hertz, 1e-9), lookup(tuning.hertz, index)));
  return add(index, LOWEST_KEY, clamp(div(above, max(lookup(tuning.octaves, index), 1e-9)), 0, 1));
}

export const nearestMappedKey = (key: Signal, tuning: KeyTable | undefined): Signal =>
  tuning?.nearestMapped ? lookup(tuning.nearestMapped, sub(key, LOWEST_KEY)) : key;

/** The signal, or 0 on a key that the keymap leaves out. */
export function ifMapped(signal: Signal, key: Signal, tuning: KeyTable | undefined): Signal {
  return tuning?.nearestMapped ? select(equal(nearestMappedKey(round(key), tuning), round(key)), signal, 0) : signal;
}

/** The key that a voice is playing: its pitch as the note began, since bends must not change it. */
export function struckKey(): Signal {
  const isNew = add(voiceControl('trigger'), abs(voiceControl('leap')));
  return feedback((last) => select(isNew, voiceControl('pitch'), last));
}
