import { type DelayBuffer, type MathOp } from '../signal/signal.ts';

/** The processor's own operations. They appear only once an IR has been lowered. */
export type BitOp =
  | 'mulAdd'
  | 'negatedMulAdd'
  | 'and'
  | 'or'
  | 'xor'
  | 'blend'
  | 'maskLess'
  | 'maskLessOrEqual'
  | 'maskEqual'
  | 'maskUnequal'
  | 'shiftLeft'
  | 'shiftRight'
  | 'shiftRightSigned'
  | 'integerSub'
  | 'integerMul'
  | 'convert';

/**
 * Each of these equals its argument. `guard` takes a note if that is ever not finite, and `gradual` is a node's hint.
 * What lies between `sampled` and `interpolated` may be computed at only some of the samples. A `sinusoid` has its phase
 * and step too, so that a recurrence can take its place.
 */
export type MarkerOp = 'guard' | 'gradual' | 'sampled' | 'interpolated' | 'sinusoid';

/** A `ramp` is a control whose value the player gives for each sample. A `setting` is a result of the `Setup`. */
type SourceOp = 'constant' | 'integer' | 'rate' | 'setting' | 'control' | 'ramp' | 'input' | 'state';
export type Op = MathOp | BitOp | MarkerOp | SourceOp | 'lookup' | 'tap' | 'write' | 'mix' | 'store' | 'output';

/** How fast a value changes. */
export const Rate = { constant: 0, control: 1, gradual: 2, sample: 3 } as const;
export type Rate = (typeof Rate)[keyof typeof Rate];

/** What some operations need besides their arguments. Values are equal only if they share one such object. */
export interface Details {
  /** Of a control or an output. */
  readonly name?: string;
  /** Where a control starts. */
  readonly value?: number;
  /** A state's names. */
  readonly keys?: readonly string[];
  readonly integer?: boolean;
  readonly perVoice?: boolean;
  readonly heard?: boolean;
  readonly table?: Float32Array;
  readonly buffer?: DelayBuffer;
}

export interface Range {
  readonly low: number;
  readonly high: number;
}

export const NO_DETAILS: Details = {};
export const ANYWHERE: Range = { low: -Infinity, high: Infinity };

function ownRate(op: Op): Rate {
  switch (op) {
    case 'control':
      return Rate.control;
    case 'state':
    case 'ramp':
    case 'input':
    case 'mix':
    case 'output':
    case 'interpolated':
      return Rate.sample;
    default:
      return Rate.constant;
  }
}

/** A signal as the compiler holds it. Arguments that it lacks are `NONE`. */
export class Value {
  readonly rate: Rate;
  readonly perVoice: boolean;
  /** For a state, what it is to hold at the next sample. */
  next: Value;
  /** Path of the node that made it. */
  owner: string | undefined;
  /** Where it stays while it is finite. */
  range = ANYWHERE;
  /** Its place in its IR. */
  index = -1;
  /** What the latest rewrite made of it. */
  image: Value;

  constructor(
    readonly op: Op,
    readonly a: Value,
    readonly b: Value,
    readonly c: Value,
    /** A constant's value, an input's channel, a shift count, a setting's step, or 1 for a sinusoid that is a sine. */
    readonly immediate: number,
    readonly details: Details,
  ) {
    this.next = this.image = this;
    const isSlowed = op === 'gradual' || op === 'sampled';
    this.rate = isSlowed ? Rate.gradual : (Math.max(ownRate(op), a.rate, b.rate, c.rate) as Rate);
    this.perVoice = op !== 'mix' && (a.perVoice || b.perVoice || c.perVoice || details.perVoice === true);
  }
}

/** It is a value itself, so that no pass has to ask how many arguments there are. */
export const NONE: Value = makeNone();

function makeNone(): Value {
  const nothing = { rate: Rate.constant, perVoice: false } as Value;
  const none = new Value('integer', nothing, nothing, nothing, 0, NO_DETAILS);
  return Object.assign(none, { a: none, b: none, c: none });
}

export const isLiteral = ({ op }: Value): boolean => op === 'constant' || op === 'integer';
export const changesBySample = ({ rate }: Value): boolean => rate >= Rate.gradual;
export const isMarker = ({ op }: Value): boolean =>
  op === 'guard' || op === 'gradual' || op === 'sampled' || op === 'interpolated' || op === 'sinusoid';
