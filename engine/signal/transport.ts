// The one transport, as nodes see it. The player sets these controls only where something changes, and each node
// counts the beats in between.
import { abs, add, div, fract, greater, mul, select, sub } from './arithmetic.ts';
import { keepTime } from './counters.ts';
import { feedback, previous } from './memory.ts';
import { type Operand, type Signal } from './signal.ts';
import { control } from './sources.ts';

export const USUAL_TEMPO = 120;
export const TEMPOS = { min: 10, max: 999 } as const;
/** Twice every note value divides this many beats, so a place in the song is kept modulo this, and stays precise. */
export const GREAT_CYCLE = 192;

/** With their values before the first sample. Knobs' names have a dot, so none can clash. */
export const TRANSPORT_CONTROLS = {
  /** In beats a minute. */
  'transport tempo': USUAL_TEMPO,
  /** The same, but a little more or less while it catches up with a MIDI clock. */
  'transport speed': USUAL_TEMPO,
  'transport playing': 1,
  /** The beat that it was on when `moves` last changed. */
  'transport beat': 0,
  'transport moves': 0,
  'transport starts': 1,
} as const;

const read = (name: keyof typeof TRANSPORT_CONTROLS): Signal => control(name, TRANSPORT_CONTROLS[name]);
const hasChanged = (x: Signal): Signal => greater(abs(sub(x, previous(x))), 0);

export const transportTempo = (): Signal => read('transport tempo');
export const transportPlaying = (): Signal => read('transport playing');
/** 1 on the sample where it starts or goes on. */
export const transportStart = (): Signal => mul(hasChanged(read('transport starts')), transportPlaying());

/**
 * A phase that goes round once in so many beats of the song, and keeps the tempo while the transport is stopped.
 * After a `restart` it counts from there.
 */
export function songPhase(beats: number, sampleRate: Signal, restart: Operand = 0): Signal {
  const moves = hasChanged(read('transport moves'));
  const offset = feedback((last) => select(restart, 0, select(moves, fract(div(read('transport beat'), beats)), last)));
  return fract(
    add(offset, keepTime([read('transport speed')], mul(60 * beats, sampleRate), select(restart, 1, moves))),
  );
}
