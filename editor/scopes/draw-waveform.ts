import { formatNumber } from '../ui/controls/quantity.ts';
import { type Trace } from '../sound/signals.ts';
import { roundUp125, shortNumber } from './axes.ts';
import { drawColumn, drawRow, type Plot, type Surface } from './surface.ts';
import { extremes, sampleAt, type Sweep } from './trigger.ts';

const PIXELS_A_TICK = 60;

export function drawWaveformGrid(
  surface: Surface,
  plot: Plot,
  { seconds, reach }: Pick<Sweep, 'seconds' | 'reach'>,
): void {
  for (const level of [-1, -0.5, 0, 0.5, 1]) {
    drawRow(surface, plot, (level + 1) / 2, Number.isInteger(level) ? shortNumber(level * reach) : '');
  }
  const total = seconds * 1000;
  const step = roundUp125(total / Math.max(1, plot.width / PIXELS_A_TICK));
  for (let time = 0; time <= total * 1.001; time += step) {
    drawColumn(surface, plot, time / total, time === 0 ? '0 ms' : formatNumber(time));
  }
}

function drawWaveform({ pen, inks }: Surface, plot: Plot, samples: Float32Array, sweep: Sweep): void {
  const { start, length, reach } = sweep;
  const yOf = (value: number): number => plot.top + (plot.height * (1 - value / reach)) / 2 + 0.5;
  const perPixel = length / plot.width;
  const isCrowded = perPixel > 3;
  pen.beginPath();
  if (isCrowded) {
    // Each column spans all its samples, or a fast wave would alias into a slow one.
    for (let x = 0; x < plot.width; x++) {
      const [low, high] = extremes(samples, start + x * perPixel, start + (x + 1) * perPixel + 1);
      pen.rect(plot.left + x, yOf(high) - 0.6, 1, yOf(low) - yOf(high) + 1.2);
    }
    pen.fillStyle = inks.trace;
    pen.fill();
    return;
  }
  pen.moveTo(plot.left, yOf(sampleAt(samples, start)));
  for (let index = Math.ceil(start); index < start + length; index++) {
    pen.lineTo(plot.left + (index - start) / perPixel, yOf(samples[index]));
  }
  pen.lineTo(plot.left + plot.width, yOf(sampleAt(samples, start + length)));
  pen.strokeStyle = inks.trace;
  pen.lineWidth = 1.3;
  pen.stroke();
}

/** The stretch that was found for a bundle's sum, scaled to fit its members. */
export function fitToMembers(sweep: Sweep, members: readonly Trace[]): Sweep {
  if (members.length === 0) return sweep;
  const ends = members.flatMap(({ samples }) => extremes(samples, sweep.start, sweep.start + sweep.length + 1));
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  return { ...sweep, low, high, reach: roundUp125(Math.max(high, -low) / 1.02 || 1) };
}

/** A single signal, or the members of a bundle over each other, each in a hue of its own. */
export function drawTraces(surface: Surface, plot: Plot, whole: Trace, members: readonly Trace[], sweep: Sweep): void {
  if (members.length === 0) return drawWaveform(surface, plot, whole.samples, sweep);
  members.forEach(({ samples }, index) => {
    const trace = `hsl(${170 + (300 * index) / members.length} 62% 52% / 0.85)`;
    drawWaveform({ ...surface, inks: { ...surface.inks, trace } }, plot, samples, sweep);
  });
}
