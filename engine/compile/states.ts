import { type Circuit, inOrder } from '../signal/graph.ts';
import { constant, integer, type Signal, type State } from '../signal/signal.ts';
import { type Rules } from './rewrite.ts';

/** A state that is fed 0, or itself, stays at 0. */
function isIdle(state: State): boolean {
  return state.next === state || (state.next.op === 'constant' && state.next.value === 0);
}

/**
 * A rule for this circuit that drops states which never change, such as a phasor's at a fixed 0 Hz, and keeps one
 * of several that remember the same signal. The one kept answers to all their names.
 */
export function mergeStates(circuit: Circuit): NonNullable<Rules['once']> {
  const keys = new Map<Signal, string[]>();
  for (const signal of inOrder(circuit.values())) {
    if (signal.op === 'state' && !keys.get(signal.next)?.push(...signal.keys)) keys.set(signal.next, [...signal.keys]);
  }
  const kept = new Map<Signal, State>();
  return (signal, original) => {
    if (signal.op !== 'state' || original.op !== 'state') return signal;
    if (isIdle(original)) return signal.integer ? integer(0) : constant(0);
    const twin = kept.get(original.next);
    if (twin) return twin;
    signal.keys = keys.get(original.next) ?? signal.keys;
    kept.set(original.next, signal);
    return signal;
  };
}
