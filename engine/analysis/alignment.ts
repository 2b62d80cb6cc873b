// Dynamic time warping, which lays one recording's syllables on another's.
import { type Analysis, clamp, FRAME_RATE, LONGEST_DETAILED_SECONDS, median, pickFrames, quantile } from './tracks.ts';

/** Longer recordings are compared at every few frames. */
const MOST_STEPS = 2500;
/** What it costs for one recording to wait while the other goes on. */
const WAITING_COST = 0.4;
/** This far below the loud frames, all is silence alike. */
const RANGE_DB = 40;
/** The map is averaged over this many steps on either side, so that it has no corners. */
const SMOOTHING = 2;
/** What a difference costs: over the whole range of loudness, for each dB, and for each octave. Voicing costs 1. */
const WEIGHTS = { presence: 4, hiss: 0.06, formant: 3 };
const USUAL_F3 = 2500;

/** Each step as a point. Formants are taken from the speaker's usual F3, so that a man and a woman can be compared. */
function featuresOf({ loudness, voicing, formants, hiss }: Analysis, stride: number): number[][] {
  const floor = quantile(loudness, 0.95) - RANGE_DB;
  const whileVoiced = (track: Float32Array): Float32Array => track.filter((_, frame) => voicing[frame] > 0);
  const tract = (formants.length > 2 && median(whileVoiced(formants[2].frequency))) || USUAL_F3;
  const usualHiss = median(whileVoiced(hiss)) || 0;
  return Array.from({ length: Math.ceil(loudness.length / stride) }, (_, step) => {
    const frame = step * stride;
    const presence = clamp((loudness[frame] - floor) / RANGE_DB, 0, 1);
    // Each is in octaves from where a plain tube has it.
    const shape = formants
      .slice(0, 2)
      .map(({ frequency }, at) => Math.log2((5 * frequency[frame]) / tract / (2 * at + 1)));
    return [
      WEIGHTS.presence * presence,
      voicing[frame],
      WEIGHTS.hiss * presence * (hiss[frame] - usualHiss),
      ...shape.map((octaves) => WEIGHTS.formant * presence * voicing[frame] * octaves),
    ];
  });
}

const Move = { both: 0, first: 1, second: 2 } as const;

/** For each step of the first, the mean of the second's steps that the cheapest path pairs with it. */
function warp(first: readonly number[][], second: readonly number[][]): number[] {
  const [width, features] = [second.length, Math.min(first[0].length, second[0].length)];
  const moves = new Uint8Array(first.length * width);
  let [above, row] = [new Float64Array(width).fill(Infinity), new Float64Array(width)];
  first.forEach((own, step) => {
    for (let other = 0; other < width; other++) {
      let squares = 0;
      for (let at = 0; at < features; at++) squares += (own[at] - second[other][at]) ** 2;
      const distance = Math.sqrt(squares);
      const both = other > 0 ? above[other - 1] + distance : step === 0 ? 0 : Infinity;
      const [down, along] = [above[other] + WAITING_COST, other > 0 ? row[other - 1] + WAITING_COST : Infinity];
      const least = Math.min(both, down, along);
      moves[step * width + other] = least === both ? Move.both : least === down ? Move.first : Move.second;
      row[other] = least + distance;
    }
    [above, row] = [row, above];
  });
  const [sums, counts] = [first.map(() => 0), first.map(() => 0)];
  for (let [step, other] = [first.length - 1, width - 1]; step >= 0;) {
    const move = moves[step * width + other];
    sums[step] += other;
    counts[step]++;
    if (move !== Move.second) step--;
    if (move !== Move.first) other--;
  }
  return sums.map((sum, step) => sum / counts[step]);
}

/** The second analysis, as long as the first and in step with it. */
export function alignTo(first: Analysis, second: Analysis): Analysis {
  const strides = [first, second].map(({ pitch }) => Math.ceil(pitch.length / MOST_STEPS));
  const rough = warp(featuresOf(first, strides[0]), featuresOf(second, strides[1]));
  const smooth = rough.map((_, step) => {
    const reach = Math.min(SMOOTHING, step, rough.length - 1 - step);
    return rough.slice(step - reach, step + reach + 1).reduce((sum, place) => sum + place) / (2 * reach + 1);
  });
  const frames = Array.from(first.pitch, (_, frame) => {
    const step = Math.floor(frame / strides[0]);
    const [from, to] = [smooth[step], smooth.at(step + 1) ?? smooth[step] + 1];
    return Math.min(
      second.pitch.length - 1,
      Math.round(strides[1] * (from + (to - from) * (frame / strides[0] - step))),
    );
  });
  const isTooLong = frames.length > LONGEST_DETAILED_SECONDS * FRAME_RATE;
  return pickFrames(isTooLong ? { ...second, detail: undefined } : second, frames);
}
