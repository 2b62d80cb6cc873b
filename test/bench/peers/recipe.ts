// What the peers' programs have in common. The check against the oracle fails if these part from the library.
import { designHalfBand } from '../../../engine/signal/half-band.ts';
import { type Motion, RATE } from '../workloads.ts';

export interface Recipe {
  readonly motion: Motion;
  readonly frequencies: readonly number[];
  /**
   * `exact` and `interpolated` follow the patch at every sample, with library maths and with tables. `fast` reads
   * tables without interpolation, computes controls once a block, and lets a formant's harmonic number change at once
   * instead of latching it at the phase wrap.
   */
  readonly variant: 'exact' | 'interpolated' | 'fast';
}

/**
 * The SpSB stack's first carrier jumps as the pitch moves. A jump that waits for the next block leaves it out of phase
 * for good, which changes the second stage's spectrum; so there even `fast` moves its controls at every sample.
 */
export const movesEverySample = (workload: string, { motion, variant }: Recipe) =>
  motion === 'moving' && (variant !== 'fast' || workload === 'spsb');

/** The `hilbert` node at its default quality. */
export const HILBERT = { ...designHalfBand(40 / RATE, 88), poles: 5, splitHertz: 7 };

/** The logarithm of r, where a modulator's drive is 2r/(1 − r²), for each unit of frequency/bandwidth. */
export const LOG_ROOT = { paf: -0.5 * Math.LN2, modfm: (-0.5 * Math.LN2) / 0.295 };

/** The glottal term of the vowel: a ModFM band of fixed index, and a faint wide one. */
export const GLOTTIS = { index: 1 / Math.sinh(LOG_ROOT.modfm / 1.8) ** 2, low: 0.7, wide: 0.0008, bandwidth: 4000 };

/** Tables of e^−x end here. */
export const LARGEST_EXPONENT = 16;

/** Small tables stay in the first cache, but the saw's narrow pulse needs a finer one. */
export const tableBits = (workload: string) => (workload === 'saw' ? 16 : 12);
