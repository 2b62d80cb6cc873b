import { add, ceil, clamp, floor, greater, lerp, max, select, sub } from './arithmetic.ts';
import {
  create,
  NO_ARGUMENTS,
  type DelayBuffer,
  integer,
  type Operand,
  type Signal,
  type State,
  toSignal,
} from './signal.ts';

/** A value kept from one sample to the next. It starts at 0; assign its `next`. */
export function state(next: Operand = 0): State {
  return create('state', NO_ARGUMENTS, { next: toSignal(next) });
}

export function integerState(): State {
  return create('state', NO_ARGUMENTS, { next: integer(0), integer: true });
}

export const previous = (x: Operand): Signal => state(x);

/** y[n] = step(y[n − 1]) */
export function feedback(step: (last: Signal) => Operand): Signal {
  const last = state();
  last.next = toSignal(step(last));
  return last.next;
}

/**
 * x, with a hint that it usually changes little from one sample to the next, as an LFO or an envelope does. Costly
 * functions of it may then be computed less often, for as long as checks find that true.
 */
export const gradual = (x: Operand): Signal => create('gradual', [toSignal(x)]);

/** 0 on the first sample and 1 ever after. */
export const hasStarted = (): Signal => previous(1);

/** 1 on the sample where x turns positive. */
export function risingEdge(x: Operand): Signal {
  const high = greater(x, 0);
  return select(high, sub(1, previous(high)), 0);
}

export interface DelayLine {
  write(input: Operand): void;
  /** The input a whole number of samples ago, from 1 up to the line's length. */
  tap(samples: Operand): Signal;
  /** The same for any number of samples, interpolated linearly. */
  read(samples: Operand): Signal;
}

export function delayLine(longestSamples: Operand): DelayLine {
  const longest = max(1, ceil(longestSamples));
  // An interpolated read takes in the sample behind it too.
  const buffer: DelayBuffer = { reach: add(longest, 1), key: '' };
  const cursor = integerState();
  const behind = (samples: Signal): Signal => create('tap', [cursor, samples], { buffer });
  return {
    write(input) {
      cursor.next = create('write', [cursor, toSignal(input)], { buffer });
    },
    tap: (samples) => behind(clamp(samples, 1, longest)),
    read(samples) {
      const delay = clamp(samples, 1, longest);
      const whole = floor(delay);
      return lerp(behind(whole), behind(add(whole, 1)), sub(delay, whole));
    },
  };
}

/** table[index], for a whole index; the ends hold beyond the table. */
export function lookup(table: Float32Array, index: Operand): Signal {
  return create('lookup', [clamp(index, 0, table.length - 1)], { table });
}

export function interpolate(table: Float32Array, position: Operand): Signal {
  const whole = floor(position);
  return lerp(lookup(table, whole), lookup(table, add(whole, 1)), sub(position, whole));
}
