import { connectedComponents } from '../signal/components.ts';
import { changesBySample, NONE, type Value } from './value.ts';

/** Values, each after its arguments. */
export interface Ir {
  readonly values: readonly Value[];
  /** The outputs, and whatever else is computed for its effect. */
  readonly roots: readonly Value[];
}

/** 1 for each of the values that these depend on, themselves included. */
export function markAncestors(values: readonly Value[], descendants: readonly Value[]): Uint8Array {
  const marks = new Uint8Array(values.length);
  const pending: Value[] = [];
  const mark = (value: Value): void => {
    if (value === NONE || marks[value.index]) return;
    marks[value.index] = 1;
    pending.push(value);
  };
  descendants.forEach(mark);
  for (let value = pending.pop(); value; value = pending.pop()) {
    mark(value.op === 'state' ? value.next : value.a);
    mark(value.b);
    mark(value.c);
  }
  return marks;
}

/** An IR of those candidates that the roots need. */
export function liveIr(candidates: readonly Value[], roots: readonly Value[]): Ir {
  const live = markAncestors(candidates, roots);
  const values: Value[] = [];
  for (let index = 0; index < candidates.length; index++) {
    if (live[index]) candidates[index].index = values.push(candidates[index]) - 1;
  }
  return { values, roots };
}

/** Visits what a value depends on, of that which changes by the sample. */
export function forEachNeed({ op, a, b, c, next }: Value, visit: (need: Value) => void): void {
  if (op === 'state') return changesBySample(next) ? visit(next) : undefined;
  if (changesBySample(a)) visit(a);
  if (changesBySample(b)) visit(b);
  if (changesBySample(c)) visit(c);
}

function dependencyOf(value: Value, edge: number): Value | undefined {
  if (value.op === 'state') return edge === 0 ? value.next : undefined;
  const argument = edge === 0 ? value.a : edge === 1 ? value.b : edge === 2 ? value.c : NONE;
  return argument === NONE ? undefined : argument;
}

/** Values that all feed each other, each after its arguments; or one value that is in no such recursion. */
export type Component = readonly Value[];

export const isRecursion = (members: Component): boolean =>
  members.length > 1 || (members[0].op === 'state' && members[0].next === members[0]);

/** Counters and latches can do several samples at once. Any other recursion goes sample by sample. */
export function recursionKind(members: Component): 'counter' | 'latch' | 'general' {
  const [state] = members;
  const { op, a, b, c } = state.next;
  if (members.length !== 2) return 'general';
  if (op === 'integerAdd' && a === state && b !== state) return 'counter';
  return op === 'blend' && b === state && a !== state && c !== state ? 'latch' : 'general';
}

/** The IR's strongly connected components, upstream first, and otherwise in the order of its values. */
export function componentsOf({ values }: Ir): Component[] {
  const components = connectedComponents(values, values.length, dependencyOf);
  for (const members of components) if (members.length > 1) members.sort((a, b) => a.index - b.index);
  return components;
}
