import { type Circuit, inOrder } from '../signal/graph.ts';
import { type Signal } from '../signal/signal.ts';
import { generateProgram } from '../wasm/generate.ts';
import { type Program, type ProgramSettings } from '../wasm/program.ts';
import { noteBounds } from './bounds.ts';
import { delayCycles } from './cycles.ts';
import { type Flow, markAncestors } from './flow.ts';
import { foldConstants } from './fold.ts';
import { fuseMultiplyAdd } from './fuse.ts';
import { interpolateGradual } from './gradual.ts';
import { flowOf } from './intake.ts';
import { lowerLines } from './lines.ts';
import { lowerOperation } from './lower.ts';
import { gatherSlowFactors } from './regroup.ts';
import { rewrite } from './rewrite.ts';
import { schedule } from './schedule.ts';
import { settleScopes } from './scopes.ts';
import { mergeStates } from './states.ts';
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
  const wired = new Map([...heard, ...probes]);
  const signals = inOrder(wired.values());
  return {
    circuit: settleScopes(removeWires(wired, signals), signals),
    delayedWires: delayed.map(({ name }) => name),
  };
}

/** The passes that make a resolved graph cheaper. Each also merges equal expressions and drops dead code. */
export function optimize(circuit: Circuit): Flow {
  const rules = [foldConstants, gatherSlowFactors, noteBounds];
  const folded = flowOf(circuit, rules);
  return rewrite(folded, mergeStates(folded), rules);
}

function isGated({ values }: Flow): boolean {
  const mixes = values.filter(({ op, details }) => op === 'mix' && details.heard);
  const isHeard = markAncestors(values, mixes);
  return values.some(
    ({ op, perVoice, details: { name }, index }) =>
      op === 'control' && perVoice && (name === 'gate' || name === 'trigger') && isHeard[index] === 1,
  );
}

/** A resolved circuit as one WebAssembly module. */
export function compile(circuit: Circuit, settings: ProgramSettings): Program {
  const optimized = optimize(circuit);
  const flow = settings.interpolated ? interpolateGradual(optimized) : optimized;
  const lowered = rewrite(flow, lowerLines(flow, lowerOperation), settings.relaxed ? [fuseMultiplyAdd] : []);
  return { ...generateProgram(schedule(lowered, settings), settings), gated: isGated(optimized) };
}
