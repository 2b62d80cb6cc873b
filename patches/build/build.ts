import { resolve } from '../../engine/compile/compile.ts';
import { type OpenProgram } from '../../engine/wasm/open-program.ts';
import { compileToWasm } from '../../engine/wasm/generate.ts';
import { type CodeSettings } from '../../engine/program/settings.ts';
import { type Circuit } from '../../engine/signal/graph.ts';
import { add, constant, type Signal } from '../../engine/signal/index.ts';
import { openRate } from '../../engine/signal/rate.ts';
import { newestVoice } from '../../engine/signal/sources.ts';
import { CompileError } from '../../engine/program/limits.ts';
import { type Program } from '../../engine/program/program.ts';
import { supportsRelaxedSimd } from '../../engine/wasm/feature-detection.ts';
import { type Patch } from '../format/patch.ts';
import { isError, PatchError } from '../format/problem.ts';
import { keyTableOf } from '../format/tuning.ts';
import { sizesOf } from './bundles.ts';
import { checkPatch } from './check.ts';
import { expand } from './expand.ts';
import { type Job, byPort } from './job.ts';
import { learntKnobs } from './learnt.ts';
import { cableOfWire, portName, type Probe } from './names.ts';

export const DEFAULT_SAMPLE_RATE = 48000;
export const LOWEST_SAMPLE_RATE = 8000;
export const HIGHEST_SAMPLE_RATE = 384000;

export interface BuildSettings {
  readonly sampleRate?: number;
  /** Each becomes an output, in this order, after left and right. One that names no port gives silence. */
  readonly probes?: readonly Probe[];
  /** Which knobs can be turned while the program plays; by default, all. The others are compiled in. */
  readonly isLive?: (knob: string) => boolean;
  /** Use relaxed SIMD, if `supportsRelaxedSimd` says so. Without it, a program gives the same bits on every machine. */
  readonly relaxed?: boolean;
  /**
   * Let LFOs and envelopes drive costly coefficients at every 16th sample, wherever checks find straight lines between
   * those good to about −100 dB, and let steady sinusoids be recurrences. Without it, every sample is computed in full.
   */
  readonly interpolated?: boolean;
  /** Make the module small, at some cost in speed. It gives the same bits. */
  readonly compact?: boolean;
}

/** How a patch is compiled for playing live, where speed counts for more than having the same bits everywhere. */
export const liveSettings = (sampleRate: number): BuildSettings => ({
  sampleRate,
  relaxed: supportsRelaxedSimd(),
  interpolated: true,
});

export interface Built {
  readonly circuit: Circuit;
  /** The cables that carry a loop's one sample of delay, by `cableName`. */
  readonly delayedCables: ReadonlySet<string>;
}

export interface Compiled extends Built {
  readonly program: Program;
}

/** The patch as a resolved signal graph. Throws a `PatchError` with every error that the patch has. */
export function buildPatch(patch: Patch, settings: BuildSettings = {}): Built {
  const { sampleRate = DEFAULT_SAMPLE_RATE } = settings;
  if (!(sampleRate >= LOWEST_SAMPLE_RATE && sampleRate <= HIGHEST_SAMPLE_RATE)) {
    throw new PatchError(
      `The sample rate must be from ${LOWEST_SAMPLE_RATE} to ${HIGHEST_SAMPLE_RATE} Hz, not ${sampleRate}.`,
    );
  }
  return buildAt(patch, constant(sampleRate), settings);
}

/** The same, for any sample rate within `OPEN_RATES`. */
export const buildForAnyRate = (patch: Patch): Built => buildAt(patch, openRate(), {});

function buildAt(patch: Patch, sampleRate: Signal, { probes = [], isLive = () => true }: BuildSettings): Built {
  const errors = checkPatch(patch).filter(isError);
  if (errors.length > 0) throw new PatchError(errors);

  const probesAt = new Map(probes.map(({ path }) => [path, probes.filter((probe) => probe.path === path)]));
  const tuning = patch.tuning && keyTableOf(patch.tuning);
  const job: Job = { ...voicingOf(patch), tuning, probes: probesAt, isLive, delayedCables: [], signals: 0 };
  const top = expand(job, {
    graph: patch,
    scope: patch,
    path: '',
    knobs: {},
    sampleRate,
    sizes: sizesOf(patch, patch),
    mark: '',
    inputs: byPort(),
    options: {},
  });
  const heard = new Map([
    ['left', add(...top.left)],
    ['right', add(...top.right)],
  ]);
  const signalAt = (probe: Probe): Signal => {
    const members = top.probes.get(portName(probe)) ?? [];
    return probe.member === undefined ? add(...members) : (members[probe.member] ?? constant(0));
  };
  const watched = new Map(probes.map((probe, index) => [`probe ${index}`, newestVoice(signalAt(probe))]));
  const { circuit, delayedWires } = resolve(heard, watched, top.wires);
  return { circuit, delayedCables: new Set([...job.delayedCables, ...delayedWires].map(cableOfWire)) };
}

export const voicingOf = ({ mode, voices }: Patch): Pick<Program, 'mode' | 'voices'> => ({
  mode,
  voices: mode === 'poly' ? voices : 1,
});

/** Reports a limit of the compiler's as a problem of the patch. */
export function withinLimits<Result>(compile: () => Result): Result {
  try {
    return compile();
  } catch (error) {
    throw error instanceof CompileError ? new PatchError(error.message) : error;
  }
}

/** The patch as a program for the player. Throws a `PatchError` with every error that the patch has. */
export function compilePatch(patch: Patch, settings: BuildSettings = {}): Compiled {
  const built = buildPatch(patch, settings);
  const { sampleRate = DEFAULT_SAMPLE_RATE, relaxed, interpolated, compact } = settings;
  const program = withinLimits(() =>
    compileToWasm(built.circuit, { ...voicingOf(patch), sampleRate, relaxed, interpolated, compact }),
  );
  return { ...built, program: { ...program, learnt: learntKnobs(patch), tempo: patch.tempo } };
}

/** A program that `programAt` can fit to a sample rate. */
export function compileForAnyRate(patch: Patch, settings: CodeSettings = {}): OpenProgram {
  const { circuit } = buildForAnyRate(patch);
  const program = withinLimits(() => compileToWasm(circuit, { ...voicingOf(patch), ...settings, sampleRate: 0 }));
  return { ...program, learnt: learntKnobs(patch), tempo: patch.tempo };
}
