// Getting about the canvas by keyboard.
import { sameCable } from '../../patches/edit/cables.ts';
import { moveNodes } from '../../patches/edit/nodes.ts';
import { type Point } from '../../patches/format/patch.ts';
import { announce } from '../state/announcement.ts';
import { frame, middleOf, visibleArea } from '../state/camera.ts';
import { editLevel } from '../state/edits.ts';
import { level, selectCable, selection, selectNodes } from '../state/selection.ts';
import { distance } from './cable-routes.ts';
import { nearest } from './hit-testing.ts';
import { currentNode, focusRequest } from './interaction.ts';
import { rectangles, sceneNodes } from './scene.ts';
import { reveal } from './viewport.ts';

const NUDGE = 10;
const DIRECTIONS = new Map<string, Point>([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);

export const focusCanvas = (): void => frame.value?.focus({ preventScroll: true });

/** Selects nodes and gives the keyboard to one of them. */
export function goTo(ids: readonly string[], id = ids.at(-1)): void {
  selectNodes(ids);
  currentNode.value = focusRequest.value = id;
  if (id === undefined) focusCanvas();
  else reveal(rectangles.value.get(id));
}

function standingOn(): string | undefined {
  const [id, { nodes, cable }] = [currentNode.value, selection.value];
  return id !== undefined && sceneNodes.value.has(id) && (nodes.has(id) || cable) ? id : [...nodes].at(-1);
}

/** The nearest node that way, where one straight ahead counts as nearer than one to the side. */
function neighbour([right, down]: Point): string | undefined {
  const here = rectangles.value.get(standingOn() ?? '');
  const [x, y] = middleOf(here ?? visibleArea());
  return nearest(rectangles.value, ([, box]) => {
    const [otherX, otherY] = middleOf(box);
    if (!here) return distance([x, y], [otherX, otherY]);
    const ahead = (otherX - x) * right + (otherY - y) * down;
    return ahead > 0 ? ahead + 2 * Math.abs((otherX - x) * down + (otherY - y) * right) : Infinity;
  })?.[0];
}

/** A held key repeats, and all its repeats undo as one. */
let nudging = {};

export function pressArrow(event: KeyboardEvent): void {
  const direction = DIRECTIONS.get(event.key);
  if (!direction || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const { nodes } = selection.value;
  if (event.altKey) {
    if (!event.repeat) nudging = {};
    editLevel('Move', (graph) => moveNodes(graph, nodes, [NUDGE * direction[0], NUDGE * direction[1]]), nudging);
    return reveal(rectangles.value.get(standingOn() ?? ''));
  }
  const next = neighbour(direction);
  if (next !== undefined) goTo(event.shiftKey ? [...nodes, next] : [next]);
}

/** Steps through the current node's cables, or through all of them if no node is current. */
export function stepThroughCables(step: 1 | -1): void {
  const [id, { cable: selected }] = [standingOn(), selection.value];
  const cables = level.value.graph.cables.filter(({ from, to }) => [undefined, from.node, to.node].includes(id));
  const index = cables.findIndex((cable) => selected && sameCable(cable, selected));
  const next = index < 0 ? cables.at(Math.min(0, step)) : cables.at((index + step) % cables.length);
  if (!next) return;
  currentNode.value = id;
  selectCable(next);
  const [from, to] = [next.from, next.to].map(({ node, port }) => `${sceneNodes.value.get(node)?.shape.title} ${port}`);
  announce(`Cable from ${from} to ${to}`);
}
