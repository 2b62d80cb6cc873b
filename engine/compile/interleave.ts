import { type Value } from './values.ts';

/** Steps that should pass before a result is used, which is about the number of chains that then alternate. */
const LATENCY = 5;
/** How far down the list to look for work that is ready. Further finds more, and needs more registers. */
const WINDOW = 120;

const latencyOf = ({ op }: Value): number =>
  op === 'div' || op === 'sqrt' || op === 'tap' || op === 'lookup' ? 3 * LATENCY : LATENCY;

/**
 * Reorders values so that independent chains of arithmetic alternate. A polynomial is one long chain, each step
 * waiting for the last, and a processor looks only a few chains ahead for something else to do.
 */
export function interleave(values: readonly Value[], readyAt: Float64Array): Value[] {
  const order: Value[] = [];
  const waiting: Value[] = [];
  for (const { index } of values) readyAt[index] = Infinity;
  for (let taken = 0, now = 0; order.length < values.length; now++) {
    while (taken < values.length && taken - order.length < WINDOW) waiting.push(values[taken++]);
    let best = 0;
    let bestTime = Infinity;
    for (let place = 0; place < waiting.length && bestTime > now; place++) {
      const { args } = waiting[place];
      let time = 0;
      for (let each = 0; each < args.length && time < bestTime; each++)
        if (args[each].perSample) time = Math.max(time, readyAt[args[each].index]);
      if (time < bestTime) [best, bestTime] = [place, time];
    }
    const [value] = waiting.splice(best, 1);
    now = Math.max(now, bestTime);
    readyAt[value.index] = now + latencyOf(value);
    order.push(value);
  }
  for (const { index } of values) readyAt[index] = 0;
  return order;
}
