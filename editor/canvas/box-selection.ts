import { bounds } from '../../patches/edit/free-space.ts';
import { toPatchPoint } from '../state/camera.ts';
import { selection, selectNodes } from '../state/selection.ts';
import { dot, nodesTouching } from './hit-testing.ts';
import { clientPoint, followPointer, selectionBox } from './interaction.ts';
import { startsPan } from './navigation.ts';
import { addsToSelection } from './node-drag.ts';

/** A press on the background: a click selects nothing, and a drag that does not pan selects what its box touches. */
export function pressBackground(start: PointerEvent): void {
  if (start.button !== 0) return;
  const kept = addsToSelection(start) ? [...selection.value.nodes] : [];
  const corner = dot(toPatchPoint(clientPoint(start)));
  followPointer(start, {
    move(event) {
      const box = bounds([corner, dot(toPatchPoint(clientPoint(event)))]);
      if (!box || startsPan(start)) return;
      selectionBox.value = box;
      selectNodes([...kept, ...nodesTouching(box)]);
    },
    drop() {},
    click: () => selectNodes(start.pointerType === 'touch' ? [] : kept),
  });
}
