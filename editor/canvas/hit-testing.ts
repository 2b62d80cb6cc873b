import { bounds, overlap, type Rectangle } from '../../patches/edit/free-space.ts';
import { type Cable, type Point } from '../../patches/format/patch.ts';
import { camera, middleOf } from '../state/camera.ts';
import { distance, pointsAlong, type Route } from './cable-routes.ts';
import { type Side, type Socket } from './interaction.ts';
import { rectangles, sceneCables, sceneNodes, socketPoint } from './scene.ts';

/** How near a socket, on the screen, a cable's end jumps into it. */
const SNAP = 20;
const TAG_CLEARANCE = 14;

export const dot = ([x, y]: Point): Rectangle => ({ x, y, width: 0, height: 0 });

export function nearest<Item>(items: Iterable<Item>, howFar: (item: Item) => number): Item | undefined {
  let [best, least]: [Item | undefined, number] = [undefined, Infinity];
  for (const item of items) {
    const far = howFar(item);
    if (far < least) [best, least] = [item, far];
  }
  return best;
}

export const nodesTouching = (area: Rectangle, gap = 0): string[] =>
  [...rectangles.value].filter(([, box]) => overlap(box, area, gap)).map(([id]) => id);

export function socketsOf(node: string, side: Side): Socket[] {
  const ports = sceneNodes.value.get(node)?.shape[side === 'inlet' ? 'inlets' : 'outlets'] ?? [];
  return ports.filter(({ missing }) => !missing).map(({ name }) => ({ node, port: name, side }));
}

/** The socket close to a point, or the nearest one of the node under it. That is not `home`, where the cable starts. */
export function socketNear(point: Point, side: Side, home: string): Socket | undefined {
  const reach = SNAP / Math.max(camera.value.k, 0.5);
  const under = nodesTouching(dot(point)).filter((id) => id !== home);
  const sockets = nodesTouching(dot(point), reach).flatMap((id) => socketsOf(id, side));
  return nearest(sockets, (socket) => {
    const far = distance(socketPoint(socket) ?? point, point);
    return far <= reach || under.includes(socket.node) ? far : Infinity;
  });
}

/** Of the cables that pass through an area, the one nearest its middle. */
export function cableThrough(area: Rectangle): Cable | undefined {
  const middle = middleOf(area);
  return nearest(sceneCables.value.values(), ({ route }) => {
    const reach = bounds(route.points.map(dot));
    if (!reach || !overlap(reach, area)) return Infinity;
    const inside = pointsAlong(route).filter((point) => overlap(dot(point), area));
    return Math.min(...inside.map((point) => distance(point, middle)));
  })?.cable;
}

/** Where a tag can sit on a cable: as near its middle as no node hides. */
export function openPointOn(route: Route): Point {
  const reach = bounds(route.points.map(dot));
  const boxes = [...rectangles.value.values()].filter((box) => reach && overlap(box, reach, TAG_CLEARANCE));
  const isOpen = (point: Point): boolean => !boxes.some((box) => overlap(box, dot(point), TAG_CLEARANCE));
  const open = [route.middle, ...pointsAlong(route)].filter(isOpen);
  return nearest(open, (point) => distance(point, route.middle)) ?? route.middle;
}
