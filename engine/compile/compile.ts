import { type Circuit } from '../signal/graph.ts';
import { type Signal } from '../signal/signal.ts';
import { generateProgram } from '../wasm/generate.ts';
import { type Program, type ProgramSettings } from '../wasm/program.ts';
import { delayCycles } from './cycles.ts';
import { foldConstants } from './fold.ts';
import { fuseMultiplyAdd } from './fuse.ts';
import { lowerOperations } from './lower.ts';
import { gatherSlowFactors } from './regroup.ts';
import { rewrite } from './rewrite.ts';
import { schedule } from './schedule.ts';
import { removeSharedMixes } from './scopes.ts';
import { mergeStates } from './states.ts';
import { flowOf } from './values.ts';
import { watchRisks } from './watch.ts';
import { removeWires } from './wires.ts';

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
    circuit: removeSharedMixes(removeWires(new Map([...heard, ...probes]))),
    delayedWires: delayed.map(({ name }) => name),
  };
}

/** The passes that make a resolved graph cheaper. Every rewrite also merges equal expressions and drops dead code. */
export function optimize(circuit: Circuit): Circuit {
  const always = [foldConstants, gatherSlowFactors];
  const folded = rewrite(circuit, { once: watchRisks, always });
  return rewrite(folded, { once: mergeStates(folded), always });
}

/** A resolved circuit as one WebAssembly module. */
export function compile(circuit: Circuit, settings: ProgramSettings): Program {
  const lowered = rewrite(optimize(circuit), {
    once: lowerOperations,
    always: settings.relaxed ? [fuseMultiplyAdd] : [],
  });
  return generateProgram(schedule(flowOf(lowered), { plain: settings.compact }), settings);
}
