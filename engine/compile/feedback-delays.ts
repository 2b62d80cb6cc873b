import { connectedComponents } from '../signal/components.ts';
import { inOrder } from '../signal/graph.ts';
import { state } from '../signal/memory.ts';
import { type Signal, type Wire } from '../signal/signal.ts';

const isWire = (signal: Signal): signal is Wire => signal.op === 'wire';

/** Only a cycle can put a signal before one of its arguments. */
function closesCycle({ args, index }: Signal): boolean {
  for (let each = 0; each < args.length; each++) if (args[each].index >= index) return true;
  return false;
}

function listConsumers(signals: readonly Signal[]): Map<Signal, Signal[]> {
  const consumers = new Map<Signal, Signal[]>(signals.map((signal) => [signal, []]));
  for (const signal of signals) {
    for (const arg of signal.op === 'state' ? [signal.next] : signal.args) consumers.get(arg)?.push(signal);
  }
  return consumers;
}

function findLoops(signals: readonly Signal[], count: number, includes: (signal: Signal) => boolean): Signal[][] {
  return connectedComponents(signals, count, (signal, edge) => signal.args.filter(includes).at(edge)).filter(
    (members) => members.length > 1 || members[0].args.includes(members[0]),
  );
}

/** The first wires that a signal meets on its way round the loop. */
function wiresAfter(start: Signal, loop: ReadonlySet<Signal>, consumers: Map<Signal, Signal[]>): Wire[] {
  const found = new Set<Wire>();
  const frontier = new Set([start]);
  for (const signal of frontier) {
    for (const consumer of consumers.get(signal) ?? []) {
      if (!loop.has(consumer)) continue;
      if (isWire(consumer)) found.add(consumer);
      else frontier.add(consumer);
    }
  }
  return [...found];
}

/**
 * Puts one sample of delay into every cycle that has none, in place, and returns the wires that carry it.
 *
 * The delay goes just after the point where the sound leaves the loop, so the way through the loop stays undelayed.
 * Names settle ties. Nothing else counts, so order, layout and probes cannot move it.
 */
export function delayCycles(heard: readonly Signal[], unheard: readonly Signal[]): Wire[] {
  const signals = inOrder([...heard, ...unheard]);
  const closers = signals.filter(closesCycle);
  if (closers.length === 0) return [];
  const loops = findLoops(closers, signals.length, () => true);

  const consumers = listConsumers(signals);
  const audible = new Set(inOrder(heard));
  const delayed: Wire[] = [];
  for (const members of loops) {
    const loop = new Set(members);
    const exits = members.filter(
      (signal) => heard.includes(signal) || consumers.get(signal)?.some((next) => audible.has(next) && !loop.has(next)),
    );
    const choices =
      exits.length > 0
        ? exits.map((exit) => wiresAfter(exit, loop, consumers))
        : members.filter(isWire).map((wire) => [wire]);
    const nameOf = (wires: Wire[]): string => String(wires.map(({ name }) => name).sort());
    const chosen = choices.reduce((best, choice) => (nameOf(choice) < nameOf(best) ? choice : best));
    for (const wire of chosen) {
      const [source] = wire.args;
      const delay = Object.assign(state(source), { keys: [`${wire.name}#loop`], owner: source.owner });
      wire.args = [delay];
      consumers.get(source)?.push(delay);
      if (audible.has(wire)) audible.add(delay);
      delayed.push(wire);
    }
    members.forEach((member, index) => (member.index = index));
    loops.push(...findLoops(members, members.length, (signal) => loop.has(signal)));
  }
  return delayed;
}
