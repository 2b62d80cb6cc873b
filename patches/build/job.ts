import { type VoiceMode } from '../../engine/program/settings.ts';
import { type Signal, type Wire } from '../../engine/signal/signal.ts';
import { type OptionValues } from '../../nodes/definition/define.ts';
import { type Scope } from '../catalog/catalog.ts';
import { LIMITS } from '../format/limits.ts';
import { type Graph } from '../format/patch.ts';
import { PatchError } from '../format/problem.ts';
import { type Probe } from './names.ts';

/** What stays the same, or adds up, over a whole patch. */
export interface Job {
  readonly mode: VoiceMode;
  /** By their nodes' paths. */
  readonly probes: ReadonlyMap<string, readonly Probe[]>;
  readonly isLive: (knob: string) => boolean;
  readonly delayedCables: string[];
  signals: number;
}

/** By port. Ports' names are the user's, so there is no prototype. */
export type Signals = Record<string, Signal>;
export const noSignals = (): Signals => Object.create(null);

/** One use of a graph. */
export interface Use {
  readonly graph: Graph;
  readonly scope: Scope;
  readonly path: string;
  /** The prefix of its knobs' names; absent in a technique, whose knobs are constants. */
  readonly knobs?: { readonly subpatch?: string };
  readonly sampleRate: Signal;
  /** How many times faster than the whole patch it runs; by default, 1. */
  readonly oversampling?: number;
  /** What the outside gives its inlets and options. */
  readonly inputs: Readonly<Signals>;
  readonly options: OptionValues;
}

export interface Expansion {
  readonly outlets: Signals;
  /** What its output nodes send. */
  readonly left: Signal[];
  readonly right: Signal[];
  readonly probes: Map<string, Signal>;
  /** Every cable, so that loops which nobody hears are found too. */
  readonly wires: Wire[];
}

export function spend(job: Job, signals: number): void {
  job.signals += signals;
  if (job.signals <= LIMITS.signals) return;
  throw new PatchError(
    `The patch comes to more than ${LIMITS.signals.toLocaleString('en')} operations, which is the limit.`,
  );
}
