import { clamp, div, max, min, mul, type Signal, sinCycles, sqrt, sub, TAU } from '../../engine/signal/index.ts';

/** No band is widened more than this many times. */
const MOST_WIDENING = 6;

/** 1 for a frequency that the sample rate has room for, and 0 from just under Nyquist. */
export const audible = (frequency: Signal, sampleRate: Signal): Signal =>
  clamp(mul(sub(0.48, div(frequency, sampleRate)), 50), 0, 1);

/**
 * What to give a `noise-band` for it to have this width and level at any rate. Its filters narrow towards Nyquist, by
 * sin(ω)/ω.
 */
export function unwarped(center: Signal, bandwidth: Signal, sampleRate: Signal): { bandwidth: Signal; gain: Signal } {
  const cycles = max(min(div(center, sampleRate), 0.5), 1e-3);
  const widening = div(1, max(div(sinCycles(cycles), mul(TAU, cycles)), 1 / MOST_WIDENING));
  return { bandwidth: mul(bandwidth, widening), gain: mul(sqrt(widening), audible(center, sampleRate)) };
}
