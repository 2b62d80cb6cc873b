import { Drag, Zoom } from 'rete-area-plugin';
import { clientPoint, endGesture, fingerSelects } from './interaction.ts';
import { panBy, zoomBy } from './viewport.ts';

const PIXELS_A_LINE = 16;
/** A mouse wheel's notch is far larger than a step of a pinch, so each event's effect is capped. */
const LARGEST_ZOOM_STEP = 20;

/** Rete's own wheel always zooms. Here scrolling pans, and a pinch, which arrives with Ctrl held, zooms. */
export class PanAndPinch extends Zoom {
  constructor() {
    super(0);
  }

  protected override wheel = (event: WheelEvent): void => {
    event.preventDefault();
    const scale = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_A_LINE;
    const [right, down] = [event.deltaX * scale, event.deltaY * scale];
    if (event.ctrlKey || event.metaKey) {
      zoomBy(Math.exp((-Math.sign(down) * Math.min(LARGEST_ZOOM_STEP, Math.abs(down))) / 100), clientPoint(event));
    } else if (event.shiftKey && right === 0) panBy(-down, 0);
    else panBy(-right, -down);
  };

  /** A double click adds a node. */
  protected override dblclick = (): void => {};

  /** Fingers are counted on their way down, so that a pinch may start on a node. */
  private readonly touch = (event: PointerEvent): void => {
    if (event.pointerType !== 'touch') return;
    this.down(event);
    if (!this.isTranslating()) return;
    event.stopPropagation();
    endGesture();
  };

  override initialize(...[container, ...rest]: Parameters<Zoom['initialize']>): void {
    super.initialize(container, ...rest);
    container.removeEventListener('pointerdown', this.down);
    container.addEventListener('pointerdown', this.touch, { capture: true });
  }

  override destroy(): void {
    super.destroy();
    this.container.removeEventListener('pointerdown', this.touch, { capture: true });
  }
}

export const startsPan = ({ pointerType, button, altKey }: PointerEvent): boolean =>
  pointerType === 'touch' ? !fingerSelects.value : button === 1 || (button === 0 && altKey);

export const panDrag = (): Drag => new Drag({ down: startsPan, move: ({ isPrimary }) => isPrimary });
