import { type Circuit, inOrder } from '../signal/graph.ts';
import { Rate, type Signal } from '../signal/signal.ts';
import { noteRate } from './rewrite.ts';

/**
 * In place, puts `standIn`'s choice wherever a signal is used, for signals fresh from `inOrder`. Unlike `rewrite`
 * it merges nothing, so that the interpreter, which runs the result, is a check on merging too.
 */
export function bypass(
  circuit: Circuit,
  signals: readonly Signal[],
  standIn: (signal: Signal) => Signal | undefined,
): Circuit {
  const replacements: Signal[] = [];
  for (const signal of signals) {
    const args = signal.args as Signal[];
    for (let index = 0; index < args.length; index++) args[index] = replacements[args[index].index];
    noteRate(signal);
    replacements.push(standIn(signal) ?? signal);
  }
  for (const signal of signals) if (signal.op === 'state') signal.next = replacements[signal.next.index];
  return new Map([...circuit].map(([name, { index }]) => [name, replacements[index]]));
}

/** Replaces each wire by its source, and settles the choices that waited to know what that source is. */
export function removeWires(circuit: Circuit): Circuit {
  return bypass(circuit, inOrder(circuit.values()), ({ op, args }) => {
    if (op === 'whenMoving') return args[args[0].rate === Rate.sample ? 1 : 0];
    return op === 'wire' ? args[0] : undefined;
  });
}
