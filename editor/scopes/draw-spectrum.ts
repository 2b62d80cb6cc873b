import { type Peak, type Spectrum, strongestPeak } from '../../engine/analysis/spectrum.ts';
import { clamp } from '../../nodes/definition/taper.ts';
import { levelsAlong } from './analysis.ts';
import { type FrequencyAxis, frequencyTicks, shareOf, shortNumber } from './axes.ts';
import { drawColumn, drawRow, type Plot, type Surface } from './surface.ts';

export const RANGE_DB = 100;
const GRID_DB = 20;
/** A line may pass the top by this much before the scale moves. */
const HEADROOM_DB = 3;
const PIXELS_A_TICK = 56;

/** 0 dB, or higher for the large signals that carry frequencies and indices. */
export function ceilingFor(spectrum: Spectrum): number {
  return Math.max(0, GRID_DB * Math.ceil((strongestPeak(spectrum).level - HEADROOM_DB) / GRID_DB));
}

const yOf = (plot: Plot, ceiling: number, level: number): number =>
  plot.top + plot.height * clamp((ceiling - level) / RANGE_DB, -HEADROOM_DB / RANGE_DB) + 0.5;

export function drawSpectrumGrid(surface: Surface, plot: Plot, axis: FrequencyAxis, ceiling: number): void {
  const labelEvery = plot.height < 70 ? 2 * GRID_DB : GRID_DB;
  for (let down = 0; down <= RANGE_DB; down += GRID_DB) {
    const label = shortNumber(ceiling - down) + (down === 0 ? ' dB' : '');
    drawRow(surface, plot, 1 - down / RANGE_DB, down % labelEvery === 0 ? label : '');
  }
  frequencyTicks(axis, plot.width / PIXELS_A_TICK).forEach((hertz, index) => {
    drawColumn(surface, plot, shareOf(axis, hertz), shortNumber(hertz) + (index === 0 ? ' Hz' : ''));
  });
}

export function drawSpectrum(
  surface: Surface,
  plot: Plot,
  axis: FrequencyAxis,
  spectrum: Spectrum,
  ceiling: number,
): void {
  const { pen, inks } = surface;
  const floor = yOf(plot, ceiling, -Infinity);
  pen.beginPath();
  levelsAlong(spectrum, axis, Math.round(plot.width)).forEach((level, x) => {
    pen.lineTo(plot.left + x + 0.5, yOf(plot, ceiling, level));
  });
  pen.strokeStyle = pen.fillStyle = inks.trace;
  pen.lineWidth = 1;
  pen.stroke();
  pen.lineTo(plot.left + plot.width, floor);
  pen.lineTo(plot.left, floor);
  pen.globalAlpha = 0.2;
  pen.fill();
  pen.globalAlpha = 1;
}

/** A smooth line through the tops of the harmonics. It is level at each peak and valley, so it never overshoots. */
export function drawTarget(
  { pen, inks }: Surface,
  plot: Plot,
  axis: FrequencyAxis,
  lines: readonly Peak[],
  ceiling: number,
): void {
  const lastInSight = lines.findLastIndex(({ level }) => level > ceiling - RANGE_DB);
  const points = lines
    .slice(0, lastInSight + 2)
    .filter(({ frequency }) => frequency <= axis.highest)
    .map(({ frequency, level }) => [plot.left + plot.width * shareOf(axis, frequency), yOf(plot, ceiling, level)]);
  if (points.length < 2) return;
  const slopeAt = (index: number): number => {
    const [[x0, y0], [, y1], [x2, y2]] = [-1, 0, 1].map((step) => points[clamp(index + step, 0, points.length - 1)]);
    return (y1 - y0) * (y2 - y1) < 0
      ? 0
      : (Math.sign(y2 - y0) * Math.min(Math.abs(y2 - y0), 4 * Math.abs(y1 - y0), 4 * Math.abs(y2 - y1))) / (x2 - x0);
  };
  pen.beginPath();
  pen.moveTo(points[0][0], points[0][1]);
  points.slice(1).forEach(([x, y], index) => {
    const [fromX, fromY] = points[index];
    const third = (x - fromX) / 3;
    pen.bezierCurveTo(fromX + third, fromY + third * slopeAt(index), x - third, y - third * slopeAt(index + 1), x, y);
  });
  pen.strokeStyle = pen.fillStyle = inks.target;
  pen.lineWidth = 1.5;
  pen.stroke();
  pen.textAlign = 'right';
  pen.fillText('— target envelope', plot.left + plot.width - 2, plot.top + 22);
}

export function drawCursor({ pen, inks }: Surface, plot: Plot, axis: FrequencyAxis, peak: Peak, ceiling: number): void {
  const x = plot.left + plot.width * clamp(shareOf(axis, peak.frequency));
  pen.fillStyle = inks.strong;
  pen.globalAlpha = 0.45;
  pen.fillRect(Math.floor(x), plot.top, 1, plot.height);
  pen.globalAlpha = 1;
  pen.beginPath();
  pen.arc(x, yOf(plot, ceiling, peak.level), 2.5, 0, 2 * Math.PI);
  pen.fill();
}
