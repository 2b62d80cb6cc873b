import { type Circuit, rewrite } from '../signal/graph.ts';
import { type Signal } from '../signal/signal.ts';
import { Rate, rateOf } from './rates.ts';

/** Replaces each wire by its source, and settles the choices that waited to know what that source is. */
export function removeWires(circuit: Circuit): Circuit {
  const rates = new Map<Signal, Rate>();
  return rewrite(circuit, (signal) => {
    if (signal.op === 'wire') return signal.args[0];
    if (signal.op === 'whenMoving') return signal.args[rates.get(signal.args[0]) === Rate.sample ? 1 : 0];
    rates.set(signal, rateOf(signal, rates));
    return signal;
  });
}
