import { connect, disconnect, removeCables, sameCable, samePort } from '../../patches/edit/cables.ts';
import { type Cable, type Port } from '../../patches/format/patch.ts';
import { frame, toPatchPoint } from '../state/camera.ts';
import { editLevel } from '../state/edits.ts';
import { level, probeAt, selectCable, selection } from '../state/selection.ts';
import { distance } from './cable-routes.ts';
import { focusCanvas } from './focus.ts';
import { dot, nodesTouching, socketNear } from './hit-testing.ts';
import { clientPoint, followPointer, looseCable, search, type Side, type Socket } from './interaction.ts';
import { socketPoint } from './scene.ts';

export const opposite = (side: Side): Side => (side === 'inlet' ? 'outlet' : 'inlet');

const portOf = ({ node, port }: Port): Port => ({ node, port });
const endAt = (cable: Cable, side: Side): Socket => ({ ...(side === 'inlet' ? cable.to : cable.from), side });

export const cableBetween = (socket: Socket, other: Port): Cable =>
  socket.side === 'outlet' ? { from: portOf(socket), to: portOf(other) } : { from: portOf(other), to: portOf(socket) };

export function removeCable(cable: Cable): void {
  editLevel('Delete cable', (graph) => disconnect(graph, cable));
}

export function unplug(socket: Socket): void {
  editLevel('Unplug', (graph) => removeCables(graph, (cable) => samePort(endAt(cable, socket.side), socket)));
}

export function selectSocket(socket: Socket): void {
  selection.value = { nodes: new Set([socket.node]), probe: probeAt(socket.side, socket) };
}

function dropCable(event: PointerEvent): void {
  if (!looseCable.value) return;
  // The press focused a socket, where a Delete meant for the selection would unplug it.
  focusCanvas();
  const { fixed, end, target, replaces } = looseCable.value;
  if (target) {
    const cable = cableBetween(fixed, target);
    if (replaces && sameCable(cable, replaces)) return;
    editLevel(replaces ? 'Move cable' : 'Connect', (graph) => {
      if (replaces) disconnect(graph, replaces);
      connect(graph, cable);
    });
  } else if (replaces) removeCable(replaces);
  else if (
    nodesTouching(dot(end)).length === 0 &&
    frame.value?.contains(document.elementFromPoint(...clientPoint(event)))
  ) {
    search.value = { at: end, socket: fixed };
  }
}

function dragCable(start: PointerEvent, fixed: Socket, replaces: Cable | undefined, click: () => void): void {
  if (start.button !== 0 || start.altKey) return;
  start.stopPropagation();
  followPointer(start, {
    move(event) {
      const end = toPatchPoint(clientPoint(event));
      looseCable.value = { fixed, end, replaces, target: socketNear(end, opposite(fixed.side), fixed.node) };
    },
    drop: dropCable,
    click,
  });
}

/** Starts a cable, or pulls one out of a wired inlet: the selected one, or else the newest. */
export function pressSocket(event: PointerEvent, socket: Socket): void {
  const plugged = socket.side === 'inlet' ? level.value.graph.cables.filter(({ to }) => samePort(to, socket)) : [];
  const { cable: selected } = selection.value;
  const pulled = plugged.find((cable) => selected && sameCable(cable, selected)) ?? plugged.at(-1);
  dragCable(event, pulled ? endAt(pulled, 'outlet') : socket, pulled, () => selectSocket(socket));
}

/** Selects a cable, or pulls out its nearer end. */
export function pressCable(event: PointerEvent, cable: Cable): void {
  const point = toPatchPoint(clientPoint(event));
  const [from, to] = [endAt(cable, 'outlet'), endAt(cable, 'inlet')];
  const far = (socket: Socket): number => distance(socketPoint(socket) ?? point, point);
  dragCable(event, far(from) < far(to) ? to : from, cable, () => selectCable(cable));
}
