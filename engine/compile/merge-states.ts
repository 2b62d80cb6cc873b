import { type Ir } from './ir.ts';
import { type Translation } from './rewrite.ts';
import { isLiteral, type Value } from './value.ts';

/** A state that is fed 0, or itself, stays at 0. */
const isIdle = (state: Value): boolean => state.next === state || (isLiteral(state.next) && state.next.immediate === 0);

/** The same for states that remember one value, and are alike in scope. */
const kinOf = ({ next, perVoice }: Value): number => 2 * next.index + Number(perVoice);

/**
 * Drops this IR's states that never change, such as a phasor's at a fixed 0 Hz, and keeps one of several that
 * remember the same value. The one kept answers to all their names.
 */
export function mergeStates({ values }: Ir): Translation {
  const families = new Map<number, { keys: string[]; kept?: Value }>();
  for (const state of values.filter(({ op }) => op === 'state')) {
    const { keys = [] } = state.details;
    if (families.get(kinOf(state))?.keys.push(...keys) === undefined) families.set(kinOf(state), { keys: [...keys] });
  }
  return (value, make) => {
    const family = value.op === 'state' && families.get(kinOf(value));
    if (!family) return make.copy(value);
    const { integer, perVoice } = value.details;
    if (isIdle(value)) return integer ? make.integer(0) : make.constant(0);
    return (family.kept ??= make.source('state', { keys: family.keys, integer, perVoice }));
  };
}
