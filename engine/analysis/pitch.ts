// After Boersma (1993): candidates from the autocorrelation divided by the window's, then the best path through them.
import { WORKING_RATE } from './prepare.ts';
import { BIN_HZ, BINS, frameCount, ShortTime } from './short-time.ts';
import { AnalysisError, median, type Progress, quantile } from './tracks.ts';

const LOWEST_PITCH = 58;
const HIGHEST_PITCH = 1200;
/** With the longest lag, this just fits the transform. */
const WINDOW_SECONDS = 0.046;
/** For each frame. The first stands for "unvoiced". */
const CANDIDATES = 8;
const VOICING_THRESHOLD = 0.45;
/** Frames whose amplitude is below this share of the loud ones' lean towards unvoiced. */
const SILENCE_THRESHOLD = 0.04;
const OCTAVE_BONUS = 0.015;
const JUMP_COST = 0.4;
const VOICING_COST = 0.2;
/** How far a speaking voice strays from its median. */
const USUAL_OCTAVES = 0.7;
/** A recording counts as pitched when enough of its frames correlate this well. */
const CLEAR = 0.75;

const LAGS = Math.ceil(WORKING_RATE / LOWEST_PITCH) + 2;
/** High harmonics would make the peaks too sharp for a parabola, and are the first to drown in noise. */
const LOW_PASS = Float64Array.from({ length: BINS }, (_, bin) => 1 / (1 + ((bin * BIN_HZ) / 2000) ** 4));
const HANN_CORRELATION = Float64Array.from({ length: LAGS }, (_, lag) => {
  const part = lag / (WINDOW_SECONDS * WORKING_RATE);
  const angle = 2 * Math.PI * part;
  return ((1 - part) * (2 + Math.cos(angle))) / 3 + Math.sin(angle) / (2 * Math.PI);
});

interface Candidates {
  /** log₂ Hz, or 0 for unvoiced. */
  readonly octaves: Float32Array;
  readonly scores: Float32Array;
}

function peaksOf(correlation: Float64Array): { octave: number; score: number }[] {
  const at = (lag: number): number => correlation[lag] / (correlation[0] * HANN_CORRELATION[lag]);
  const peaks = [];
  for (let lag = Math.floor(WORKING_RATE / HIGHEST_PITCH), dipped = false; lag < LAGS - 1; lag++) {
    const [before, here, after] = [at(lag - 1), at(lag), at(lag + 1)];
    // A periodic sound with no offset must anticorrelate somewhere within its period. Rumble does not.
    dipped ||= correlation.subarray(0, lag).some((value) => value < 0);
    if (!(dipped && here > 0.2 && here > before && here >= after)) continue;
    const offset = (0.5 * (after - before)) / (2 * here - before - after);
    const top = here + 0.25 * offset * (after - before);
    const height = Math.min(top, 1 / top);
    const frequency = WORKING_RATE / (lag + offset);
    // Noise rings for a few short periods in any resonance, so a high pitch must be the more convincing.
    const doubt = 0.6 * (1 - height) * Math.max(0, Math.log2(frequency / 400));
    peaks.push({ octave: Math.log2(frequency), score: height - doubt + OCTAVE_BONUS * Math.log2(frequency / 200) });
  }
  return peaks.sort((a, b) => b.score - a.score).slice(0, CANDIDATES - 1);
}

