import { type Point } from '../../patches/format/patch.ts';
import { clamp } from './taper.ts';

/** Where a pointer is in the element that hears it, from 0 to 1 rightwards and downwards. */
export function shareOfBox({ currentTarget, clientX, clientY }: PointerEvent): Point {
  const { left, top, width, height } = (currentTarget as Element).getBoundingClientRect();
  return [clamp((clientX - left) / width), clamp((clientY - top) / height)];
}

/** Listeners, for `v-on`, that follow one pointer from press to release. Each drag has a gesture of its own. */
export function dragOn(
  move: (event: PointerEvent, gesture: object) => void,
  end?: () => void,
): Record<string, (event: PointerEvent) => void> {
  let drag: { readonly pointerId: number } | undefined;
  const release = ({ pointerId }: PointerEvent): void => {
    if (pointerId !== drag?.pointerId) return;
    drag = undefined;
    end?.();
  };
  return {
    pointerdown(event) {
      if (event.button !== 0) return;
      drag = { pointerId: event.pointerId };
      move(event, drag);
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
    },
    pointermove: (event) => event.pointerId === drag?.pointerId && move(event, drag),
    pointerup: release,
    pointercancel: release,
  };
}

const ARROWS = new Map<string, Point>([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);
const STEP = { usual: 0.025, fine: 0.005 };

/** A key listener that moves a point about a pad. A held key's repeats share a gesture. */
export function arrowsOn(
  current: () => Point,
  move: (to: Point, gesture: object) => void,
): (event: KeyboardEvent) => void {
  let gesture = {};
  return (event) => {
    const arrow = ARROWS.get(event.key);
    if (!arrow || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (!event.repeat) gesture = {};
    const [[x, y], step] = [current(), event.shiftKey ? STEP.fine : STEP.usual];
    move([clamp(x + step * arrow[0]), clamp(y + step * arrow[1])], gesture);
  };
}
