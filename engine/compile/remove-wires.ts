import { type Circuit } from '../signal/graph.ts';
import { type Signal } from '../signal/signal.ts';

/**
 * In place, puts `standIn`'s choice wherever a signal is used, for the signals of one `inOrder`. It merges nothing,
 * so that the interpreter, which runs the result, is a check on merging too.
 */
export function bypass(circuit: Circuit, signals: readonly Signal[], standIn: (signal: Signal) => Signal): Circuit {
  const replacements = new Array<Signal>(signals.length);
  const states = [];
  for (let index = 0; index < signals.length; index++) {
    const signal = signals[index];
    const args = signal.args as Signal[];
    for (let each = 0; each < args.length; each++) args[each] = replacements[args[each].index];
    replacements[index] = standIn(signal);
    if (signal.op === 'state') states.push(signal);
  }
  for (const state of states) state.next = replacements[state.next.index];
  return new Map([...circuit].map(([name, { index }]) => [name, replacements[index]]));
}

/** Replaces each wire by its source, and settles the choices that waited to know whether that source moves. */
export function removeWires(circuit: Circuit, signals: readonly Signal[]): Circuit {
  return bypass(circuit, signals, (signal) => {
    const { op, args } = signal;
    if (op === 'wire') return args[0];
    if (op === 'whenMoving') return args[args[0].moves ? 1 : 0];
    signal.moves = op === 'state' || op === 'input' || op === 'mix';
    for (let each = 0; each < args.length; each++) signal.moves ||= args[each].moves;
    return signal;
  });
}
