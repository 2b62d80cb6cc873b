// What the user is in the middle of. None of it is in the patch until the gesture ends.
import { shallowRef, watch } from 'vue';
import { type Probe } from '../../patches/build/names.ts';
import { type Rectangle } from '../../patches/edit/free-space.ts';
import { type Cable, type Point, type Port } from '../../patches/format/patch.ts';
import { openings } from '../state/document.ts';
import { levelPath } from '../state/selection.ts';

export type Side = Probe['side'];

export interface Socket extends Port {
  readonly side: Side;
}

/** A cable with one end in a socket and the other in the hand. */
export interface LooseCable {
  readonly fixed: Socket;
  readonly end: Point;
  /** The socket that the end would go into. */
  readonly target?: Socket;
  /** The cable that it was before it was pulled out. */
  readonly replaces?: Cable;
}

export interface SearchRequest {
  /** Where the new node goes, in the patch. */
  readonly at: Point;
  /** The socket to connect it to. */
  readonly socket?: Socket;
  /** The cable to insert it in. */
  readonly cable?: Cable;
  /** Offers the sockets already on the canvas too. */
  readonly offersSockets?: boolean;
}

export const draggedNodes = shallowRef<{ readonly ids: ReadonlySet<string>; readonly by: Point } | undefined>();
export const looseCable = shallowRef<LooseCable | undefined>();
/** The cable that the dragged node would be inserted in. */
export const cableUnderDrag = shallowRef<Cable | undefined>();
export const selectionBox = shallowRef<Rectangle | undefined>();
export const search = shallowRef<SearchRequest | undefined>();
export const typing = shallowRef<{ readonly id: string; readonly field: 'title' | 'option' } | undefined>();
/** Where the menu is open, in the window. */
export const menuPoint = shallowRef<Point | undefined>();
/** The pointer's place in the window, while it is over the canvas. */
export const pointer = shallowRef<Point | undefined>();
/** Makes a finger on the background draw a selection box, and not pan. */
export const fingerSelects = shallowRef(false);

/** The node whose ports and knobs Tab reaches. */
export const currentNode = shallowRef<string | undefined>();
/** A node that should take the keyboard focus as soon as it is drawn. */
export const focusRequest = shallowRef<string | undefined>();

let gesture = new AbortController();

/** Starts a gesture. Its signal aborts when it is called off, or another one starts. */
export function beginGesture(): AbortSignal {
  endGesture();
  gesture = new AbortController();
  return gesture.signal;
}

export function endGesture(): void {
  gesture.abort();
  draggedNodes.value = looseCable.value = cableUnderDrag.value = selectionBox.value = undefined;
}

export const isMidGesture = (): boolean => Boolean(draggedNodes.value ?? looseCable.value ?? selectionBox.value);

export const clientPoint = ({ clientX, clientY }: MouseEvent): Point => [clientX, clientY];

/** A pointer that strays less than this, in pixels, has clicked and not dragged. */
export const isDrag = (start: PointerEvent, now: PointerEvent): boolean =>
  Math.hypot(now.clientX - start.clientX, now.clientY - start.clientY) > (start.pointerType === 'touch' ? 8 : 3);

interface Follower {
  move(event: PointerEvent): void;
  drop(event: PointerEvent): void;
  click(): void;
}

/** Follows a pointer from its press to its release. */
export function followPointer(start: PointerEvent, follower: Follower): void {
  const signal = beginGesture();
  let hasMoved = false;
  const on = (type: 'pointermove' | 'pointerup' | 'pointercancel', handle: (event: PointerEvent) => void): void =>
    addEventListener(type, (event) => event.pointerId === start.pointerId && handle(event), { signal });
  on('pointermove', (event) => (hasMoved ||= isDrag(start, event)) && follower.move(event));
  on('pointercancel', endGesture);
  on('pointerup', (event) => {
    if (hasMoved) follower.drop(event);
    else follower.click();
    endGesture();
  });
}

watch([levelPath, openings], () => {
  endGesture();
  search.value = typing.value = menuPoint.value = currentNode.value = undefined;
});
