// How things in a patch are named in its compiled program. Ids have no dots, so dots can join them.
import { type Cable, formatPort } from '../format/patch.ts';

/** A node's ids from the top of the patch down, joined by dots. The top level itself is the empty path. */
export const joinPath = (path: string, id: string): string => (path === '' ? id : `${path}.${id}`);

// A cable's name is a JSON list of its graph's path and its two ends. Each half serves many names.
export const cableNameStart = (path: string): string => `[${JSON.stringify(path)},`;
export const cableNameEnd = ({ from, to }: Cable): string =>
  `${JSON.stringify(formatPort(from))},${JSON.stringify(formatPort(to))}]`;

/** A cable in the graph at `path`. */
export const cableName = (path: string, cable: Cable): string => cableNameStart(path) + cableNameEnd(cable);

/** A wire is named as its cable, followed by a mark for the member of a bundle that it carries. */
export const cableOfWire = (name: string): string => name.slice(0, name.lastIndexOf(']') + 1);

/** A knob belongs to a graph, not to a use of it: turning one inside a subpatch turns it for every use. */
export interface KnobAddress {
  readonly subpatch?: string;
  readonly node: string;
  readonly inlet: string;
}

export const knobName = ({ subpatch = '', node, inlet }: KnobAddress): string => `${joinPath(subpatch, node)}.${inlet}`;

/** A member of a list that a knob is set to. In the name, members count from 1. */
export const memberName = (knob: string, member: number): string => `${knob}[${member + 1}]`;

export function parseMemberName(name: string): [knob: string, member: number] | undefined {
  const [, knob, number] = /^(.*)\[(\d+)\]$/s.exec(name) ?? [];
  return knob === undefined ? undefined : [knob, Number(number) - 1];
}

export function parseKnobName(name: string): KnobAddress | undefined {
  const [inlet, node, subpatch, ...more] = name.split('.').reverse();
  return inlet && node && more.length === 0 ? { subpatch, node, inlet } : undefined;
}

/** A signal to watch: a port of the node at `path`. */
export interface Probe {
  readonly path: string;
  readonly side: 'inlet' | 'outlet';
  readonly port: string;
  /** Of a bundle, from 0. Without it, the members are added up. */
  readonly member?: number;
}

export const portName = ({ path, side, port }: Probe): string => `${side} ${path}.${port}`;
export const probeName = (probe: Probe): string => `${probe.member ?? ''}${portName(probe)}`;
