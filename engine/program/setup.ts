import { meaningOf } from '../signal/operations.ts';

/** A number, the sample rate, or an operation on the results of earlier steps, by their places in the list. */
export type SetupStep = number | readonly [op: string, ...args: number[]];

/** What a program with an open sample rate works out in float64, once, when it learns the rate. */
export function runSetup(steps: readonly SetupStep[], sampleRate: number): number[] {
  const results: number[] = [];
  for (const step of steps) {
    if (typeof step === 'number') results.push(step);
    else results.push(meaningOf(step[0])?.(results[step[1]], results[step[2]], results[step[3]]) ?? sampleRate);
  }
  return results;
}
