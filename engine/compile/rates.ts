import { type Signal } from '../signal/signal.ts';

/** How often a signal must be computed. */
export const Rate = { constant: 0, control: 1, sample: 2 } as const;
export type Rate = (typeof Rate)[keyof typeof Rate];

function ownRate({ op }: Signal): Rate {
  if (op === 'control') return Rate.control;
  return op === 'state' || op === 'input' || op === 'mix' || op === 'sum' ? Rate.sample : Rate.constant;
}

/** A signal is as fast as its fastest argument, whose rates must be known already. */
export function rateOf(signal: Signal, known: ReadonlyMap<Signal, Rate>): Rate {
  let rate = ownRate(signal);
  for (const arg of signal.args) rate = Math.max(rate, known.get(arg) ?? Rate.constant) as Rate;
  return rate;
}

export function findRates(order: readonly Signal[]): Map<Signal, Rate> {
  const rates = new Map<Signal, Rate>();
  for (const signal of order) rates.set(signal, rateOf(signal, rates));
  return rates;
}
