import { parseArgs } from 'node:util';
import { median } from '../../engine/analysis/tracks.ts';
import { BLOCK } from '../../engine/program/limits.ts';

export const { values: options, positionals } = parseArgs({
  options: { quick: { type: 'boolean' }, only: { type: 'string' } },
  allowPositionals: true,
});

export const isWanted = (part: string) => options.only?.split(',').includes(part) ?? true;

export const ROUNDS = options.quick ? 3 : 11;
const WARM_UP_ROUNDS = options.quick ? 2 : 4;
const TURN_MS = options.quick ? 10 : 25;
const FIRST_TURN_BLOCKS = 32;

/** Computes so many more blocks, and gives the milliseconds that they took. */
export type Runner = (blocks: number) => number | Promise<number>;

/**
 * Each runner's median nanoseconds a sample. They take turns, so that a change in the machine's speed falls on all
 * alike. The warm-up sizes the turns, unless `blocks` does, and gives the optimizing compiler time to arrive.
 */
export async function race(runners: readonly Runner[], blocks?: number) {
  const lanes = runners.map((run) => ({ run, turn: blocks ?? FIRST_TURN_BLOCKS, costs: [] }));
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const lane of lanes) {
      const milliseconds = await lane.run(lane.turn);
      if (round >= 0) lane.costs.push((1e6 * milliseconds) / (lane.turn * BLOCK));
      // Turns only grow, so that one interruption cannot shrink them below what the clock can tell.
      else lane.turn = blocks ?? Math.ceil(lane.turn * Math.max(1, TURN_MS / Math.max(milliseconds, 0.1)));
    }
  }
  return lanes.map(({ costs }) => median(costs));
}

export async function repeat<Result>(count: number, measure: () => Promise<Result>) {
  const results: Result[] = [];
  while (results.length < count) results.push(await measure());
  return results;
}
