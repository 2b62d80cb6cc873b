import { type Trace } from '../sound/signals.ts';
import { periodOf } from './analysis.ts';
import { steadyScale } from './axes.ts';

const CYCLES_SHOWN = 2;
const SHORTEST_SECONDS = 0.001;
/** For signals that are slow, or do not repeat. */
const LONGEST_SECONDS = 0.5;
const NOISE_SECONDS = 0.05;
const SMALLEST_REACH = 0.001;
/** How far back the trigger looks for a match: a cycle of the lowest audible tone. */
const SEARCH_SECONDS = 0.05;
const MOST_CANDIDATES = 200;
const SKETCH_POINTS = 128;
/** The period is the costly part, and changes slowly. */
const PERIOD_LIFETIME_MS = 200;

/** The stretch of a trace to draw. */
export interface Sweep {
  /** In samples; the start may fall between two. */
  readonly start: number;
  readonly length: number;
  readonly seconds: number;
  readonly low: number;
  readonly high: number;
  /** The vertical scale runs from −reach to reach. */
  readonly reach: number;
}

export function sampleAt(samples: Float32Array, position: number): number {
  const index = Math.min(Math.floor(position), samples.length - 2);
  return samples[index] + (position - index) * (samples[index + 1] - samples[index]);
}

export function extremes(samples: Float32Array, from: number, to: number): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (let index = Math.max(0, Math.floor(from)); index < Math.min(to, samples.length); index++) {
    low = Math.min(low, samples[index]);
    high = Math.max(high, samples[index]);
  }
  return [low, high];
}

/** Where the signal rises through the middle of its range, latest first. */
function risingEdges(samples: Float32Array, from: number, to: number): number[] {
  const [low, high] = extremes(samples, from, to);
  const level = (low + high) / 2;
  const edges: number[] = [];
  for (let index = Math.floor(to) - 1; index >= Math.max(0, from) && edges.length < MOST_CANDIDATES; index--) {
    const [before, after] = [samples[index], samples[index + 1]];
    if (before < level && after >= level) edges.push(index + (level - before) / (after - before));
  }
  return edges;
}

/**
 * Holds a waveform still. A formant crosses any level many times a cycle, so of all the rising edges it takes the one
 * after which the signal looks most as it did in the frame before.
 */
export class Trigger {
  private seconds = 0;
  private reach = 0;
  private measured = -Infinity;
  private shown: Float32Array | undefined;

  /** `fixedSeconds` is the time base, or 0 to fit a few cycles. */
  sweep(trace: Trace, fixedSeconds: number, now: number): Sweep {
    const { samples, sampleRate } = trace;
    const wanted = fixedSeconds || this.fitSeconds(trace, now);
    const length = Math.min(wanted * sampleRate, samples.length - 1);
    const start = this.findStart(samples, length, SEARCH_SECONDS * sampleRate);
    const [low, high] = extremes(samples, start, start + length + 1);
    this.reach = steadyScale(
      this.reach,
      high === 0 && low === 0 ? 1 : Math.max(SMALLEST_REACH, high / 1.02, -low / 1.02),
    );
    return { start, length, seconds: length / sampleRate, low, high, reach: this.reach };
  }

  private fitSeconds(trace: Trace, now: number): number {
    if (now - this.measured < PERIOD_LIFETIME_MS) return this.seconds;
    this.measured = now;
    const { samples, sampleRate } = trace;
    const period = periodOf(trace);
    const isBusy = risingEdges(samples, samples.length - NOISE_SECONDS * sampleRate, samples.length - 1).length > 1;
    const needed = period ? (CYCLES_SHOWN * period) / sampleRate : isBusy ? NOISE_SECONDS : LONGEST_SECONDS;
    return (this.seconds = steadyScale(this.seconds, Math.max(SHORTEST_SECONDS, needed)));
  }

  private findStart(samples: Float32Array, length: number, search: number): number {
    const latest = samples.length - 1 - length;
    const { shown } = this;
    let best: { start: number; unlikeness: number; sketch?: Float32Array } = { start: latest, unlikeness: Infinity };
    for (const start of risingEdges(samples, latest - Math.max(search, length), latest)) {
      const sketch = new Float32Array(SKETCH_POINTS).map((_, point) =>
        sampleAt(samples, start + (point * length) / SKETCH_POINTS),
      );
      const unlikeness = shown ? sketch.reduce((sum, value, point) => sum + (value - shown[point]) ** 2, 0) : 0;
      if (unlikeness < best.unlikeness) best = { start, unlikeness, sketch };
    }
    this.shown = best.sketch;
    return best.start;
  }
}
