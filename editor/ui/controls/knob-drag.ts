import { positionOf, roundValueAt, type Travel, turn } from '../../../nodes/definition/taper.ts';

const PIXELS_FOR_TRAVEL = 240;
const FINE = 0.1;
/** A press that strays less than this is a click. */
const SLACK_PIXELS = 3;

type Pointer = Pick<PointerEvent, 'clientX' | 'clientY' | 'shiftKey'>;

/** One drag of a knob: right or up turns it up. It counts screen pixels, so it feels the same at any zoom. */
export class KnobDrag {
  moved = false;
  private position: number;

  constructor(
    private readonly travel: Travel,
    value: number,
    private last: Pointer,
  ) {
    this.position = positionOf(travel, value);
  }

  /** The knob's new value, once the pointer has really moved. */
  moveTo(pointer: Pointer): number | undefined {
    const right = pointer.clientX - this.last.clientX;
    const up = this.last.clientY - pointer.clientY;
    this.moved ||= Math.hypot(right, up) >= SLACK_PIXELS;
    if (!this.moved) return undefined;
    this.last = pointer;
    const perPixel = (pointer.shiftKey ? FINE : 1) / PIXELS_FOR_TRAVEL;
    this.position = turn(this.position, (right + up) * perPixel);
    return roundValueAt(this.travel, this.position, perPixel);
  }
}
