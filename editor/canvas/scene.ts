// The level as geometry: what is drawn, and what pointers are tested against.
import { computed } from 'vue';
import { cableName } from '../../patches/build/names.ts';
import { findType, type NodeType } from '../../patches/catalog/catalog.ts';
import { type Rectangle } from '../../patches/edit/room.ts';
import { portHeight, type Shape, shapeOf, wiredPorts } from '../../patches/edit/shape.ts';
import { type Cable, formatPort, type PatchNode, type Point } from '../../patches/format/patch.ts';
import { automaticPlaces } from '../store/places.ts';
import { level, levelPath } from '../store/view.ts';
import { draggedNodes, type Socket } from './interaction.ts';
import { curve, freeLane, type Route, runBack, runsBack } from './routes.ts';

/** Looking for a free lane means looking at every node. */
const MOST_NODES_TO_AVOID = 150;

/** A node as it is drawn. It is the same object for as long as it looks the same, so that Vue can skip it. */
export interface SceneNode {
  readonly id: string;
  readonly node: PatchNode;
  /** Absent for a placeholder. */
  readonly type?: NodeType;
  readonly shape: Shape;
  readonly wiring: string;
}

export interface SceneCable {
  /** Its `cableName`. */
  readonly name: string;
  readonly cable: Cable;
  readonly route: Route;
}

export const sceneNodes = computed<ReadonlyMap<string, SceneNode>>((before) => {
  const { graph, scope } = level.value;
  const wired = wiredPorts(graph);
  const nodes = new Map<string, SceneNode>();
  for (const [id, node] of graph.nodes) {
    const [type, wiring, old] = [findType(scope, node.type), JSON.stringify(wired.get(id)), before?.get(id)];
    const isUnchanged = old?.node === node && old.type === type && old.wiring === wiring;
    nodes.set(id, isUnchanged ? old : { id, node, type, wiring, shape: shapeOf(scope, id, node, wired.get(id)) });
  }
  return nodes;
});

/** Where each node is, a drag included. A node that still awaits its place is absent. */
export const rectangles = computed<ReadonlyMap<string, Rectangle>>((before) => {
  const [dragged, automatic] = [draggedNodes.value, automaticPlaces.value];
  const placed = new Map<string, Rectangle>();
  for (const { id, node, shape } of sceneNodes.value.values()) {
    const at = node.at ?? automatic?.get(id);
    if (!at) continue;
    const [x, y] = dragged?.ids.has(id) ? [at[0] + dragged.by[0], at[1] + dragged.by[1]] : at;
    const [{ width, height }, old] = [shape, before?.get(id)];
    const isUnchanged = old?.x === x && old.y === y && old.width === width && old.height === height;
    placed.set(id, isUnchanged ? old : { x, y, width, height });
  }
  return placed;
});

export function socketPoint({ node, port, side }: Socket): Point | undefined {
  const [box, shape] = [rectangles.value.get(node), sceneNodes.value.get(node)?.shape];
  if (!box || !shape) return undefined;
  if (side === 'inlet') return [box.x, box.y + portHeight(shape.inlets, port)];
  return [box.x + box.width, box.y + portHeight(shape.outlets, port)];
}

/** A cable that is there twice is drawn once. */
const namedCables = computed(
  () => new Map(level.value.graph.cables.map((cable) => [cableName(levelPath.value, cable), cable])),
);

export const sceneCables = computed<ReadonlyMap<string, SceneCable>>((before) => {
  const obstacles = rectangles.value.size <= MOST_NODES_TO_AVOID ? [...rectangles.value.values()] : [];
  const strands = new Map<string, number>();
  const routeBack = (cable: Cable, from: Point, to: Point): Route => {
    const signal = formatPort(cable.from);
    if (!strands.has(signal)) strands.set(signal, strands.size);
    return runBack(from, to, freeLane(from, to, obstacles), strands.get(signal) ?? 0);
  };

  const cables = new Map<string, SceneCable>();
  for (const [name, cable] of namedCables.value) {
    const from = socketPoint({ node: cable.from.node, port: cable.from.port, side: 'outlet' });
    const to = socketPoint({ node: cable.to.node, port: cable.to.port, side: 'inlet' });
    if (!from || !to) continue;
    const old = before?.get(name);
    const [start, , , end, more] = old?.route.points ?? [];
    if (old && !more && start[0] === from[0] && start[1] === from[1] && end[0] === to[0] && end[1] === to[1]) {
      cables.set(name, old);
    } else cables.set(name, { name, cable, route: runsBack(from, to) ? routeBack(cable, from, to) : curve(from, to) });
  }
  return cables;
});

export const colourOf = (type: NodeType | undefined): string =>
  type ? `var(--family-${type.family})` : 'var(--danger)';
