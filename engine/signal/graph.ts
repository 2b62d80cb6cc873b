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
  const isNew = (signal: Signal): boolean => signal.visit !== walk && !isBoundary?.(signal);
  for (let start = 0; start < starts.length; start++) {
    if (isNew(starts[start])) stack.push(starts[start]);
    while (stack.length > 0) {
      const signal = stack[stack.length - 1];
      const { args } = signal;
      signal.visit = walk;
      let next = 0;
      while (next < args.length && !isNew(args[next])) next++;
      if (next < args.length) {
        stack.push(args[next]);
        continue;
      }
      stack.pop();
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
export function claim(roots: readonly Signal[], owner: string, kind: string): number {
  const pending = roots.slice();
  let marked = 0;
  let named = 0;
  for (let signal = pending.pop(); signal; signal = pending.pop()) {
    if (signal.owner !== undefined || signal.op === 'wire') continue;
    signal.owner = owner;
    marked++;
    for (let index = 0; index < signal.args.length; index++) pending.push(signal.args[index]);
    if (signal.op === 'write') signal.buffer.key = `${owner}.${kind}#${named++}d`;
    if (signal.op !== 'state') continue;
    signal.keys = [`${owner}.${kind}#${named++}${signal.integer ? 'i' : 'f'}`];
    pending.push(signal.next);
  }
  return marked;
}
