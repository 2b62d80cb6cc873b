import { type Step } from './steps.ts';

/**
 * Steps that should pass before a result is used, which is about the number of chains that then alternate. A recurrence
 * is several instructions in one step.
 */
export const LATENCY = { usual: 7, unfused: 9, withRecurrences: 3 } as const;
/** How far a step may move ahead. Further finds more work that is ready, and needs more registers. */
const WINDOW = 300;
/** More slots than a window of the slowest steps can span. */
const RING = 2 ** 14;
/** For each slot, the place of the step that has it, plus 1. Every call leaves them all free. */
const slots = new Int32Array(RING);

function readyAt(operand: Step | undefined, latency: number): number {
  if (!operand || operand.isLoad) return 0;
  const { op, slot } = operand;
  return slot + (op === 'div' || op === 'sqrt' || op === 'tap' || op === 'lookup' ? 3 * latency : latency);
}

/**
 * Reorders steps so that independent chains of arithmetic alternate. A polynomial is one long chain, each step
 * waiting for the last, and a processor looks only a few chains ahead for something else to do.
 *
 * Each step takes the first free slot in which its operands are ready.
 */
export function interleave(steps: readonly Step[], latency: number): Step[] {
  const order: Step[] = [];
  let open = 0;
  const closeUpTo = (last: number): void => {
    for (; open <= last || slots[open % RING] > 0; open++) {
      if (slots[open % RING] > 0) order.push(steps[slots[open % RING] - 1]);
      slots[open % RING] = 0;
    }
  };
  let latest = 0;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index];
    closeUpTo(index < WINDOW ? -1 : steps[index - WINDOW].slot);
    let slot = Math.max(open, readyAt(step.a, latency), readyAt(step.b, latency), readyAt(step.c, latency));
    while (slots[slot % RING] > 0) slot++;
    slots[(step.slot = slot) % RING] = index + 1;
    latest = Math.max(latest, slot);
  }
  closeUpTo(latest);
  return order;
}
