import { type VoiceMode } from '../../engine/program/settings.ts';
import { type Family } from '../../nodes/definition/define.ts';
import { type OptionValue } from '../../nodes/definition/options.ts';
import { type Tuning } from './tuning.ts';

export const FORMAT = 'sideband-patch';
export const VERSION = 1;
export const DEFAULT_VOICES = 8;

export type Point = readonly [x: number, y: number];

/** What an inlet is set to. A list makes a bundle. */
export type Setting = number | readonly number[];

// Everything that users name is kept in a Map: it holds their order, and `__proto__` is a key like any other.

export interface PatchNode {
  readonly type: string;
  /** Shown in place of the type's title. Renaming changes this and not the id, so the sound is not disturbed. */
  readonly label?: string;
  readonly options: ReadonlyMap<string, OptionValue>;
  readonly set: ReadonlyMap<string, Setting>;
  /** Every outlet gives what arrives at the first inlet for cables, or failing that at the first inlet. */
  readonly bypass?: boolean;
  /** Every outlet gives 0. */
  readonly mute?: boolean;
  readonly at?: Point;
}

export interface Port {
  readonly node: string;
  readonly port: string;
}

export interface Cable {
  readonly from: Port;
  readonly to: Port;
}

/** Nodes and cables: the top level of a patch, or a subpatch. */
export interface Graph {
  readonly name?: string;
  readonly description?: string;
  /** For the palette and the help, when the graph is used as a node. */
  readonly formula?: string;
  readonly family?: Family;
  readonly example?: string;
  readonly nodes: ReadonlyMap<string, PatchNode>;
  readonly cables: readonly Cable[];
}

/** A control on the front of the instrument. Its targets are knobs or options of top-level nodes, as `node.name`. */
export type PanelControl = { readonly label?: string } & (
  | { readonly kind: 'knob'; readonly target: string; readonly min?: number; readonly max?: number }
  /** A choice option's choices, or a knob's two ends. */
  | { readonly kind: 'switch'; readonly target: string }
  | { readonly kind: 'xy'; readonly x: string; readonly y: string }
  /** The F1/F2 plane, for a node with the inlets `f1`, `f2` and `free`. */
  | { readonly kind: 'vowels'; readonly node: string }
  /** The text of a `lyrics` node. */
  | { readonly kind: 'lyrics'; readonly node: string }
);

/** Values of knobs and choice options, by `node.name`. */
export type Preset = ReadonlyMap<string, number | string>;

/** Times are in seconds. Velocity runs from 0 to 1, as does the mod wheel, which moves as the note starts. */
export type DemoNote = readonly [start: number, note: number, duration: number, velocity?: number, wheel?: number];

export interface Patch extends Graph {
  readonly voices: number;
  readonly mode: VoiceMode;
  /** The transport's, in beats a minute. */
  readonly tempo?: number;
  readonly tuning?: Tuning;
  /** By the type that nodes use them under. These come before built-in types, which later releases may add to. */
  readonly subpatches: ReadonlyMap<string, Graph>;
  readonly panel: readonly PanelControl[];
  readonly presets: ReadonlyMap<string, Preset>;
  /** The MIDI controller that turns each knob, by the knob's name. */
  readonly controllers: ReadonlyMap<string, number>;
  /** A phrase to play until the user plays. */
  readonly demo: readonly DemoNote[];
}

export function emptyPatch(): Patch {
  return {
    voices: DEFAULT_VOICES,
    mode: 'poly',
    nodes: new Map(),
    cables: [],
    subpatches: new Map(),
    panel: [],
    presets: new Map(),
    controllers: new Map(),
    demo: [],
  };
}

/** For whatever shows one value of an inlet: the number that it is set to, or the first of its list. */
export function numberSet(node: Pick<PatchNode, 'set'> | undefined, inlet: string): number | undefined {
  const value = node?.set.get(inlet);
  return typeof value === 'object' ? value[0] : value;
}

export const formatPort = ({ node, port }: Port): string => `${node}.${port}`;
export const formatCable = ({ from, to }: Cable): string => `${formatPort(from)} → ${formatPort(to)}`;

export function parsePort(text: string): Port | undefined {
  const [node, port, ...more] = text.split('.');
  return node && port && more.length === 0 ? { node, port } : undefined;
}

/** Every graph in the file, with its name among the subpatches, or none for the top level. */
export function graphsOf(patch: Patch): [subpatch: string | undefined, graph: Graph][] {
  return [[undefined, patch], ...patch.subpatches];
}
