import { type Signal, type State } from './signal.ts';

/** A graph's named results. Whatever they do not depend on is no part of it. */
export type Circuit = ReadonlyMap<string, Signal>;

/** What a signal depends on, now or one sample ago. */
export function dependencies(signal: Signal): readonly Signal[] {
  return signal.op === 'state' ? [signal.next] : signal.args;
}

/**
 * Everything that the roots depend on, each signal after its arguments. The walk neither enters nor lists what
 * `isBoundary` picks. It keeps its own stack, because a chain of nodes can be deeper than the call stack.
 */
export function inOrder(roots: Iterable<Signal>, isBoundary?: (signal: Signal) => boolean): Signal[] {
  const order: Signal[] = [];
  const seen = new Set<Signal>();
  const starts = [...roots];
  const stack: Signal[] = [];
  const nextArgument: number[] = [];
  const enter = (signal: Signal): void => {
    if (seen.has(signal) || isBoundary?.(signal)) return;
    seen.add(signal);
    stack.push(signal);
    nextArgument.push(0);
  };
  for (const start of starts) {
    enter(start);
    while (stack.length > 0) {
      const top = stack.length - 1;
      const signal = stack[top];
      if (nextArgument[top] < signal.args.length) {
        enter(signal.args[nextArgument[top]++]);
        continue;
      }
      stack.pop();
      nextArgument.pop();
      order.push(signal);
      if (signal.op === 'state') starts.push(signal.next);
    }
  }
  return order;
}

export function withArguments(signal: Signal, args: readonly Signal[]): Signal {
  return args.every((arg, index) => arg === signal.args[index]) ? signal : { ...signal, args };
}

/** The value stored under a key that is known to be present. */
export function mustGet<Key, Value>(map: ReadonlyMap<Key, Value>, key: Key): Value {
  const value = map.get(key);
  if (value === undefined) throw new Error('The compiler met a signal before the signals it depends on.');
  return value;
}

/**
 * A new circuit with `replace` applied to every signal, arguments first. It is handed the signal with its
 * arguments already replaced, and the original. What the results no longer need is left behind.
 */
export function rewrite(circuit: Circuit, replace: (signal: Signal, original: Signal) => Signal): Circuit {
  const replacements = new Map<Signal, Signal>();
  const replacementOf = (signal: Signal): Signal => mustGet(replacements, signal);
  const states: State[] = [];
  for (const original of inOrder(circuit.values())) {
    const copy = original.op === 'state' ? { ...original } : withArguments(original, original.args.map(replacementOf));
    if (copy.op === 'state') states.push(copy);
    replacements.set(original, replace(copy, original));
  }
  for (const state of states) state.next = replacementOf(state.next);
  return new Map([...circuit].map(([name, signal]) => [name, replacementOf(signal)]));
}

/**
 * Marks the signals that have no owner yet as this node's, and names its states in the order found, so that the
 * same node finds them again after a recompile. `kind` keeps apart nodes that reuse a path. Returns how many
 * signals it marked.
 */
export function claim(roots: Iterable<Signal>, owner: string, kind: string): number {
  const unclaimed = inOrder(roots, (signal) => signal.owner !== undefined || signal.op === 'wire');
  let count = 0;
  for (const signal of unclaimed) {
    signal.owner = owner;
    if (signal.op === 'state') signal.key = `${owner}.${kind}#${count++}${signal.integer ? 'i' : 'f'}`;
    if (signal.op === 'write') signal.buffer.key = `${owner}.${kind}#${count++}d`;
  }
  return unclaimed.length;
}
