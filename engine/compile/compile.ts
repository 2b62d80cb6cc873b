import { type Circuit } from '../signal/graph.ts';
import { generateProgram } from '../wasm/generate.ts';
import { type Program, type ProgramSettings } from '../wasm/program.ts';
import { delayCycles } from './cycles.ts';
import { foldConstants } from './fold.ts';
import { lowerOperations } from './lower.ts';
import { mergeCommon } from './merge.ts';
import { schedule } from './schedule.ts';
import { removeSharedMixes } from './scopes.ts';
import { watchRisks } from './watch.ts';
import { removeWires } from './wires.ts';
import { type Signal } from '../signal/signal.ts';

type Pass = (circuit: Circuit) => Circuit;

const run = (circuit: Circuit, passes: readonly Pass[]): Circuit =>
  passes.reduce((current, pass) => pass(current), circuit);

export interface ResolvedCircuit {
  readonly circuit: Circuit;
  /** Names of the wires that carry a cycle's one sample of delay. */
  readonly delayedWires: readonly string[];
}

/**
 * The passes that settle what a graph means. The interpreter starts from their result, so it checks all the rest.
 * `probes` are results that nobody hears; `loose` signals are only searched for cycles.
 */
export function resolve(heard: Circuit, probes: Circuit = new Map(), loose: readonly Signal[] = []): ResolvedCircuit {
  const delayed = delayCycles([...heard.values()], [...probes.values(), ...loose]);
  return {
    circuit: run(new Map([...heard, ...probes]), [removeWires, removeSharedMixes]),
    delayedWires: delayed.map(({ name }) => name),
  };
}

/** The passes that make a resolved graph cheaper. Each one drops dead code, as it keeps only what the results need. */
export function optimize(circuit: Circuit): Circuit {
  return run(circuit, [watchRisks, foldConstants, mergeCommon]);
}

/** A resolved circuit as one WebAssembly module. */
export function compile(circuit: Circuit, settings: ProgramSettings): Program {
  return generateProgram(schedule(run(circuit, [optimize, lowerOperations, mergeCommon])), settings);
}
