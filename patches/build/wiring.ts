import { type OptionValues } from '../../nodes/definition/define.ts';
import { type Inlet } from '../../nodes/definition/inlets.ts';
import { findType, type NodeType, type Scope } from '../catalog/catalog.ts';
import { optionValues, type Ports, portsOf } from '../catalog/ports.ts';
import { type Cable, type Graph, type PatchNode } from '../format/patch.ts';
import { PatchError } from '../format/problem.ts';
import { cableNameEnd } from './names.ts';

export interface WiredInlet {
  readonly name: string;
  readonly inlet: Inlet;
  /** The numbers of the cables that arrive. */
  readonly cables: number[];
}

export interface WiredNode {
  readonly id: string;
  readonly node: PatchNode;
  readonly type: NodeType;
  readonly ports: Ports;
  readonly options: OptionValues;
  readonly inlets: readonly WiredInlet[];
  /** The numbers of the cables that leave. */
  readonly leaving: number[];
}

/** What every use of a graph has in common: its nodes with their types looked up, and its cables numbered. */
export interface Wiring {
  readonly nodes: readonly WiredNode[];
  readonly cables: readonly { readonly cable: Cable; readonly ends: string }[];
}

function wireNode(scope: Scope, id: string, node: PatchNode): WiredNode {
  const type = findType(scope, node.type);
  const ports = portsOf(scope, node);
  if (!type || !ports) throw new PatchError(`There is no node type "${node.type}".`);
  const inlets: WiredInlet[] = [];
  ports.inlets.forEach((inlet, name) => inlets.push({ name, inlet, cables: [] }));
  return { id, node, type, ports, options: optionValues(type, node), inlets, leaving: [] };
}

function wireGraph(scope: Scope, graph: Graph): Wiring {
  const nodes = new Map<string, WiredNode>();
  graph.nodes.forEach((node, id) => nodes.set(id, wireNode(scope, id, node)));
  const cables = graph.cables.map((cable) => ({ cable, ends: cableNameEnd(cable) }));
  graph.cables.forEach(({ from, to }, number) => {
    nodes.get(from.node)?.leaving.push(number);
    const inlet = nodes.get(to.node)?.inlets.find(({ name }) => name === to.port);
    inlet?.cables.push(number);
  });
  // Sorted, so that the order of cables in a file cannot change the rounding of their sum.
  const byEnds = (a: number, b: number): number => (cables[a].ends < cables[b].ends ? -1 : 1);
  nodes.forEach(({ inlets }) => inlets.forEach(({ cables }) => cables.length > 1 && cables.sort(byEnds)));
  return { nodes: [...nodes.values()], cables };
}

/** Patches are immutable, so identity is enough. A technique is wired once, however often it is compiled. */
const cache = new WeakMap<Scope['subpatches'], WeakMap<Graph, Wiring>>();

export function wiringOf(scope: Scope, graph: Graph): Wiring {
  const known = cache.get(scope.subpatches) ?? new WeakMap<Graph, Wiring>();
  const wiring = known.get(graph) ?? wireGraph(scope, graph);
  cache.set(scope.subpatches, known.set(graph, wiring));
  return wiring;
}
