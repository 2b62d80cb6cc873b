import { type Option, type OptionValue } from '../../nodes/definition/options.ts';
import { findType, typeNames } from '../catalog/catalog.ts';
import { portsOf } from '../catalog/ports.ts';
import {
  type Cable,
  formatPort,
  type Graph,
  type PanelControl,
  parsePort,
  type Patch,
  type PatchNode,
  type Preset,
} from '../format/patch.ts';
import { unquoteNumber } from '../format/schema.ts';

const loosely = (name: string): string => name.trim().toLowerCase().normalize();

type Name = string | number;
type Names = readonly Name[] | ReadonlyMap<string, unknown>;

/** Each list of names is indexed once, since a large file may ask about it thousands of times. */
const indexes = new WeakMap<Names, Map<string, Name[]>>();

function indexOf(known: Names): Map<string, Name[]> {
  let index = indexes.get(known);
  if (index) return index;
  indexes.set(known, (index = new Map()));
  for (const name of 'length' in known ? known : known.keys()) {
    const key = loosely(String(name));
    if (!index.get(key)?.push(name)) index.set(key, [name]);
  }
  return index;
}

/** The one known name that this differs from only by letter case or stray spaces, or else the name itself. */
function matchChoice(name: string, known: Names): Name {
  const alike = indexOf(known).get(loosely(name)) ?? [];
  return alike.length === 1 ? alike[0] : alike.includes(name.trim()) ? name.trim() : name;
}

const match = (name: string, known: Names): string => String(matchChoice(name, known));

/** A key keeps its spelling if the right one is taken, so that neither value is lost. */
function respellKeys<Value>(map: ReadonlyMap<string, Value>, respellKey: (key: string) => string): Map<string, Value> {
  const result = new Map<string, Value>();
  for (const [key, value] of map) {
    const spelt = respellKey(key);
    result.set(map.has(spelt) || result.has(spelt) ? key : spelt, value);
  }
  return result;
}

function respellValue(value: OptionValue, option: Option | undefined): OptionValue {
  if (typeof value === 'object') return value;
  if (option?.kind === 'choice')
    return option.choices.includes(value) ? value : matchChoice(String(value), option.choices);
  if (option?.kind === 'number') return unquoteNumber(value);
  return option?.kind === 'text' ? String(value) : value;
}

function mapNodes(patch: Patch, change: (node: PatchNode) => PatchNode): Patch {
  return mapGraphs(patch, (graph) => ({ nodes: new Map([...graph.nodes].map(([id, node]) => [id, change(node)])) }));
}

function mapGraphs(patch: Patch, change: (graph: Graph) => Partial<Graph>): Patch {
  const subpatches = new Map([...patch.subpatches].map(([name, graph]) => [name, { ...graph, ...change(graph) }]));
  return { ...patch, ...change(patch), subpatches };
}

function respellTypes(patch: Patch): Patch {
  const known = typeNames(patch);
  return mapNodes(patch, (node) => (findType(patch, node.type) ? node : { ...node, type: match(node.type, known) }));
}

function respellOptions(patch: Patch): Patch {
  return mapNodes(patch, (node) => {
    const known = findType(patch, node.type)?.options;
    if (!known || node.options.size === 0) return node;
    const named = [...respellKeys(node.options, (key) => match(key, known))];
    return { ...node, options: new Map(named.map(([name, value]) => [name, respellValue(value, known.get(name))])) };
  });
}

function respellKnobs(patch: Patch): Patch {
  return mapNodes(patch, (node) => {
    const inlets = portsOf(patch, node)?.inlets;
    return inlets && node.set.size > 0 ? { ...node, set: respellKeys(node.set, (key) => match(key, inlets)) } : node;
  });
}

/** Ids keep their letter case, since users choose them. */
function matchId(typed: string, nodes: Graph['nodes']): string {
  return [typed, typed.trim(), typed.normalize('NFC'), typed.normalize('NFD')].find((each) => nodes.has(each)) ?? typed;
}

function respellCables(patch: Patch): Patch {
  return mapGraphs(patch, ({ nodes, cables }) => {
    const end = (cable: Cable, side: keyof Cable): Cable['from'] => {
      const { node: typed, port } = cable[side];
      const id = matchId(typed, nodes);
      const node = nodes.get(id);
      const ports = node && portsOf(patch, node);
      return { node: id, port: ports ? match(port, side === 'from' ? ports.outlets : ports.inlets) : port };
    };
    return { cables: cables.map((cable) => ({ from: end(cable, 'from'), to: end(cable, 'to') })) };
  });
}

function respellTarget(patch: Patch, target: string): string {
  const typed = parsePort(target);
  const id = typed && matchId(typed.node, patch.nodes);
  const node = id && patch.nodes.get(id);
  if (!node) return target;
  const lists = [portsOf(patch, node)?.inlets, findType(patch, node.type)?.options];
  const known = lists.find((names) => names?.has(match(typed.port, names)));
  return known ? formatPort({ node: id, port: match(typed.port, known) }) : target;
}

function respellFront(patch: Patch): Patch {
  const target = (name: string): string => respellTarget(patch, name);
  const respellControl = (control: PanelControl): PanelControl => {
    if ('node' in control) return { ...control, node: matchId(control.node, patch.nodes) };
    if (control.kind === 'xy') return { ...control, x: target(control.x), y: target(control.y) };
    return { ...control, target: target(control.target) };
  };
  const respellPreset = (preset: Preset): Preset => {
    const entries = [...respellKeys(preset, target)].map(([name, value]) => {
      const { node = '', port = '' } = parsePort(name) ?? {};
      const option = findType(patch, patch.nodes.get(node)?.type ?? '')?.options.get(port);
      return [name, option?.kind === 'choice' ? matchChoice(String(value), option.choices) : value] as const;
    });
    return new Map(entries);
  };
  return {
    ...patch,
    panel: patch.panel.map(respellControl),
    presets: new Map([...patch.presets].map(([name, preset]) => [name, respellPreset(preset)])),
    controllers: respellKeys(patch.controllers, target),
  };
}

/** Gives types, options and ports their proper spelling. Each step needs the names that the one before has settled. */
export function respell(patch: Patch): Patch {
  const steps = [respellTypes, respellOptions, respellKnobs, respellCables, respellFront];
  return steps.reduce((current, step) => step(current), patch);
}
