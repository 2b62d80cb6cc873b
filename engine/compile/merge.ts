import { type Circuit, rewrite } from '../signal/graph.ts';
import { isOperation, type Signal } from '../signal/signal.ts';

const COMMUTATIVE: ReadonlySet<Signal['op']> = new Set(['add', 'mul', 'equal', 'and', 'or', 'xor', 'integerAdd']);

/**
 * Computes equal expressions once. States are never merged: two phasors at one frequency differ in phase if one
 * was added while the patch played.
 */
export function mergeCommon(circuit: Circuit): Circuit {
  const numbers = new Map<object, number>();
  const numberOf = (thing: object): number => {
    if (!numbers.has(thing)) numbers.set(thing, numbers.size);
    return numbers.get(thing) as number;
  };
  const detailOf = (signal: Signal): string | number | boolean => {
    if (isOperation(signal)) return signal.immediate;
    switch (signal.op) {
      case 'constant':
        return signal.integer ? `i${signal.value}` : signal.value;
      case 'control':
        return `${signal.perVoice} ${signal.name}`;
      case 'input':
        return signal.channel;
      case 'lookup':
        return numberOf(signal.table);
      case 'mix':
      case 'sum':
        return signal.heard;
      default:
        return '';
    }
  };

  const known = new Map<string, Signal>();
  return rewrite(circuit, (signal) => {
    if (signal.op === 'state') return signal;
    const args = signal.args.map(numberOf);
    if (COMMUTATIVE.has(signal.op) && args[0] > args[1]) args.reverse();
    const key = `${signal.op} ${args.join()} ${detailOf(signal)}`;
    const twin = known.get(key);
    if (!twin) known.set(key, signal);
    return twin ?? signal;
  });
}
