// How large a node is and where its ports are. The canvas draws to these measures, and the layout plans with them.
import { type Inlet } from '../../nodes/definition/inlets.ts';
import { type Option, type OptionValue } from '../../nodes/definition/options.ts';
import { findType, type NodeType, OVERSAMPLE, type Scope } from '../catalog/catalog.ts';
import { optionValues, portsOf } from '../catalog/ports.ts';
import { numberSet, type Graph, type PatchNode } from '../format/patch.ts';
import { isPortNode } from './naming.ts';
import { textWidth, wrapCode, wrappedLineCount } from './text-size.ts';

export const HEADER_HEIGHT = 22;
export const ROW_HEIGHT = 20;
const CODE = { lineHeight: 14, letterWidth: 6.65, columns: 21, mostLines: 8 };
const COMMENT = { lineHeight: 18, padding: 8, fontSize: 13 };
const PICTURES = {
  transfer: { width: 88, height: 40 },
  scope: { width: 168, height: 84 },
  envelope: { width: 136, height: 48 },
  steps: { width: 136, height: 56 },
  sound: { width: 152, height: 48 },
};
const SIDES = 20;
const KNOB_VALUE_WIDTH = 44;
const LIST_WIDTH = 84;
const BADGE_WIDTH = 16;
const [NARROWEST, WIDEST] = [56, 200];

export interface PortShape {
  readonly name: string;
  /** From the top of the node to the middle of the socket. */
  readonly y: number;
  readonly wired: boolean;
  /** A cable names it, but the node has no such port. */
  readonly missing: boolean;
  /** A port in the header shows no name. */
  readonly shows: 'nothing' | 'name' | 'knob';
  readonly inlet?: Inlet;
}

interface Band {
  readonly top: number;
  readonly height: number;
}

export interface Shape {
  readonly title: string;
  readonly width: number;
  readonly height: number;
  readonly inlets: readonly PortShape[];
  readonly outlets: readonly PortShape[];
  /** The one option that says most about the node. */
  readonly option?: Band & { name: string; option: Option; value: OptionValue; lines: readonly string[] };
  readonly picture?: Band & { kind: keyof typeof PICTURES };
  readonly readout?: Band & { text: string };
}

/** The names of a node's ports that have cables. */
export interface Wired {
  readonly inlets: readonly string[];
  readonly outlets: readonly string[];
}

export const UNWIRED: Wired = { inlets: [], outlets: [] };

export function wiredPorts({ cables }: Graph): Map<string, Wired> {
  const wired = new Map<string, { inlets: string[]; outlets: string[] }>();
  const note = (id: string, side: keyof Wired, port: string): void => {
    const ports = wired.get(id) ?? { inlets: [], outlets: [] };
    if (!ports[side].includes(port)) ports[side].push(port);
    wired.set(id, ports);
  };
  for (const { from, to } of cables) {
    note(from.node, 'outlets', from.port);
    note(to.node, 'inlets', to.port);
  }
  return wired;
}

function commentShape(type: NodeType, node: PatchNode): Shape {
  const options = optionValues(type, node);
  const [title, width] = [String(options.text), Number(options.width)];
  const lines = wrappedLineCount(title, width - 2 * COMMENT.padding, COMMENT.fontSize);
  return { title, width, height: lines * COMMENT.lineHeight + COMMENT.padding, inlets: [], outlets: [] };
}

/** A node's first option, unless it is a detail: a number, a list, or a choice that may be blank. */
function leadingOption(type: NodeType, node: PatchNode): Omit<NonNullable<Shape['option']>, 'top'> | undefined {
  const [name, option] = [...type.options][0] ?? [];
  if (!name || !option || name === OVERSAMPLE || node.type === 'inlet') return undefined;
  const value = optionValues(type, node)[name];
  if (option.kind === 'text' && !option.opaque) {
    const lines = wrapCode(String(value), CODE.columns, CODE.mostLines);
    return { name, option, value, lines, height: lines.length * CODE.lineHeight + 6 };
  }
  const isShown = option.kind === 'choice' && !option.choices.includes('');
  return isShown ? { name, option, value, lines: [String(value)], height: ROW_HEIGHT } : undefined;
}

