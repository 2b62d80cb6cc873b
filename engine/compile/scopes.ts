import { type Circuit, dependencies, inOrder, rewrite } from '../signal/graph.ts';
import { type Signal } from '../signal/signal.ts';

/** The signals that differ between voices: all that is downstream of a voice control, up to a mix. */
export function findVoiceSignals(signals: readonly Signal[]): Set<Signal> {
  const perVoice = new Set<Signal>(signals.filter((signal) => signal.op === 'control' && signal.perVoice));
  if (perVoice.size === 0) return perVoice;
  const consumers = new Map<Signal, Signal[]>();
  for (const signal of signals) {
    if (signal.op === 'mix' || signal.op === 'sum') continue;
    for (const source of dependencies(signal)) {
      const known = consumers.get(source);
      if (known) known.push(signal);
      else consumers.set(source, [signal]);
    }
  }
  for (const signal of perVoice) consumers.get(signal)?.forEach((consumer) => perVoice.add(consumer));
  return perVoice;
}

/** A shared signal passes a voice mix once, however many voices sound. */
export function removeSharedMixes(circuit: Circuit): Circuit {
  const perVoice = findVoiceSignals(inOrder(circuit.values()));
  return rewrite(circuit, (signal, original) =>
    signal.op === 'mix' && !perVoice.has(original.args[0]) ? signal.args[0] : signal,
  );
}
