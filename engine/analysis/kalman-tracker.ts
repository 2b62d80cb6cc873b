import { measureHarmonics, SOURCE_TERMS } from './harmonics.ts';
import { ShortTime } from './short-time.ts';
import { type Analysis, clamp, type Resonance } from './tracks.ts';
import { type Belief, correct, independent, type Measurement, predict, type Vector } from './unscented.ts';
import { LOWEST_FORMANT, NARROWEST, neutralFormant, totalStrangeness, type Tract, WIDEST } from './vocal-tract.ts';

/** Each element of the state: its doubt at a fresh start, how much of it lasts a frame, and how far it wanders in one. */
const FREQUENCY = { doubt: 0.06, memory: 1, noise: 0.04 };
const BANDWIDTH = { doubt: 0.5, memory: 0.85, noise: 0.25 };
const SOURCE = [
  { doubt: 30, memory: 1, noise: 30 },
  { doubt: 1, memory: 0.98, noise: 0.2 },
  { doubt: 8, memory: 0.98, noise: 1.5 },
  { doubt: 12, memory: 0.98, noise: 2 },
];
/** The source at rest falls by 6 dB an octave. */
const SOURCE_AT_REST = [0, -1, 0, 0];
/** Linear prediction gets a second hearing when it differs from the track by this much in ln frequency. */
const DISAGREEMENT = 0.12;
/** By how much a fresh start must fit better than the running track. */
const LOYALTY = 2;

const toState = (formants: readonly Resonance[]): Vector => [
  ...formants.flatMap(({ frequency, bandwidth }) => [Math.log(frequency), Math.log(bandwidth)]),
  ...SOURCE_AT_REST,
];

function toFormants({ mean }: Belief): Resonance[] {
  return Array.from({ length: (mean.length - SOURCE_TERMS) / 2 }, (_, index) => ({
    frequency: Math.exp(mean[2 * index]),
    bandwidth: clamp(Math.exp(mean[2 * index + 1]), NARROWEST, WIDEST),
  }));
}

/** Infinite for formants that have crossed or left the band. */
function misfit(tract: Tract, belief: Belief, { values, variances, expect }: Measurement): number {
  const formants = toFormants(belief);
  const inOrder = formants.every(
    ({ frequency }, index) =>
      frequency > (formants[index - 1]?.frequency ?? LOWEST_FORMANT) && frequency < 1.1 * tract.ceiling,
  );
  if (!inOrder) return Infinity;
  const expected = values.slice();
  expect(belief.mean, expected);
  return (
    expected.reduce((sum, value, at) => sum + (value - values[at]) ** 2 / variances[at], 0) +
    totalStrangeness(tract, formants)
  );
}

/** In a bright voice linear prediction can miss a low first formant, which the spacing of the others then betrays. */
function startsFrom(tract: Tract, predicted: Resonance[]): Resonance[][] {
  const lowest = { ...neutralFormant(tract, 0), frequency: 0.4 * predicted[0].frequency };
  const broadest = predicted.reduce((a, b) => (b.bandwidth > a.bandwidth ? b : a));
  const shifted = [lowest, ...predicted.filter((formant) => formant !== broadest)];
  const isPlausible = totalStrangeness(tract, shifted) < totalStrangeness(tract, predicted) + LOYALTY;
  return isPlausible && lowest.frequency > 2 * LOWEST_FORMANT ? [predicted, shifted] : [predicted];
}

/** Gives a function to be called frame after frame, with the formants that linear prediction found there. */
export function kalmanTracker(
  samples: Float32Array,
  tract: Tract,
  { pitch, voicing }: Pick<Analysis, 'pitch' | 'voicing'>,
): (frame: number, predicted: Resonance[]) => Resonance[] {
  const shortTime = new ShortTime(samples);
  const neutral = Array.from({ length: tract.count }, (_, index) => neutralFormant(tract, index));
  const elements = [...neutral.flatMap(() => [FREQUENCY, BANDWIDTH]), ...SOURCE];
  const [doubt, memory, noise] = (['doubt', 'memory', 'noise'] as const).map((name) =>
    elements.map((element) => element[name]),
  );
  const rest = toState(neutral);
  let track: Belief | undefined;

  const beliefAround = (predicted: Resonance[]): Belief => {
    // Linear prediction's bandwidths are poor, so the start is halfway to the usual ones.
    const tempered = predicted.map(({ frequency, bandwidth }, index) => ({
      frequency,
      bandwidth: Math.sqrt(bandwidth * neutral[index].bandwidth),
    }));
    return independent(toState(tempered), doubt);
  };

  return (frame, predicted) => {
    if (!voicing[frame]) {
      // Noise has no harmonics to mislead linear prediction.
      track = undefined;
      return predicted;
    }
    const harmonics = measureHarmonics(shortTime, frame, pitch[frame], tract);
    track &&= correct(predict(track, rest, memory, noise), harmonics, 2);
    let cost = track ? misfit(tract, track, harmonics) : Infinity;
    const differs = ({ frequency }: Resonance, index: number): boolean =>
      Math.abs(Math.log(frequency / predicted[index].frequency)) > DISAGREEMENT;
    if (!track || !Number.isFinite(cost) || toFormants(track).some(differs)) {
      for (const start of startsFrom(tract, predicted)) {
        const fresh = correct(beliefAround(start), harmonics, 3);
        const freshCost = misfit(tract, fresh, harmonics) + LOYALTY;
        if (freshCost < cost) [track, cost] = [fresh, freshCost];
      }
    }
    if (!Number.isFinite(cost)) track = undefined;
    return track ? toFormants(track) : predicted;
  };
}
