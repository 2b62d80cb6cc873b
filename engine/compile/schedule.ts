import { type Circuit, inOrder, mustGet } from '../signal/graph.ts';
import { type Signal, type State } from '../signal/signal.ts';
import { findRates, Rate } from './rates.ts';
import { findVoiceSignals } from './scopes.ts';

export type Step =
  | { readonly kind: 'compute'; readonly signal: Signal }
  | { readonly kind: 'store'; readonly signal: State }
  /** Adds one vector of voices into a sum, which a later `compute` finishes. */
  | { readonly kind: 'accumulate'; readonly signal: Signal }
  | { readonly kind: 'output'; readonly signal: Signal; readonly name: string };

/** Steps that run once, or once for each vector of sounding voices. */
export interface Stage {
  readonly perVoice: boolean;
  readonly steps: Step[];
}

export interface Schedule {
  readonly circuit: Circuit;
  readonly signals: readonly Signal[];
  readonly perVoice: ReadonlySet<Signal>;
  /** Runs when a control has changed. */
  readonly update: readonly Stage[];
  /** Runs for every sample. */
  readonly loop: readonly Stage[];
}

export function operandsOf({ kind, signal }: Step): readonly Signal[] {
  if (kind === 'store') return [signal.next];
  if (kind === 'output') return [signal];
  return kind === 'compute' && signal.op === 'sum' ? [] : signal.args;
}

/** Stages alternate: even ones are shared, odd ones per voice. */
function addStep(stages: Stage[], index: number, step: Step): void {
  while (stages.length <= index) stages.push({ perVoice: stages.length % 2 === 1, steps: [] });
  stages[index].steps.push(step);
}

/** Decides when each signal is computed: as rarely, and for as few voices, as it can be. */
export function schedule(circuit: Circuit): Schedule {
  const signals = inOrder(circuit.values());
  const rates = findRates(signals);
  const perVoice = findVoiceSignals(signals);
  const update: Stage[] = [];
  const loop: Stage[] = [];
  const stageOf = new Map<Signal, number>();
  const readyAt = (signal: Signal): number => stageOf.get(signal) ?? 0;
  const firstStage = (needs: readonly Signal[], voiced: boolean): number => {
    const earliest = Math.max(0, ...needs.map(readyAt));
    return earliest % 2 === Number(voiced) ? earliest : earliest + 1;
  };

  const storesAfter = new Map<Signal, State[]>(signals.map((signal) => [signal, []]));
  for (const signal of signals) if (signal.op === 'state') mustGet(storesAfter, signal.next).push(signal);

  const placed = new Set<Signal>();
  const place = (signal: Signal): void => {
    placed.add(signal);
    if (signal.op === 'constant' || signal.op === 'control') return;
    const voiced = perVoice.has(signal);
    if (rates.get(signal) !== Rate.sample) return addStep(update, Number(voiced), { kind: 'compute', signal });
    let stage = firstStage(signal.args, voiced || signal.op === 'sum');
    if (signal.op === 'sum') addStep(loop, stage++, { kind: 'accumulate', signal });
    addStep(loop, stage, { kind: 'compute', signal });
    stageOf.set(signal, stage);
  };

  for (const signal of signals) {
    if (placed.has(signal)) continue;
    place(signal);
    // Storing a value as soon as it exists frees its register. The old one has to be read first.
    const fresh = [signal];
    for (const value of fresh) {
      for (const state of mustGet(storesAfter, value)) {
        if (!placed.has(state)) {
          place(state);
          fresh.push(state);
        }
        addStep(loop, firstStage([state, value], perVoice.has(state)), { kind: 'store', signal: state });
      }
    }
  }
  for (const [name, signal] of circuit) addStep(loop, firstStage([signal], false), { kind: 'output', signal, name });

  const inUse = ({ steps }: Stage): boolean => steps.length > 0;
  return { circuit, signals, perVoice, update: update.filter(inUse), loop: loop.filter(inUse) };
}

/** The arithmetic that one pass through the stages does, counting a vector of voices once. */
export function countOperations(stages: readonly Stage[]): number {
  const isArithmetic = ({ kind, signal }: Step): boolean =>
    kind === 'compute' && signal.args.length > 0 && signal.op !== 'watch';
  return stages.reduce((count, { steps }) => count + steps.filter(isArithmetic).length, 0);
}