function findCandidates(samples: Float32Array, onProgress: Progress): Candidates {
  const frames = frameCount(samples);
  const octaves = new Float32Array(frames * CANDIDATES);
  const scores = new Float32Array(frames * CANDIDATES).fill(-Infinity);
  const amplitudes = new Float32Array(frames);
  const shortTime = new ShortTime(samples);
  const correlation = new Float64Array(LAGS);
  for (let frame = 0; frame < frames; frame++) {
    onProgress(frame / frames);
    const power = shortTime.powerAt(frame, WINDOW_SECONDS);
    for (let bin = 0; bin < BINS; bin++) power[bin] *= LOW_PASS[bin];
    shortTime.autocorrelate(power, correlation);
    amplitudes[frame] = Math.sqrt(correlation[0]);
    peaksOf(correlation).forEach(({ octave, score }, rank) => {
      octaves[frame * CANDIDATES + rank + 1] = octave;
      scores[frame * CANDIDATES + rank + 1] = score;
    });
  }
  // A quantile, so that one knock on the microphone does not make all else seem silent.
  const loud = Math.max(quantile(amplitudes, 0.98), 0.1 * quantile(amplitudes, 1));
  amplitudes.forEach((amplitude, frame) => {
    scores[frame * CANDIDATES] = VOICING_THRESHOLD + Math.max(0, 1 - amplitude / (SILENCE_THRESHOLD * loud));
  });
  return { octaves, scores };
}

function changeCost(from: number, to: number): number {
  if (from > 0 && to > 0) return JUMP_COST * Math.abs(to - from);
  return from === to ? 0 : VOICING_COST;
}

/** Viterbi's algorithm. Gives each frame's choice as an index into the candidates. */
function bestPath({ octaves, scores }: Candidates): Uint32Array {
  const totals = Float64Array.from(scores);
  const cameFrom = new Uint32Array(scores.length);
  for (let to = CANDIDATES; to < scores.length; to++) {
    const first = to - (to % CANDIDATES) - CANDIDATES;
    totals[to] = -Infinity;
    for (let from = first; from < first + CANDIDATES; from++) {
      const total = totals[from] + scores[to] - changeCost(octaves[from], octaves[to]);
      if (total > totals[to]) [totals[to], cameFrom[to]] = [total, from];
    }
  }
  const path = new Uint32Array(scores.length / CANDIDATES);
  let chosen = totals.lastIndexOf(Math.max(...totals.subarray(-CANDIDATES)));
  for (let frame = path.length - 1; frame >= 0; frame--, chosen = cameFrom[chosen]) path[frame] = chosen;
  return path;
}

/** Lowers weak candidates that are far from the usual pitch. A clear note stands however far it is. */
function distrustOutliers(candidates: Candidates): void {
  const { octaves, scores } = candidates;
  const usual = median(Float32Array.from(bestPath(candidates), (chosen) => octaves[chosen]).filter(Boolean));
  octaves.forEach((octave, index) => {
    const excess = Math.abs(octave - usual) - USUAL_OCTAVES;
    if (octave > 0 && excess > 0) scores[index] -= 2 * excess * Math.max(0, 0.95 - scores[index]);
  });
}

/** Fills each run of zeros with a straight line between its neighbours, and holds at the ends. */
function bridge(values: Float32Array): Float32Array {
  let last = -1;
  values.forEach((value, index) => {
    if (value === 0) return;
    const from = last < 0 ? value : values[last];
    for (let gap = last + 1; gap < index; gap++) values[gap] = from + ((value - from) * (gap - last)) / (index - last);
    last = index;
  });
  return values.fill(values[last], last);
}

export function trackPitch(
  samples: Float32Array,
  onProgress: Progress,
): { pitch: Float32Array; voicing: Float32Array } {
  const candidates = findCandidates(samples, onProgress);
  distrustOutliers(candidates);
  const path = bestPath(candidates);
  const octaves = Float32Array.from(path, (chosen) => candidates.octaves[chosen]);
  const clear = path.filter((chosen, frame) => octaves[frame] > 0 && candidates.scores[chosen] > CLEAR).length;
  const audible = path.filter((_, frame) => candidates.scores[frame * CANDIDATES] < 1.01 * VOICING_THRESHOLD).length;
  if (clear < Math.max(4, 0.03 * audible)) {
    throw new AnalysisError(
      'unpitched',
      'The recording has no pitch: it is noise or a whisper. Analysis needs one voice or instrument.',
    );
  }
  const voicing = octaves.map(Math.sign);
  return { pitch: bridge(octaves).map((octave) => 2 ** octave), voicing };
}
