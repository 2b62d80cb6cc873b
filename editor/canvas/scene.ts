// The level as geometry: what is drawn, and what pointers are tested against.
import { computed } from 'vue';
import { cableName } from '../../patches/build/names.ts';
import { findType, type NodeType } from '../../patches/catalog/catalog.ts';
import { type Rectangle } from '../../patches/edit/free-space.ts';
import { portHeight, type Shape, shapeOf, wiredPorts } from '../../patches/edit/node-geometry.ts';
import { type Cable, formatPort, type PatchNode, type Point, type Port } from '../../patches/format/patch.ts';
import { automaticPositions } from '../state/auto-layout.ts';
import { level, levelPath } from '../state/selection.ts';
import { curve, freeLane, type Route, runBack, runsBack } from './cable-routes.ts';
import { nodeHiding, wayRound } from './detours.ts';
import { draggedNodes, type Side, type Socket } from './interaction.ts';

/** Looking for a free way means looking at every node. */
export const MOST_NODES_TO_AVOID = 150;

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
  readonly from: Point;
  readonly to: Point;
  readonly route: Route;
}

interface Plug {
  readonly cable: Cable;
  readonly fromY: number;
  readonly toY: number;
}

type Entries<Entry> = ReadonlyMap<string, Entry>;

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

/** The earlier map if it has the same entries. Then an edit that moves nothing, like a knob's, routes no cable again. */
function unlessSame<Entry>(now: Entries<Entry>, before: Entries<Entry> | undefined): Entries<Entry> {
  if (before?.size !== now.size) return now;
  for (const [key, entry] of now) if (before.get(key) !== entry) return now;
  return before;
}

/** Where each node is, a drag included. A node that still awaits its place is absent. */
export const rectangles = computed<ReadonlyMap<string, Rectangle>>((before) => {
  const [dragged, automatic] = [draggedNodes.value, automaticPositions.value];
  const placed = new Map<string, Rectangle>();
  for (const { id, node, shape } of sceneNodes.value.values()) {
    const at = node.at ?? automatic?.get(id);
    if (!at) continue;
    const [x, y] = dragged?.ids.has(id) ? [at[0] + dragged.by[0], at[1] + dragged.by[1]] : at;
    const [{ width, height }, old] = [shape, before?.get(id)];
    const isUnchanged = old?.x === x && old.y === y && old.width === width && old.height === height;
    placed.set(id, isUnchanged ? old : { x, y, width, height });
  }
  return unlessSame(placed, before);
});

const pointOn = (box: Rectangle, side: Side, y: number): Point => [
  side === 'inlet' ? box.x : box.x + box.width,
  box.y + y,
];

function socketHeight({ node, port }: Port, side: Side): number {
  const shape = sceneNodes.value.get(node)?.shape;
  return portHeight((side === 'inlet' ? shape?.inlets : shape?.outlets) ?? [], port);
}

export function socketPoint(socket: Socket): Point | undefined {
  const box = rectangles.value.get(socket.node);
  return box && pointOn(box, socket.side, socketHeight(socket, socket.side));
}

/** What a drag does not change about each cable, by name. So a cable that is there twice is drawn once. */
const plugs = computed<Entries<Plug>>((before) => {
  const found = new Map<string, Plug>();
  for (const cable of level.value.graph.cables) {
    const name = cableName(levelPath.value, cable);
    const [fromY, toY, old] = [socketHeight(cable.from, 'outlet'), socketHeight(cable.to, 'inlet'), before?.get(name)];
    found.set(name, old?.cable === cable && old.fromY === fromY && old.toY === toY ? old : { cable, fromY, toY });
  }
  return unlessSame(found, before);
});

const samePoint = (a: Point, b: Point): boolean => a[0] === b[0] && a[1] === b[1];

export const sceneCables = computed<ReadonlyMap<string, SceneCable>>((before) => {
  const boxes = rectangles.value;
  // A cable must not flee from a node that is being dropped on it.
  const stands = (id: string): boolean => !draggedNodes.value?.ids.has(id);
  const isRouted = boxes.size <= MOST_NODES_TO_AVOID;
  const obstacles = isRouted ? [...boxes].filter(([id]) => stands(id)).map(([, box]) => box) : [];
  const strands = new Map<string, number>();
  const routeOf = (cable: Cable, from: Point, to: Point): Route => {
    if (!isRouted && !runsBack(from, to)) return curve(from, to);
    const signal = formatPort(cable.from);
    if (!strands.has(signal)) strands.set(signal, strands.size);
    const strand = strands.get(signal) ?? 0;
    if (!runsBack(from, to)) return wayRound(from, to, obstacles, strand);
    const run = runBack(from, to, freeLane(from, to, obstacles), strand);
    return { ...run, isHidden: nodeHiding(run, obstacles) !== undefined };
  };

  const cables = new Map<string, SceneCable>();
  plugs.value.forEach(({ cable, fromY, toY }, name) => {
    const source = boxes.get(cable.from.node);
    const target = boxes.get(cable.to.node);
    if (!source || !target) return;
    const from = pointOn(source, 'outlet', fromY);
    const to = pointOn(target, 'inlet', toY);
    const old = before?.get(name);
    const hasStayed = old && samePoint(old.from, from) && samePoint(old.to, to);
    // A way round nodes can change though its ends stay.
    const route = hasStayed && !isRouted ? old.route : routeOf(cable, from, to);
    const isSame = hasStayed && route.path === old.route.path && route.isHidden === old.route.isHidden;
    cables.set(name, isSame ? old : { name, cable, from, to, route });
  });
  return cables;
});

export const colourOf = (type: NodeType | undefined): string =>
  type ? `var(--family-${type.family})` : 'var(--danger)';
