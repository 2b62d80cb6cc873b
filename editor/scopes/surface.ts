import { onMounted, onUnmounted, type Ref, shallowRef } from 'vue';
import { theme } from '../ui/theme.ts';
import { useFrames } from './frames.ts';

export interface Inks {
  readonly trace: string;
  readonly grid: string;
  readonly label: string;
  readonly strong: string;
  readonly paper: string;
  readonly target: string;
}

/** A cleared canvas, measured in CSS pixels. */
export interface Surface {
  readonly pen: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
  readonly inks: Inks;
}

const inksByTheme = new Map<string, Inks>();

function currentInks(): Inks {
  const ink = (name: string): string => getComputedStyle(document.documentElement).getPropertyValue(name);
  const inks = inksByTheme.get(theme.value) ?? {
    trace: ink('--accent'),
    grid: ink('--grid'),
    label: ink('--text-muted'),
    strong: ink('--text'),
    paper: ink('--canvas'),
    target: ink('--family-formants'),
  };
  inksByTheme.set(theme.value, inks);
  return inks;
}

/** Keeps a canvas drawn. `leastDensity` adds pixels for one that may be zoomed. */
export function useSurface(
  canvas: Readonly<Ref<HTMLCanvasElement | null>>,
  draw: (surface: Surface) => void,
  leastDensity = 1,
): void {
  const size = shallowRef({ width: 0, height: 0 });
  const observer = new ResizeObserver(([{ contentRect }]) => (size.value = contentRect));
  onMounted(() => canvas.value && observer.observe(canvas.value));
  onUnmounted(() => observer.disconnect());

  useFrames(() => {
    const { width, height } = size.value;
    const pen = canvas.value?.getContext('2d');
    if (!pen || width === 0 || height === 0) return;
    const density = Math.max(leastDensity, devicePixelRatio);
    const [across, down] = [Math.round(width * density), Math.round(height * density)];
    if (pen.canvas.width !== across || pen.canvas.height !== down)
      Object.assign(pen.canvas, { width: across, height: down });
    pen.setTransform(density, 0, 0, density, 0, 0);
    pen.clearRect(0, 0, width, height);
    pen.font = '10px "Inter Variable", system-ui, sans-serif';
    pen.textBaseline = 'middle';
    pen.lineJoin = 'bevel';
    draw({ pen, width, height, inks: currentInks() });
  }, true);
}

export function drawLabel({ pen, inks }: Surface, text: string, x: number, y: number, align: CanvasTextAlign): void {
  pen.fillStyle = inks.label;
  pen.textAlign = align;
  pen.fillText(text, x, y);
}

export function drawMessage(surface: Surface, text: string): void {
  surface.pen.font = surface.pen.font.replace('10px', '12px');
  drawLabel(surface, text, surface.width / 2, surface.height / 2, 'center');
}

/** Where the data goes: the whole of a small picture, or what the labels leave of a large one. */
export interface Plot {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export const barePlot = ({ width, height }: Surface): Plot => ({ left: 0, top: 2, width, height: height - 4 });

export function labelledPlot({ width, height }: Pick<Surface, 'width' | 'height'>): Plot {
  return { left: 38, top: 9, width: Math.max(1, Math.floor(width) - 54), height: Math.max(1, height - 29) };
}

/** A labelled line across the plot, at a share of its height from the bottom. */
export function drawRow(surface: Surface, plot: Plot, share: number, label: string): void {
  const y = Math.round(plot.top + (1 - share) * plot.height);
  surface.pen.fillStyle = surface.inks.grid;
  surface.pen.fillRect(plot.left, y, plot.width, 1);
  drawLabel(surface, label, plot.left - 6, y + 0.5, 'right');
}

export function drawColumn(surface: Surface, plot: Plot, share: number, label: string): void {
  const x = Math.round(plot.left + share * plot.width);
  surface.pen.fillStyle = surface.inks.grid;
  surface.pen.fillRect(x, plot.top, 1, plot.height);
  drawLabel(surface, label, x, plot.top + plot.height + 11, 'center');
}
