import { type Circuit, inOrder } from '../signal/graph.ts';
import { OPEN_RATES } from '../signal/rate.ts';
import { type Signal, type State } from '../signal/signal.ts';
import { Builder, type Rule } from './builder.ts';
import { type Ir } from './ir.ts';
import { type Details, NO_DETAILS, NONE, type Op, type Value } from './value.ts';
import { canBlowUp } from './overflow-guards.ts';

const OPEN_RANGE = { low: OPEN_RATES.lowest, high: OPEN_RATES.highest };
const MIXES = { heard: { heard: true }, unheard: { heard: false } };

/** A resolved circuit as an IR, in which the operations that could blow up are guarded. */
export function buildIr(circuit: Circuit, rules: readonly Rule[]): Ir {
  const signals = inOrder(circuit.values());
  const make = new Builder(rules, signals.length);
  const values = new Array<Value>(signals.length);
  const states: State[] = [];
  const sources = new Map<string | number, Value>();
  const stores = new Map<object, Details>();

  const source = (key: string | number, op: Op, details: Details, immediate?: number): Value => {
    if (!sources.has(key)) sources.set(key, make.source(op, details, immediate));
    return sources.get(key) as Value;
  };
  const detailsOf = (signal: Signal): Details => {
    if (signal.op === 'mix') return signal.heard ? MIXES.heard : MIXES.unheard;
    if (signal.op !== 'lookup' && signal.op !== 'tap' && signal.op !== 'write') return NO_DETAILS;
    const store = signal.op === 'lookup' ? signal.table : signal.buffer;
    if (!stores.has(store)) stores.set(store, signal);
    return stores.get(store) as Details;
  };
  const translate = (signal: Signal): Value => {
    const { op, args } = signal;
    if (op === 'constant') return signal.integer ? make.integer(signal.value) : make.constant(signal.value);
    if (op === 'control') return source(signal.perVoice ? `.${signal.name}` : signal.name, op, signal);
    if (op === 'input') return source(signal.immediate, op, NO_DETAILS, signal.immediate);
    if (op === 'rate') return Object.assign(source(-1, op, NO_DETAILS), { range: OPEN_RANGE });
    if (op === 'state') return make.source(op, signal);
    if (op === 'wire' || op === 'whenMoving') throw new Error(`A resolved circuit has no "${op}".`);
    const a = values[args[0].index];
    const b = args.length > 1 ? values[args[1].index] : NONE;
    const c = args.length > 2 ? values[args[2].index] : NONE;
    const value = make.op(op, a, b, c, 0, detailsOf(signal));
    return canBlowUp(op, a.range, b.range) ? make.op('guard', value) : value;
  };

  for (let index = 0; index < signals.length; index++) {
    const signal = signals[index];
    make.owner = signal.owner;
    values[index] = translate(signal);
    if (signal.op === 'state') states.push(signal);
  }
  for (const { index, next } of states) values[index].next = values[next.index];
  return make.finish(
    [...circuit].map(([name, { index }]) => make.op('output', values[index], NONE, NONE, 0, { name })),
  );
}
