import { BIN_HZ, BINS, type ShortTime } from './short-time.ts';
import { clamp, LOWEST_LEVEL, SILENCE } from './tracks.ts';

/** Under a Hann window of three periods, the power does not depend on where the pulses fall. */
const PERIODS = 3;
const SHORTEST_WINDOW = 0.02;
/** The hiss is taken to centre this far above the last formant. */
const HISS_DISTANCE = 1500;

/**
 * A frame's loudness, and its shares in dB: the bass, each formant, the hiss. Neighbours share the middle third of
 * the stretch between them, so that a level does not jump when a harmonic crosses over.
 */
export function measureLevels(
  shortTime: ShortTime,
  frame: number,
  pitch: number | undefined,
  formants: readonly number[],
): { loudness: number; levels: number[] } {
  const power = shortTime.powerAt(frame, Math.max(SHORTEST_WINDOW, pitch ? PERIODS / pitch : 0));
  const centres = [0, ...formants, formants[formants.length - 1] + HISS_DISTANCE];
  const shares = centres.map(() => 0);
  let total = 1e-30;
  for (let bin = 0, below = 0; bin < BINS; bin++) {
    const frequency = bin * BIN_HZ;
    while (below < centres.length - 2 && frequency >= centres[below + 1]) below++;
    const upper = clamp((3 * (frequency - centres[below])) / (centres[below + 1] - centres[below]) - 1, 0, 1);
    shares[below] += (1 - upper) * power[bin];
    shares[below + 1] += upper * power[bin];
    total += power[bin];
  }
  return {
    loudness: Math.max(SILENCE, 10 * Math.log10(total)),
    levels: shares.map((share) => Math.max(LOWEST_LEVEL, 10 * Math.log10(share / total))),
  };
}
