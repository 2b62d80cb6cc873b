import { type Ir, liveIr } from './ir.ts';
import { type Details, NO_DETAILS, NONE, type Op, Value } from './value.ts';

export type Operand = Value | number;

/** Gives a value that means the same as this one, or this one itself. */
export type Rule = (value: Value, make: Builder) => Value;

const isCommutative = (op: Op): boolean => op === 'add' || op === 'mul' || op === 'or' || op === 'and';

const scatter = (index: number): number => Math.imul(index ^ (index << 13), 0x9e3779b1);

/** The same whichever way round `a` and `b` are. */
const hashOf = (a: Value, b: Value, c: Value): number =>
  (scatter(a.index) + scatter(b.index) + 3 * scatter(c.index)) >>> 10;

/**
 * Makes the values of one IR. Each goes through the rules until none changes it, and equal ones are made once.
 * States are never merged: two phasors at one frequency differ in phase if one was added while the patch played.
 */
export class Builder {
  /** The node that new values belong to. */
  owner: string | undefined;
  private readonly values: Value[] = [];
  private readonly effects: Value[] = [];
  private readonly constants = new Map<number, Value>();
  private readonly integers = new Map<number, Value>();
  // A hash table: for each hash the place of its latest value, and for each value that of the one before, all plus 1.
  private readonly latest: Int32Array;
  private readonly earlier: number[] = [];

  /** `expected` is roughly how many values there will be. */
  constructor(
    private readonly rules: readonly Rule[],
    expected: number,
  ) {
    this.latest = new Int32Array(2 ** (33 - Math.clz32(expected)));
  }

  constant(value: number): Value {
    return this.constants.get(value) ?? this.literal('constant', value, this.constants);
  }

  integer(value: number): Value {
    return this.integers.get(value | 0) ?? this.literal('integer', value | 0, this.integers);
  }

  /** A control, an input or a state. It is new at every call. */
  source(op: Op, details: Details, immediate = 0): Value {
    return this.list(new Value(op, NONE, NONE, NONE, immediate, details));
  }

  op(op: Op, a: Operand, b: Operand = NONE, c: Operand = NONE, immediate = 0, details = NO_DETAILS): Value {
    const first = typeof a === 'number' ? this.constant(a) : a;
    const second = typeof b === 'number' ? this.constant(b) : b;
    const third = typeof c === 'number' ? this.constant(c) : c;
    const { latest, earlier, rules } = this;
    const hash = hashOf(first, second, third) & (latest.length - 1);
    for (let place = latest[hash]; place > 0; place = earlier[place - 1]) {
      const twin = this.values[place - 1];
      if (twin.op !== op || twin.c !== third || twin.immediate !== immediate || twin.details !== details) continue;
      if (twin.a === first && twin.b === second) return twin;
      if (twin.a === second && twin.b === first && isCommutative(op)) return twin;
    }
    const value = new Value(op, first, second, third, immediate, details);
    for (let index = 0; index < rules.length; index++) {
      const better = rules[index](value, this);
      if (better !== value) return better;
    }
    this.list(value, latest[hash]);
    latest[hash] = this.values.length;
    return value;
  }

  add(a: Operand, b: Operand): Value {
    return this.op('add', a, b);
  }

  sub(a: Operand, b: Operand): Value {
    return this.op('sub', a, b);
  }

  mul(a: Operand, b: Operand): Value {
    return this.op('mul', a, b);
  }

  shift(op: 'shiftLeft' | 'shiftRight' | 'shiftRightSigned', bits: Value, count: number): Value {
    return this.op(op, bits, NONE, NONE, count);
  }

  /** The like of another IR's value, by default on its arguments' images. */
  copy(value: Value, a = value.a.image, b = value.b.image, c = value.c.image): Value {
    const { op, immediate, details } = value;
    if (op === 'constant') return this.constant(immediate);
    if (op === 'integer') return this.integer(immediate);
    if (a !== NONE) return this.op(op, a, b, c, immediate, details);
    const source = this.source(op, details, immediate);
    source.range = value.range;
    return source;
  }

  /** Keeps a value that nothing uses. */
  keep(effect: Value): Value {
    this.effects.push(effect);
    return effect;
  }

  /** Drops whatever the roots do not need. */
  finish(roots: readonly Value[]): Ir {
    return liveIr(this.values, [...roots, ...this.effects]);
  }

  private literal(op: Op, immediate: number, known: Map<number, Value>): Value {
    const value = this.source(op, NO_DETAILS, immediate);
    if (op === 'constant' && !Number.isNaN(immediate)) value.range = { low: immediate, high: immediate };
    known.set(immediate, value);
    return value;
  }

  private list(value: Value, sameHash = 0): Value {
    this.earlier.push(sameHash);
    value.owner = this.owner;
    value.index = this.values.push(value) - 1;
    return value;
  }
}
