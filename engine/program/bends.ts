// How far a gradual signal may bend, and still be drawn with straight lines.

/** Limits on a second difference, as shares of the value and of its first difference. */
export interface Bend {
  readonly ofValue: number;
  readonly ofSlope: number;
}

/** From sample to sample: above rounding, and well below any tone that the control points could mistake for a slow one. */
export const SOURCE_BEND: Bend = { ofValue: 4e-6, ofSlope: 1 / 16 };
/** From point to point. A chord strays from a smooth curve by an eighth of this. */
export const RESULT_BEND: Bend = { ofValue: 2.5e-5, ofSlope: 1e-4 };
/** So this is the limit for a spot check that has to stand by itself. */
export const SPOT_ERROR: Bend = { ofValue: RESULT_BEND.ofValue / 8, ofSlope: RESULT_BEND.ofSlope / 8 };
