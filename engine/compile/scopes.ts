import { type Circuit, inOrder } from '../signal/graph.ts';
import { type Signal } from '../signal/signal.ts';
import { bypass } from './wires.ts';

/**
 * For signals fresh from `inOrder`, 1 for each that differs between voices: all that is downstream of a voice
 * control, up to a mix.
 */
export function findVoiceSignals(signals: readonly Signal[]): Uint8Array {
  const perVoice = new Uint8Array(signals.length);
  const found = signals.filter((signal) => signal.op === 'control' && signal.perVoice).map(({ index }) => index);
  if (found.length === 0) return perVoice;

  // Each signal's consumers, as linked lists in flat arrays.
  const firstUse = new Int32Array(signals.length).fill(-1);
  const [user, nextUse]: number[][] = [[], []];
  const link = (source: Signal, consumer: Signal): void => {
    nextUse.push(firstUse[source.index]);
    firstUse[source.index] = user.push(consumer.index) - 1;
  };
  for (const signal of signals) {
    if (signal.op === 'state') link(signal.next, signal);
    else if (signal.op !== 'mix' && signal.op !== 'sum') for (const arg of signal.args) link(arg, signal);
  }
  for (const index of found) {
    if (perVoice[index]) continue;
    perVoice[index] = 1;
    for (let use = firstUse[index]; use >= 0; use = nextUse[use]) found.push(user[use]);
  }
  return perVoice;
}

/** A shared signal passes a voice mix once, however many voices sound. */
export function removeSharedMixes(circuit: Circuit): Circuit {
  const signals = inOrder(circuit.values());
  const perVoice = findVoiceSignals(signals);
  return bypass(circuit, signals, ({ op, args }) => (op === 'mix' && !perVoice[args[0].index] ? args[0] : undefined));
}
