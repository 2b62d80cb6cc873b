// What turns a wave's sharp jumps and corners into band-limited ones: the difference that a windowed sinc makes to each.
import { interpolate, min, mul, type Signal } from '../../engine/signal/index.ts';

/** In samples, to either side. It passes a third of the sample rate, and stops two thirds by 80 dB. */
const REACH = 8;
const CUTOFF = 0.485;
const WINDOW_SHAPE = 8;
const POINTS_PER_SAMPLE = 64;
const POINTS = REACH * POINTS_PER_SAMPLE;

/** From each point out to the reach, by trapezoids. */
function areasBeyond(heights: readonly number[]): number[] {
  const areas = heights.map(() => 0);
  for (let at = POINTS - 1; at >= 0; at--)
    areas[at] = areas[at + 1] + (heights[at] + heights[at + 1]) / (2 * POINTS_PER_SAMPLE);
  return areas;
}

const kernel = Array.from({ length: POINTS + 1 }, (_, at) => {
  const angle = (2 * Math.PI * CUTOFF * at) / POINTS_PER_SAMPLE;
  return (at === 0 ? 1 : Math.sin(angle) / angle) * Math.exp(WINDOW_SHAPE * (Math.sqrt(1 - (at / POINTS) ** 2) - 1));
});
const unscaled = areasBeyond(kernel);
const step = unscaled.map((area) => area / (2 * unscaled[0]));
const [STEP, CORNER] = [step, areasBeyond(step)].map((values) => Float32Array.from(values));

/** How far a band-limited step of 1 has risen some samples before it is due, and falls short as long after. */
export const stepResidue = (samples: Signal): Signal => interpolate(STEP, min(mul(samples, POINTS_PER_SAMPLE), POINTS));

/** How far a band-limited corner lies above a sharp one whose slope grows by 1 a sample. */
export const cornerResidue = (samples: Signal): Signal =>
  interpolate(CORNER, min(mul(samples, POINTS_PER_SAMPLE), POINTS));
