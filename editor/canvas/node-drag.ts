import { Drag } from 'rete-area-plugin';
import { insertOnCable, wayThrough } from '../../patches/edit/cables.ts';
import { scopeOf } from '../../patches/edit/drafts.ts';
import { moveNodes } from '../../patches/edit/nodes.ts';
import { type Cable } from '../../patches/format/patch.ts';
import { camera } from '../state/camera.ts';
import { editLevel } from '../state/edits.ts';
import { level, selection, selectNodes } from '../state/selection.ts';
import { cableThrough } from './hit-testing.ts';
import { beginGesture, cableUnderDrag, draggedNodes, endGesture, fingerSelects, isDrag } from './interaction.ts';
import { rectangles } from './scene.ts';

export const addsToSelection = (event: PointerEvent): boolean =>
  event.shiftKey || event.ctrlKey || event.metaKey || (event.pointerType === 'touch' && fingerSelects.value);

/** Only a lone node whose way through is free goes into a cable, so that rearranging a patch never rewires it. */
function cableToEnter(ids: ReadonlySet<string>): Cable | undefined {
  const [id] = ids;
  const { graph, scope } = level.value;
  const [way, box] = [wayThrough(graph, scope, id), rectangles.value.get(id)];
  if (ids.size > 1 || !way || !box) return undefined;
  const isInUse = graph.cables.some(
    ({ from, to }) => from.node === id || (to.node === id && to.port === way.inlet.port),
  );
  const cable = isInUse ? undefined : cableThrough(box);
  return cable?.to.node === id ? undefined : cable;
}

function drop(): void {
  const [dragged, cable] = [draggedNodes.value, cableUnderDrag.value];
  if (!dragged) return;
  editLevel(cable ? 'Insert node' : 'Move', (graph, patch) => {
    moveNodes(graph, dragged.ids, dragged.by);
    if (cable) insertOnCable(graph, scopeOf(patch), [...dragged.ids][0], cable);
  });
}

/** Rete's drag for a node's element. It moves the whole selection, and the patch changes once, at the drop. */
export function nodeDrag(id: string, element: HTMLElement): Drag {
  let press: { event: PointerEvent; signal: AbortSignal; wasSelected: boolean } | undefined;
  const drag = new Drag({
    down: ({ button, altKey }) => button === 0 && !altKey,
    move: ({ pointerId }) => pointerId === press?.event.pointerId && !press.signal.aborted,
  });
  drag.initialize(
    element,
    { getCurrentPosition: () => ({ x: 0, y: 0 }), getZoom: () => camera.value.k },
    {
      start(event) {
        const { nodes } = selection.value;
        press = { event, signal: beginGesture(), wasSelected: nodes.has(id) };
        selectNodes(press.wasSelected || addsToSelection(event) ? [...nodes, id] : [id]);
      },
      translate(x, y, event) {
        if (!press || (!draggedNodes.value && !isDrag(press.event, event))) return;
        const ids = selection.value.nodes;
        draggedNodes.value = { ids, by: [Math.round(x), Math.round(y)] };
        cableUnderDrag.value = cableToEnter(ids);
      },
      drag(event) {
        if (!press || press.signal.aborted) return;
        if (event.type === 'pointercancel') return endGesture();
        if (draggedNodes.value) drop();
        else if (!addsToSelection(event)) selectNodes([id]);
        else if (press.wasSelected) selectNodes([...selection.value.nodes].filter((each) => each !== id));
        endGesture();
      },
    },
  );
  return drag;
}
