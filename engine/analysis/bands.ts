/** A fixed stretch of the spectrum, in Hz. */
export interface Band {
  readonly center: number;
  readonly bandwidth: number;
}

/** About evenly spaced in mels. Stored tracks depend on these figures. */
const CENTRES = [120, 300, 490, 700, 930, 1190, 1480, 1810, 2180, 2600, 3080, 3620, 4240, 4940, 5740, 6600, 7500];

/** Those that may be pitched as well as noisy. They lie within the band of the working rate. */
export const VOICED_BANDS: readonly Band[] = CENTRES.map((center, at) => {
  const [below = 2 * center - CENTRES[at + 1], above = 2 * center - below] = [CENTRES[at - 1], CENTRES[at + 1]];
  return { center, bandwidth: (above - below) / 2 };
});

/** Above that, there is only noise. */
export const HIGH_BANDS: readonly Band[] = [
  { center: 9500, bandwidth: 3000 },
  { center: 13500, bandwidth: 5000 },
];

export const BANDS: readonly Band[] = [...VOICED_BANDS, ...HIGH_BANDS];

/** The noise's level is followed this many times in a frame. */
export const BURST_STEPS = 4;
/** The width of the operator that plays the fundamental. */
export const BASS_BANDWIDTH = 150;
/** Beside bands, a formant's own skirts are this much weaker, so that a valley can be as deep as the recording's. */
export const SKIRTS = 0.2;
