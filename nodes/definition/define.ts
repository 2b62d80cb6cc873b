import { type Signal } from '../../engine/signal/index.ts';
import { type VoiceMode } from '../../engine/program/settings.ts';
import { type Inlet } from './inlets.ts';
import { type Option, type OptionValue } from './options.ts';
import { type KeyTable } from './tuning.ts';

export const FAMILIES = [
  'sources',
  'shapers',
  'math',
  'bundles',
  'filters',
  'time',
  'control',
  'performance',
  'effects',
  'sidebands',
  'formants',
  'summation',
  'analog',
  'analysis',
  'io',
  'structure',
] as const;
export type Family = (typeof FAMILIES)[number];

export type OptionValues = Readonly<Record<string, OptionValue>>;

/** Several signals on one cable. A single signal is a bundle of one. */
export type Bundle = readonly Signal[];
export const MOST_MEMBERS = 256;

export interface BuildContext<Values = OptionValues> {
  readonly options: Values;
  /** Inside an oversampled subpatch, the faster rate. It is a signal, because an export learns it only when it starts. */
  readonly sampleRate: Signal;
  /** How many times faster than the whole patch the node runs. */
  readonly oversampling: number;
  readonly mode: VoiceMode;
  /** The patch's polyphony. */
  readonly voices: number;
  readonly tuning?: KeyTable;
  /** The node's ids from the top of the patch down, joined by dots. It differs for each member of a bundle. */
  readonly path: string;
  /** What arrives at each inlet that takes a bundle `whole`. */
  readonly bundles: Readonly<Record<string, Bundle>>;
}

/** Options that are each valid but make no node, such as a formula that does not parse. The message is for users. */
export class OptionError extends Error {
  override name = 'OptionError';
}

/** Everything about one type of node. Palette, help, validation and the reference all derive from it. */
export interface NodeDefinition<In extends string = string, Out extends string = string, Values = OptionValues> {
  readonly type: string;
  readonly title: string;
  readonly family: Family;
  /** One sentence on what it does. */
  readonly summary: string;
  readonly formula?: string;
  /** Other words that people would search for. */
  readonly keywords?: readonly string[];
  /** The library instrument that shows it off. */
  readonly example?: string;
  /** `transfer` draws the first outlet against the first inlet, from −1 to 1. The last three draw the node's options. */
  readonly picture?: 'transfer' | 'scope' | 'envelope' | 'sound' | 'steps';
  readonly options?: Readonly<Record<string, Option>>;
  readonly inlets: Readonly<Record<In, Inlet>> | ((options: Values) => Readonly<Record<In, Inlet>>);
  readonly outlets: readonly Out[] | ((options: Values) => readonly Out[]);
  /** A consequence of its settings that the node should show, such as a delay. */
  readout?(knobs: Readonly<Record<In, number>>, options: Values): string | undefined;
  /** The members at each outlet that gives a bundle, from those at the `whole` inlets. It may throw an `OptionError`. */
  members?(options: Values, arriving: Readonly<Record<string, number>>): Partial<Record<NoInfer<Out>, number>>;
  build(inlets: Readonly<Record<In, Signal>>, context: BuildContext<Values>): Record<NoInfer<Out>, Signal | Bundle>;
}

type ValuesOf<Options extends Record<string, Option>> = { readonly [Name in keyof Options]: Options[Name]['initial'] };

/** Checks `build` against the ports and options declared beside it, then forgets their names' types. */
export function defineNode<In extends string, const Out extends string, Options extends Record<string, Option>>(
  definition: NodeDefinition<In, Out, ValuesOf<Options>> & { readonly options?: Options },
): NodeDefinition {
  return definition as unknown as NodeDefinition;
}
