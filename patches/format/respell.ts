import { type Option, type OptionValue } from '../../nodes/options.ts';
import { findType, typeNames } from '../catalog/catalog.ts';
import { portsOf } from '../catalog/ports.ts';
import { type Cable, type Graph, type Patch, type PatchNode } from './patch.ts';
import { unquoteNumber } from './schema.ts';

const loosely = (name: string): string => name.trim().toLowerCase().normalize();

/** The one known name that this differs from only by letter case or stray spaces, or else the name itself. */
function match<Known extends string | number>(name: string, known: Iterable<Known>): Known | string {
  const names = [...known];
  const alike = names.filter((each) => loosely(String(each)) === loosely(name));
  return alike.length === 1 ? alike[0] : (alike.find((each) => each === name.trim()) ?? name);
}

/** A key keeps its spelling if the right one is taken, so that neither value is lost. */
function respellKeys<Value>(map: ReadonlyMap<string, Value>, known: readonly string[]): Map<string, Value> {
  const result = new Map<string, Value>();
  for (const [key, value] of map) {
    const spelt = match(key, known);
    result.set(map.has(spelt) || result.has(spelt) ? key : spelt, value);
  }
  return result;
}

function respellValue(value: OptionValue, option: Option | undefined): OptionValue {
  if (typeof value === 'object') return value;
  if (option?.kind === 'choice') return option.choices.includes(value) ? value : match(String(value), option.choices);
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
  const known = new Set(typeNames(patch));
  const spellings = new Map<string, string>();
  return mapNodes(patch, (node) => {
    if (known.has(node.type)) return node;
    const type = spellings.get(node.type) ?? match(node.type, known);
    spellings.set(node.type, type);
    return { ...node, type };
  });
}

function respellOptions(patch: Patch): Patch {
  return mapNodes(patch, (node) => {
    const known = findType(patch, node.type)?.options;
    if (!known || node.options.size === 0) return node;
    const named = [...respellKeys(node.options, [...known.keys()])];
    return { ...node, options: new Map(named.map(([name, value]) => [name, respellValue(value, known.get(name))])) };
  });
}

function respellKnobs(patch: Patch): Patch {
  return mapNodes(patch, (node) => {
    const inlets = portsOf(patch, node)?.inlets;
    return inlets && node.set.size > 0 ? { ...node, set: respellKeys(node.set, [...inlets.keys()]) } : node;
  });
}

function respellCables(patch: Patch): Patch {
  return mapGraphs(patch, ({ nodes, cables }) => {
    const end = (cable: Cable, side: keyof Cable): Cable['from'] => {
      const { node: typed, port } = cable[side];
      const id =
        [typed, typed.trim(), typed.normalize('NFC'), typed.normalize('NFD')].find((each) => nodes.has(each)) ?? typed;
      const node = nodes.get(id);
      const ports = node && portsOf(patch, node);
      return { node: id, port: ports ? match(port, side === 'from' ? ports.outlets : ports.inlets.keys()) : port };
    };
    return { cables: cables.map((cable) => ({ from: end(cable, 'from'), to: end(cable, 'to') })) };
  });
}

/** Gives types, options and ports their proper spelling. Each step needs the names that the one before has settled. */
export function respell(patch: Patch): Patch {
  return [respellTypes, respellOptions, respellKnobs, respellCables].reduce((current, step) => step(current), patch);
}
