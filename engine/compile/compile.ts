import { type Circuit, inOrder } from '../signal/graph.ts';
import { type Signal } from '../signal/signal.ts';
import { type Program } from '../program/program.ts';
import { type CompileSettings } from '../program/settings.ts';
import { noteBounds } from './value-ranges.ts';
import { delayCycles } from './feedback-delays.ts';
import { type Ir, markAncestors } from './ir.ts';
import { foldConstants } from './fold-constants.ts';
import { fuseMultiplyAdd, lowerAndFuseSafely } from './multiply-add.ts';
import { interpolateGradual } from './control-rate.ts';
import { buildIr } from './build-ir.ts';
import { lowerDelayLines } from './delay-lines.ts';
import { lowerOperation } from './lower.ts';
import { gatherSlowFactors } from './hoist-factors.ts';
import { canRamp, withRamps } from './ramps.ts';
import { extractSetup, Setup } from './rate-setup.ts';
import { rewrite } from './rewrite.ts';
import { type Schedule, schedule } from './schedule.ts';
import { markSteadySinusoids, withControlsFirst } from './steady-sinusoids.ts';
import { settleScopes } from './voice-scopes.ts';
import { mergeStates } from './merge-states.ts';
import { removeWires } from './remove-wires.ts';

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
export function optimize(circuit: Circuit): Ir {
  const rules = [foldConstants, gatherSlowFactors, noteBounds];
  const folded = buildIr(circuit, rules);
  return rewrite(folded, mergeStates(folded), rules);
}

function isGated({ values }: Ir): boolean {
  const mixes = values.filter(({ op, details }) => op === 'mix' && details.heard);
  const isHeard = markAncestors(values, mixes);
  return values.some(
    ({ op, perVoice, details: { name }, index }) =>
      op === 'control' && perVoice && (name === 'gate' || name === 'trigger') && isHeard[index] === 1,
  );
}

/** A second set of loops takes as long again to compile, which an edit to a larger patch should not wait for. */
const MOST_VALUES_WITH_RAMPS = 20_000;

/** What a target makes its code from. Both schedules have the same states and delay lines. */
export interface Schedules extends Pick<Program, 'gated'> {
  /** For while no control moves. */
  readonly still: Schedule;
  readonly moving?: Schedule;
}

/** The passes from a resolved circuit to schedules. If the sample rate is open, they add to the `setup`. */
export function compile(circuit: Circuit, settings: CompileSettings, setup = new Setup()): Schedules {
  const finish = (exact: Ir): Schedule => {
    const ir = settings.interpolated ? withControlsFirst(interpolateGradual(exact)) : exact;
    const lower = lowerDelayLines(ir, settings.interpolated ? markSteadySinusoids(ir, lowerOperation) : lowerOperation);
    if (settings.fusesSafely) return schedule(lowerAndFuseSafely(ir, lower), settings);
    return schedule(rewrite(ir, lower, settings.relaxed ? [fuseMultiplyAdd] : []), settings);
  };
  const ir = extractSetup(optimize(circuit), setup);
  const hasRamps = settings.ramps && ir.values.length <= MOST_VALUES_WITH_RAMPS && ir.values.some(canRamp);
  return { gated: isGated(ir), still: finish(ir), moving: hasRamps ? finish(withRamps(ir)) : undefined };
}
