import { hasEffect, type Step } from './steps.ts';

/** A loop's steps in three parts, of which the middle one gives the same results until the mask is set. */
export interface Guarded {
  readonly before: readonly Step[];
  readonly mask: Step;
  readonly held: readonly Step[];
  readonly after: readonly Step[];
}

/** Fewer steps than this cost less than the branch round them. */
const LEAST_HELD = 6;

const operandsOf = ({ a, b, c }: Step): Step[] => [a, b, c].filter((each) => each !== undefined);

/** For the store of a state that takes its input where a mask is set, and that nothing else reads: that choice. */
function latchOf({ op, a: choice, b: state }: Step): Step | undefined {
  const isLatch = op === 'store' && choice?.op === 'blend' && choice.b === state && state?.usesLeft === 2;
  return isLatch && choice.a?.op !== 'state' && choice.c?.op !== 'state' ? choice : undefined;
}

/** Gathers the latches on one mask, with all that depends on them and on controls alone. */
export function guardLatches(steps: readonly Step[]): Guarded | undefined {
  const all = steps.flatMap((step) => latchOf(step) ?? []);
  const mask = all.at(-1)?.c;
  if (!mask) return undefined;
  const latches = all.filter(({ c }) => c === mask);
  const held = new Set(latches);
  for (const step of steps) {
    const operands = operandsOf(step);
    const isSteady =
      operands.every((each) => held.has(each) || each.op === 'read') && operands.some((each) => held.has(each));
    if (held.has(latchOf(step) as Step) || (isSteady && !hasEffect(step.op) && step.op !== 'tap')) held.add(step);
  }
  const before = new Set(latches.flatMap(({ a }) => [a as Step, mask]));
  for (const step of before) for (const operand of operandsOf(step)) before.add(operand);
  if (held.size < LEAST_HELD || [...before].some((step) => held.has(step))) return undefined;
  return {
    before: steps.filter((step) => before.has(step)),
    mask,
    held: steps.filter((step) => held.has(step)),
    after: steps.filter((step) => !before.has(step) && !held.has(step)),
  };
}
