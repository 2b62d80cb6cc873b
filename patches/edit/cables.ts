import { type Scope } from '../catalog/catalog.ts';
import { mainInlet, portsOf } from '../catalog/ports.ts';
import { type Cable, type Graph, type Port } from '../format/patch.ts';
import { type GraphDraft, plain } from './drafts.ts';

export const samePort = (a: Port, b: Port): boolean => a.node === b.node && a.port === b.port;
export const sameCable = (a: Cable, b: Cable): boolean => samePort(a.from, b.from) && samePort(a.to, b.to);

export function connect(graph: GraphDraft, { from, to }: Cable): void {
  const cables = plain(graph.cables);
  if (!cables.some((each) => sameCable(each, { from, to }))) graph.cables = [...cables, { from, to }];
}

export function removeCables(graph: GraphDraft, isRemoved: (cable: Cable) => boolean): void {
  const cables = plain(graph.cables);
  if (cables.some(isRemoved)) graph.cables = cables.filter((cable) => !isRemoved(cable));
}

export function disconnect(graph: GraphDraft, cable: Cable): void {
  removeCables(graph, (each) => sameCable(each, cable));
}

/** Moves cable ends: `move` gives an end's new place, or nothing to leave it. */
export function moveEnds(graph: GraphDraft, move: (end: Port, side: keyof Cable) => Port | undefined): void {
  const cables = plain(graph.cables);
  const moved = cables.map(({ from, to }) => ({ from: move(from, 'from') ?? from, to: move(to, 'to') ?? to }));
  if (moved.some((cable, index) => !sameCable(cable, cables[index]))) graph.cables = moved;
}

/** The way through a node, if it has one: its main inlet and its first outlet. */
export function wayThrough(graph: Graph, scope: Scope, id: string): { inlet: Port; outlet: Port } | undefined {
  const node = graph.nodes.get(id);
  const ports = node && portsOf(scope, plain(node));
  const inlet = ports && mainInlet(ports);
  if (!ports || inlet === undefined || ports.outlets.length === 0) return undefined;
  return { inlet: { node: id, port: inlet }, outlet: { node: id, port: ports.outlets[0] } };
}

export function insertOnCable(graph: GraphDraft, scope: Scope, id: string, cable: Cable): void {
  const way = wayThrough(graph, scope, id);
  if (!way) return;
  disconnect(graph, cable);
  connect(graph, { from: cable.from, to: way.inlet });
  connect(graph, { from: way.outlet, to: cable.to });
}

/** Joins what feeds a node to what the node feeds. The feed is its main inlet, or else its first wired one. */
export function bridge(graph: GraphDraft, scope: Scope, id: string): void {
  const cables = plain(graph.cables);
  const arriving = cables.filter(({ from, to }) => to.node === id && from.node !== id);
  const leaving = cables.filter(({ from, to }) => from.node === id && to.node !== id);
  const main = wayThrough(graph, scope, id)?.inlet.port;
  const feed = arriving.some(({ to }) => to.port === main) ? main : arriving[0]?.to.port;
  for (const { from } of arriving.filter(({ to }) => to.port === feed)) {
    for (const { to } of leaving) connect(graph, { from, to });
  }
}
