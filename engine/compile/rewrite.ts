import { type Circuit, copyOf, inOrder } from '../signal/graph.ts';
import { type Details, Rate, type Signal, type State } from '../signal/signal.ts';
import { noteBounds } from './bounds.ts';

/** Gives a signal that means the same as this one, or this one itself. Its arguments have been rewritten already. */
export type Rule = (signal: Signal) => Signal;

export interface Rules {
  /** Applied once to each of the circuit's signals, which it is also handed as it was. */
  readonly once?: (signal: Signal, original: Signal) => Signal;
  /** Applied to every signal, those that rules make included, until none changes it. */
  readonly always?: readonly Rule[];
}

/** Signals that a rewrite has settled are numbered, each rewrite going on from the last. */
let lastNumber = 0;

const isCommutative = ({ op }: Signal): boolean => op === 'add' || op === 'mul' || op === 'or' || op === 'and';

function hashOf(signal: Signal): number {
  const { op, args, value, name } = signal as Signal & Details;
  let hash = op.length + 31 * op.charCodeAt(0) + value * 65521;
  for (let index = 0; index < args.length; index++) hash += Math.imul(args[index].number, args[index].number + 40503);
  for (let index = 0; index < name.length; index++) hash = Math.imul(hash, 33) + name.charCodeAt(index);
  return hash & 0x3fffffff;
}

function areEqual(a: Signal & Details, b: Signal & Details): boolean {
  if (a.op !== b.op || a.immediate !== b.immediate || !Object.is(a.value, b.value) || a.name !== b.name) return false;
  if (a.integer !== b.integer || a.perVoice !== b.perVoice || a.heard !== b.heard || a.table !== b.table) return false;
  if (isCommutative(a) && a.args[0] === b.args[1] && a.args[1] === b.args[0]) return true;
  return a.args.every((arg, index) => arg === b.args[index]);
}

export function noteRate(signal: Signal): void {
  const { op, args } = signal;
  if (op === 'control') signal.rate = Rate.control;
  if (op === 'state' || op === 'input' || op === 'mix' || op === 'sum') signal.rate = Rate.sample;
  for (let index = 0; index < args.length; index++) if (args[index].rate > signal.rate) signal.rate = args[index].rate;
}

/**
 * A new circuit made by rules. Along the way, every rewrite
 * - drops what the results do not need;
 * - merges equal expressions, though never states: two phasors at one frequency differ in phase if one was added
 *   while the patch played;
 * - gives each signal its rate and range.
 */
export function rewrite(circuit: Circuit, { once, always = [] }: Rules): Circuit {
  const firstNumber = lastNumber + 1;
  const byHash = new Map<number, Signal>();
  const constants = { float: new Map<number, Signal>(), integer: new Map<number, Signal>() };
  /** What became of signals that were not admitted as they were. Each has its place here, negated, as its number. */
  const settled = new Array<Signal>(1);
  const sameHash: (Signal | undefined)[] = [];

  /** Takes a signal that is this rewrite's own to change, and whose arguments are settled. */
  const admit = (signal: Signal): Signal => {
    noteRate(signal);
    for (let index = 0; index < always.length; index++) {
      const better = always[index](signal);
      if (better !== signal) return settle(better, signal.owner);
    }
    if (signal.op === 'state') {
      sameHash.push(undefined);
      signal.number = ++lastNumber;
      return signal;
    }
    const hash = hashOf(signal);
    const first = byHash.get(hash);
    for (let twin = first; twin; twin = sameHash[twin.number - firstNumber]) {
      if (areEqual(twin as Signal & Details, signal as Signal & Details)) return twin;
    }
    noteBounds(signal);
    signal.number = ++lastNumber;
    sameHash.push(first);
    byHash.set(hash, signal);
    return signal;
  };
  const settle = (made: Signal, owner: string | undefined): Signal => {
    if (made.number >= firstNumber) return made;
    if (made.op === 'constant') {
      // Rules share their constants between rewrites, so these are copied and never changed.
      const known = made.integer ? constants.integer : constants.float;
      if (!known.has(made.value)) known.set(made.value, admit(copyOf(made)));
      return known.get(made.value) as Signal;
    }
    // A rule may use one signal twice, and the second visit must not redo all that lies beneath it.
    if (made.number < 0) return settled[-made.number];
    const args = made.args as Signal[];
    for (let index = 0; index < args.length; index++) args[index] = settle(args[index], owner);
    made.owner ??= owner;
    const result = admit(made);
    if (result !== made) made.number = 1 - settled.push(result);
    return result;
  };

  const replacements: Signal[] = [];
  const replacementOf = (signal: Signal): Signal => replacements[signal.index];
  const states: State[] = [];
  for (const original of inOrder(circuit.values())) {
    if (original.op === 'constant') {
      replacements.push(settle(original, undefined));
      continue;
    }
    const copy = copyOf(original, original.args.length > 0 ? original.args.map(replacementOf) : original.args);
    if (copy.op === 'state') states.push(copy);
    replacements.push(settle(once ? once(copy, original) : copy, original.owner));
  }
  for (const state of states) state.next = replacementOf(state.next);
  return new Map([...circuit].map(([name, signal]) => [name, replacementOf(signal)]));
}
