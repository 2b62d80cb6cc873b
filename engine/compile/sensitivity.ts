import { type Component, componentsOf, type Ir, isRecursion, markAncestors } from './ir.ts';
import { changesBySample, isMarker, type Op, type Value } from './value.ts';

/** These turn the smallest change of an argument into a whole step, or into a drift of phase. */
const STEPPING = new Set<Op>(['toInteger', 'floor', 'round', 'less', 'lessOrEqual', 'equal']);
const ADDING = new Set<Op>(['state', 'add', 'sub', 'neg', 'select', 'mix', 'tap', 'write']);

/** In a linear loop, an error grows no faster than the signal. Any other may be chaotic. */
function isLinear(members: Component): boolean {
  const inside = new Set(members);
  return members.every((value) => {
    const { op, a, b } = value;
    if (op === 'mul') return inside.has(a) !== inside.has(b);
    return op === 'div' ? !inside.has(b) : ADDING.has(op) || isMarker(value);
  });
}

function magnifiedBy(value: Value): Value[] {
  const { op, a, b } = value;
  if (op === 'tap') return [b];
  if (op === 'lookup' || op === 'select') return [a];
  return STEPPING.has(op) ? [value] : [];
}

/** 1 for each value whose last bit can grow into a difference that is heard, and for whatever leads to `more`. */
export function findSensitive(ir: Ir, more: readonly Value[] = []): Uint8Array {
  const unstable = componentsOf(ir).filter((members) => isRecursion(members) && !isLinear(members));
  return markAncestors(ir.values, [...ir.values.flatMap(magnifiedBy), ...unstable.flat(), ...more]);
}

const STEEP = new Set<Op>(['sin', 'cos', 'exp2', 'log2', 'pow', 'sqrt', 'sampled']);

/** 1 for each value that is sensitive, or that leads to a function whose slope has no bound in practice. */
export function findSteep(ir: Ir): Uint8Array {
  const isSteep = ({ op, b }: Value): boolean => STEEP.has(op) || (op === 'div' && changesBySample(b));
  return findSensitive(
    ir,
    ir.values.filter(isSteep).flatMap(({ a, b }) => [a, b]),
  );
}