function readoutOf(type: NodeType, node: PatchNode, inlets: ReadonlyMap<string, Inlet>): string | undefined {
  if (type.kind !== 'primitive' || !type.definition.readout) return undefined;
  const knobs = [...inlets].map(([name, { initial }]) => [name, numberSet(node, name) ?? initial]);
  return type.definition.readout(Object.fromEntries(knobs), optionValues(type, node));
}

/** Wiring an inlet hides its knob, which can narrow a node but never moves a port up or down. */
export function shapeOf(scope: Scope, id: string, node: PatchNode, wired: Wired = UNWIRED): Shape {
  const type = findType(scope, node.type);
  if (type && node.type === 'comment') return commentShape(type, node);
  const ports = portsOf(scope, node);
  const known = ports?.inlets ?? new Map<string, Inlet>();
  const inletNames = [...new Set([...known.keys(), ...wired.inlets])];
  const outletNames = [...new Set([...(ports?.outlets ?? []), ...wired.outlets])];
  const title = node.label ?? (isPortNode(node) ? id : (type?.title ?? node.type));
  const hasBadge = type?.kind !== 'primitive' || isPortNode(node);
  const widths = [NARROWEST, textWidth(title, 12.5) + SIDES - 4 + (hasBadge ? BADGE_WIDTH : 0)];

  let bottom = HEADER_HEIGHT;
  const band = (height: number): Band => ({ top: (bottom += height) - height, height });
  const nextRow = (): number => band(ROW_HEIGHT).top + ROW_HEIGHT / 2;

  const leading = type && leadingOption(type, node);
  const option = leading && { ...leading, ...band(leading.height) };
  for (const line of option?.lines ?? []) {
    widths.push(option?.option.kind === 'text' ? line.length * CODE.letterWidth + 14 : textWidth(line) + SIDES + 14);
  }

  const kind = type?.kind === 'primitive' ? type.definition.picture : undefined;
  const picture = kind && { kind, ...band(PICTURES[kind].height) };
  if (kind) widths.push(PICTURES[kind].width);

  const inlets = inletNames.map((name): PortShape => {
    const inlet = known.get(name);
    const port = { name, inlet, wired: wired.inlets.includes(name), missing: !inlet };
    const isSet = node.set.has(name);
    if (inlet && !inlet.knob && !isSet && inletNames.length === 1) {
      return { ...port, y: HEADER_HEIGHT / 2, shows: 'nothing' };
    }
    const hasKnob = inlet && !port.wired && (isSet || (inlet.knob && !inlet.follows));
    const valueWidth = typeof node.set.get(name) === 'object' ? LIST_WIDTH : KNOB_VALUE_WIDTH;
    widths.push(textWidth(name) + SIDES + (hasKnob ? valueWidth + textWidth(inlet.unit) : 0));
    return { ...port, y: nextRow(), shows: hasKnob ? 'knob' : 'name' };
  });

  const shareable = inlets.filter(({ shows, inlet }) => shows === 'name' && !inlet?.knob);
  const outlets = outletNames.map((name): PortShape => {
    const port = { name, wired: wired.outlets.includes(name), missing: !ports?.outlets.includes(name) };
    if (outletNames.length === 1 && !port.missing) return { ...port, y: HEADER_HEIGHT / 2, shows: 'nothing' };
    const beside = shareable.shift();
    widths.push(textWidth(name) + SIDES + (beside ? textWidth(beside.name) + 10 : 0));
    return { ...port, y: beside?.y ?? nextRow(), shows: 'name' };
  });

  const text = type && !ports?.error ? readoutOf(type, node, known) : undefined;
  const readout = text === undefined ? undefined : { text, ...band(ROW_HEIGHT - 4) };
  if (text) widths.push(textWidth(text, 10) + SIDES);

  const width = Math.min(WIDEST, Math.ceil(Math.max(...widths) / 4) * 4);
  return { title, width, height: bottom + (bottom > HEADER_HEIGHT ? 3 : 0), inlets, outlets, option, picture, readout };
}

export function shapesOf(graph: Graph, scope: Scope): Map<string, Shape> {
  const wired = wiredPorts(graph);
  return new Map([...graph.nodes].map(([id, node]) => [id, shapeOf(scope, id, node, wired.get(id))]));
}

export const portHeight = (ports: readonly PortShape[], name: string): number =>
  ports.find((port) => port.name === name)?.y ?? HEADER_HEIGHT / 2;
