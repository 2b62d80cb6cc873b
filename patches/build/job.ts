import { type VoiceMode } from '../../engine/program/settings.ts';
import { type Signal, type Wire } from '../../engine/signal/signal.ts';
import { type Bundle, type OptionValues } from '../../nodes/definition/define.ts';
import { type KeyTable } from '../../nodes/definition/tuning.ts';
import { type Scope } from '../catalog/catalog.ts';
import { LIMITS } from '../format/limits.ts';
import { type Graph } from '../format/patch.ts';
import { PatchError } from '../format/problem.ts';
import { type Sizes } from './bundles.ts';
import { type Probe } from './names.ts';

/** What stays the same, or adds up, over a whole patch. */
export interface Job {
  readonly mode: VoiceMode;
  readonly voices: number;
  readonly tuning?: KeyTable;
  /** By their nodes' paths. */
  readonly probes: ReadonlyMap<string, readonly Probe[]>;
  readonly isLive: (knob: string) => boolean;
  readonly delayedCables: string[];
  signals: number;
}

/** By port. Ports' names are the user's, so there is no prototype. */
export type Bundles = Record<string, Bundle>;
export const byPort = <Value = Bundle>(): Record<string, Value> => Object.create(null);

/** One use of a graph. */
export interface Use {
  readonly graph: Graph;
  readonly scope: Scope;
  readonly path: string;
  readonly sizes: Sizes;
  /** Tells apart the runs of the subpatches around it, for the members of bundles. The first has none. */
  readonly mark: string;
  /** The prefix of its knobs' names; absent in a technique, whose knobs are constants. */
  readonly knobs?: { readonly subpatch?: string };
  readonly sampleRate: Signal;
  /** How many times faster than the whole patch it runs; by default, 1. */
  readonly oversampling?: number;
  /** What the outside gives its inlets and options. */
  readonly inputs: Readonly<Bundles>;
  readonly options: OptionValues;
}

export interface Expansion {
  readonly outlets: Bundles;
  /** What its output nodes send. */
  readonly left: Signal[];
  readonly right: Signal[];
  /** By `portName`. */
  readonly probes: Map<string, Bundle>;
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
