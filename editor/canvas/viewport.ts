import { watch } from 'vue';
import { bounds, overlap, type Rectangle } from '../../patches/edit/free-space.ts';
import { type Point } from '../../patches/format/patch.ts';
import { automaticPositions } from '../state/auto-layout.ts';
import { type Camera, camera, frame, middleOf, toPatchPoint, visibleArea } from '../state/camera.ts';
import { openings } from '../state/document.ts';
import { levelPath, selection } from '../state/selection.ts';
import { rectangles } from './scene.ts';

const ZOOM = { least: 0.02, most: 3, mostWhenFitting: 1.1 };
/** In pixels. The top leaves room for the breadcrumb and the toolbar. */
const MARGIN = { side: 32, top: 52, bottom: 20 };

export const clampZoom = (k: number): number => Math.min(ZOOM.most, Math.max(ZOOM.least, k));

/** The camera as it was last fitted. While the user has not moved it, it keeps fitting as the canvas changes size. */
let fitted: Camera | undefined;

export function zoomToFit(): void {
  const whole = bounds(rectangles.value.values());
  const { clientWidth = 0, clientHeight = 0 } = frame.value ?? {};
  const [width, height] = [clientWidth - 2 * MARGIN.side, clientHeight - MARGIN.top - MARGIN.bottom];
  if (!whole) camera.value = { x: MARGIN.side, y: MARGIN.top, k: 1 };
  else {
    const k = clampZoom(Math.min(ZOOM.mostWhenFitting, width / whole.width, height / whole.height));
    const [x, y] = middleOf(whole);
    camera.value = { x: Math.round(clientWidth / 2 - x * k), y: Math.round(MARGIN.top + height / 2 - y * k), k };
  }
  fitted = whole && camera.value;
}

export function refitIfUnmoved(): void {
  if (camera.value === fitted) zoomToFit();
}

export function panBy(right: number, down: number): void {
  const { x, y, k } = camera.value;
  camera.value = { x: x + right, y: y + down, k };
}

/** What is under the point of the window, or in the middle of the canvas, stays where it is. */
export function zoomBy(factor: number, clientPoint?: Point): void {
  const [fixedX, fixedY] = clientPoint ? toPatchPoint(clientPoint) : middleOf(visibleArea());
  const { x, y, k } = camera.value;
  const zoom = clampZoom(k * factor);
  camera.value = { x: x + fixedX * (k - zoom), y: y + fixedY * (k - zoom), k: zoom };
}

/** Pans just far enough to show a node. */
export function reveal(box: Rectangle | undefined): void {
  if (!box) return;
  const [view, { k }] = [visibleArea(), camera.value];
  const shift = (before: number, after: number): number => (before < 0 ? -before : Math.min(0, after));
  const right = shift((box.x - view.x) * k - 12, (view.x + view.width - box.x - box.width) * k - 12);
  const down = shift((box.y - view.y) * k - MARGIN.top + 8, (view.y + view.height - box.y - box.height) * k - 12);
  if (right !== 0 || down !== 0) panBy(right, down);
}

/** Fits each patch and subpatch as it opens, and goes back to where the user was on the way out. */
export function frameEachLevel(): void {
  const left = new Map<string, Camera>();
  let isDue = true;
  watch([openings, levelPath], ([opening, path], [lastOpening, lastPath]) => {
    if (opening !== lastOpening) left.clear();
    else if (path.length > lastPath.length) left.set(lastPath, camera.value);
    const remembered = path.length < lastPath.length ? left.get(path) : undefined;
    if (remembered) camera.value = remembered;
    isDue = !remembered;
  });
  watch(
    [openings, levelPath, automaticPositions, frame],
    () => {
      if (!isDue || !automaticPositions.value || !frame.value) return;
      isDue = false;
      zoomToFit();
    },
    { flush: 'post' },
  );
}

/** Brings a node or cable into sight when something else selects it, such as the list of problems. */
export function followSelection(): void {
  watch(
    selection,
    ({ nodes, cable }) => {
      const [id = cable?.to.node, another] = nodes;
      const box = id === undefined || another !== undefined ? undefined : rectangles.value.get(id);
      const reach = bounds([box, cable && rectangles.value.get(cable.from.node)].flatMap((each) => each ?? []));
      if (reach && !overlap(reach, visibleArea())) reveal(box);
    },
    { flush: 'post' },
  );
}
