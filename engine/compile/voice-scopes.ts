import { type Circuit } from '../signal/graph.ts';
import { type Signal } from '../signal/signal.ts';
import { bypass } from './remove-wires.ts';

/** 1 for each signal that differs between voices: all that is downstream of a voice control, up to a mix. */
function findVoiceSignals(signals: readonly Signal[]): Uint8Array {
  const perVoice = new Uint8Array(signals.length);
  const found = signals.filter((signal) => signal.op === 'control' && signal.perVoice).map(({ index }) => index);
  if (found.length === 0) return perVoice;

  // Each signal's consumers, as linked lists in flat arrays.
  const firstUse = new Int32Array(signals.length).fill(-1);
  const [user, nextUse]: number[][] = [[], []];
  const link = (source: Signal, consumer: number): void => {
    nextUse.push(firstUse[source.index]);
    firstUse[source.index] = user.push(consumer) - 1;
  };
  for (let index = 0; index < signals.length; index++) {
    const signal = signals[index];
    if (signal.op === 'state') link(signal.next, index);
    else if (signal.op !== 'mix') for (let each = 0; each < signal.args.length; each++) link(signal.args[each], index);
  }
  for (let index = found.pop(); index !== undefined; index = found.pop()) {
    if (perVoice[index]) continue;
    perVoice[index] = 1;
    for (let use = firstUse[index]; use >= 0; use = nextUse[use]) found.push(user[use]);
  }
  return perVoice;
}

/** Marks the states that each voice has its own of. A shared signal passes a voice mix once, however many sound. */
export function settleScopes(circuit: Circuit, signals: readonly Signal[]): Circuit {
  const perVoice = findVoiceSignals(signals);
  return bypass(circuit, signals, (signal) => {
    if (signal.op === 'state') signal.perVoice = perVoice[signal.index] === 1;
    return signal.op === 'mix' && !perVoice[signal.args[0].index] ? signal.args[0] : signal;
  });
}
