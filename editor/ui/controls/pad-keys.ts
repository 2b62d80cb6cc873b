import { type Point } from '../../../patches/format/patch.ts';
import { clamp } from '../../../nodes/definition/taper.ts';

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
