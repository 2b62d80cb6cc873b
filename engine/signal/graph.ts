import { create, type Signal } from './signal.ts';

/** A graph's named results. Whatever they do not depend on is no part of it. */
export type Circuit = ReadonlyMap<string, Signal>;

let walks = 0;

/**
 * Everything that the roots depend on, each signal after its arguments. The walk neither enters nor lists what
 * `isBoundary` picks. It keeps its own stack, because a chain of nodes can be deeper than the call stack.
 *
 * Each signal's `index` is its place in the list, until the next walk that meets it.
 */
export function inOrder(roots: Iterable<Signal>, isBoundary?: (signal: Signal) => boolean): Signal[] {
  const order: Signal[] = [];
  const walk = ++walks;
  const starts = [...roots];
  const stack: Signal[] = [];
  const nextArgument: number[] = [];
  const enter = (signal: Signal): void => {
    if (signal.visit === walk || isBoundary?.(signal)) return;
    signal.visit = walk;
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
      signal.index = order.push(signal) - 1;
      if (signal.op === 'state') starts.push(signal.next);
    }
  }
  return order;
}

export const copyOf = <Kind extends Signal>(signal: Kind, args = signal.args): Kind => create(signal.op, args, signal);

/** The value stored under a key that is known to be present. */
export function mustGet<Key, Value>(map: ReadonlyMap<Key, Value>, key: Key): Value {
  const value = map.get(key);
  if (value === undefined) throw new Error('The compiler met a signal before the signals it depends on.');
  return value;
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
    if (signal.op === 'state') signal.keys = [`${owner}.${kind}#${count++}${signal.integer ? 'i' : 'f'}`];
    if (signal.op === 'write') signal.buffer.key = `${owner}.${kind}#${count++}d`;
  }
  return unclaimed.length;
}
