import { connectedComponents } from '../signal/components.ts';
import { type Circuit, inOrder } from '../signal/graph.ts';
import { Rate, type Signal } from '../signal/signal.ts';
import { findVoiceSignals } from './scopes.ts';

/** Four lanes picked from two vectors: 0 to 3 from the first, 4 to 7 from the second. */
export type Lanes = readonly [number, number, number, number];

/** A vector that the generated code computes, with what the later passes decide about it. */
export class Value {
  readonly op: Signal['op'] | 'shuffle';
  readonly perSample: boolean;
  /** For a state, what it is to hold at the next sample. */
  next: Value | undefined;
  /** Its lanes hold four consecutive samples. */
  inTime = false;
  /** Its place in its flow. */
  index = 0;
  /** The stage that computes it. */
  stage = 0;
  // While code is being written: the local that holds it or −1, its uses still to come, and the operations since
  // its chain last touched memory.
  local = -1;
  usesLeft = 0;
  depth = 0;

  constructor(
    /** The signal that it stands for, which has its details. */
    readonly signal: Signal,
    readonly args: readonly Value[],
    readonly perVoice: boolean,
    /** Set if it only rearranges its arguments' lanes. */
    readonly lanes?: Lanes,
  ) {
    this.op = lanes ? 'shuffle' : signal.op;
    this.perSample = lanes !== undefined || signal.rate === Rate.sample;
  }
}

/** Values, each after its arguments, and the results among them. */
export interface Flow {
  readonly values: readonly Value[];
  readonly outputs: ReadonlyMap<string, Value>;
}

/** A value for each signal of a circuit that has been through `rewrite`. */
export function flowOf(circuit: Circuit): Flow {
  const signals = inOrder(circuit.values());
  const perVoice = findVoiceSignals(signals);
  const values: Value[] = [];
  const valueOf = ({ index }: Signal): Value => values[index];
  for (const signal of signals) values.push(new Value(signal, signal.args.map(valueOf), perVoice[signal.index] === 1));
  for (const value of values) {
    value.index = value.signal.index;
    if (value.signal.op === 'state') value.next = valueOf(value.signal.next);
  }
  return { values, outputs: new Map([...circuit].map(([name, signal]) => [name, valueOf(signal)])) };
}

const dependenciesOf = ({ next, args }: Value): readonly Value[] => (next ? [next] : args);

/** The flow's strongly connected components, upstream first. */
export function componentsOf({ values, outputs }: Flow): Value[][] {
  return connectedComponents(outputs.values(), values.length, dependenciesOf);
}

/** A flow of those per-sample values that the outputs need. */
export function liveFlow(candidates: readonly Value[], outputs: Flow['outputs']): Flow {
  candidates.forEach((value, index) => (value.index = index));
  const live = new Uint8Array(candidates.length);
  for (const pending = [...outputs.values()]; pending.length > 0;) {
    const value = pending.pop() as Value;
    if (!value.perSample || live[value.index]) continue;
    live[value.index] = 1;
    pending.push(...dependenciesOf(value));
  }
  const values = candidates.filter(({ index }) => live[index]);
  values.forEach((value, index) => (value.index = index));
  return { values, outputs };
}
