import { specimen } from '../signal/specimens.ts';
import { mustGet } from '../signal/graph.ts';
import { type DelayBuffer } from '../signal/signal.ts';
import { BLOCK } from '../program/limits.ts';
import { type Builder } from './builder.ts';
import { type Ir } from './ir.ts';
import { ROUNDING_BIAS } from './polynomials.ts';
import { type Translation } from './rewrite.ts';
import { type Details, NONE, type Value } from './value.ts';

const isCursor = ({ op, next }: Value): boolean => op === 'state' && next.op === 'write';

/** How many writes of this sample a cursor has been through. There are several in an oversampled line. */
const writesBefore = (cursor: Value): number => (cursor.op === 'write' ? 1 + writesBefore(cursor.a) : 0);

class DelayLine {
  /** No tap can read what was written in the same block, so taps and writes may run in any order. */
  isLong = true;
  private readonly writes: number;
  private readonly details: Details;
  private count = NONE;

  constructor(private readonly cursor: Value) {
    this.writes = writesBefore(cursor.next);
    this.details = { buffer: cursor.next.details.buffer, perVoice: cursor.perVoice };
  }

  noteTap({ b: samples }: Value): void {
    this.isLong &&= samples.range.low >= this.writes * BLOCK;
  }

  /** The count of writes takes over the cursor's job and name. What is left of the cursor only keeps the order. */
  start(make: Builder): Value {
    this.count = make.source('state', { keys: this.cursor.details.keys, integer: true });
    this.count.next = make.op('integerAdd', this.count, make.integer(this.writes));
    return make.source('state', { integer: true, perVoice: this.cursor.perVoice });
  }

  access(make: Builder, { op, a: cursor, b }: Value): Value {
    const ahead = writesBefore(cursor);
    const place = ahead === 0 ? this.count : make.op('integerAdd', this.count, make.integer(ahead));
    const order = this.isLong ? NONE : cursor.image;
    if (op === 'write') return make.keep(make.op(op, place, b.image, order, 0, this.details));
    return make.op(op, make.op('integerSub', place, make.add(b.image, ROUNDING_BIAS)), order, NONE, 0, this.details);
  }
}

/**
 * Lowers this IR's delay lines to `write(place, value, order)` and `tap(place, order)`. All voices share a line's
 * place, since a vector of them is written at once.
 */
export function lowerDelayLines({ values }: Ir, otherwise: Translation): Translation {
  const lines = new Map<DelayBuffer | undefined, DelayLine>();
  const lineOf = ({ details }: Value): DelayLine => mustGet(lines, details.buffer);
  for (const value of values) {
    if (isCursor(value)) lines.set(value.next.details.buffer, specimen(new DelayLine(value)));
    if (value.op === 'tap') lineOf(value).noteTap(value);
  }
  return (value, make) => {
    if (value.op === 'tap' || value.op === 'write') return lineOf(value).access(make, value);
    return isCursor(value) ? lineOf(value.next).start(make) : otherwise(value, make);
  };
}
