// A steady sinusoid in three operations a sample. It keeps its level and its latest difference, as Reinsch's recurrence
// does, which is accurate for small steps. A step near half a cycle is taken as a small one, with alternating signs.
import { type Arithmetic, cosPolynomial, horner, sinPolynomial } from './polynomials.ts';

export const RECURRENCE_PARTS = ['level', 'difference', 'pull', 'sign'] as const;
export type Recurrence<Result> = Readonly<Record<(typeof RECURRENCE_PARTS)[number], Result>>;

/** 2·sin(πx)/x in powers of x², by Taylor. For |x| up to ¼ it is good to 3e-9, as any error becomes a drift of phase. */
const CHORD = [1, -1 / 6, 1 / 120, -1 / 5040, 1 / 362880].map((each, power) => 2 * each * Math.PI ** (2 * power + 1));

export interface Sinusoid<Result> {
  readonly isSine: boolean;
  readonly level: Result;
  /** In cycles, within half of one from 0. */
  readonly phase: Result;
  /** Cycles from one turn of the loop to the next. */
  readonly step: Result;
}

export function startRecurrence<Result>(
  make: Arithmetic<Result>,
  { isSine, level, phase, step }: Sinusoid<Result>,
): Recurrence<Result> {
  const halves = make.op('mul', make.op('round', make.op('add', step, step)), 0.5);
  const odd = make.op('sub', halves, make.op('round', halves));
  const sign = make.op('sub', 1, make.op('mul', make.op('mul', odd, odd), 8));
  const small = make.op('sub', step, halves);
  const chord = make.op('mul', small, horner(make, make.op('mul', small, small), CHORD));
  const squared = make.op('mul', chord, chord);
  const sinOfStep = make.op('mul', chord, make.op('sqrt', make.op('sub', 1, make.op('mul', squared, 0.25))));
  const across = make.op('mul', sinOfStep, isSine ? cosPolynomial(make, phase) : sinPolynomial(make, phase));
  const difference = make.op(isSine ? 'add' : 'sub', make.op('mul', make.op('mul', squared, 0.5), level), across);
  return { level, difference, pull: make.op('mul', squared, sign), sign };
}

/** What the level and the difference are one turn later. */
export function advanceRecurrence<Result>(
  make: Arithmetic<Result>,
  { level, difference, pull, sign }: Recurrence<Result>,
): [level: Result, difference: Result] {
  const next = make.op('negatedMulAdd', pull, level, make.op('mul', sign, difference));
  return [make.op('mulAdd', sign, level, next), next];
}
