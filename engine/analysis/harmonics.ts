import { BIN_HZ, BINS, type ShortTime } from './short-time.ts';
import { type Tract } from './vocal-tract.ts';
import { type Measurement } from './unscented.ts';

/** A state holds ln frequency and ln bandwidth for each formant, then the weights of this many source shapes. */
export const SOURCE_TERMS = 4;
/** Under a Hann window of four periods, each harmonic ends where the next begins. */
const PERIODS = 4;
const SHORTEST_WINDOW = 0.025;
/** How far a real voice's harmonics stray from the model, in nepers: about 2 dB. */
const STRAY = 0.22;
/** What lies 60 dB below the strongest harmonic is the window's leakage or the file's rounding. */
const FLOOR = 1e-6;

/**
 * The log amplitudes of a frame's harmonics, and how a cascade of resonators and a smooth source would predict them.
 * Asking the model only at the harmonics is what keeps formants from being drawn towards them.
 */
export function measureHarmonics(shortTime: ShortTime, frame: number, pitch: number, tract: Tract): Measurement {
  const { count, ceiling } = tract;
  const power = shortTime.powerAt(frame, Math.max(SHORTEST_WINDOW, PERIODS / pitch));
  const frequencies: number[] = [];
  for (let frequency = pitch; frequency < 0.93 * ceiling; frequency += pitch) frequencies.push(frequency);
  const powers = frequencies.map((frequency) => {
    let sum = 1e-30;
    const end = Math.min(BINS, (frequency + pitch / 2) / BIN_HZ);
    for (let bin = Math.ceil((frequency - pitch / 2) / BIN_HZ); bin < end; bin++) sum += power[bin];
    return sum;
  });
  const floor = FLOOR * Math.max(...powers);
  const cosines = frequencies.map((frequency) => Math.cos((Math.PI * frequency) / ceiling));
  const slopes = frequencies.map((frequency) => Math.log(frequency / 1000));
  return {
    values: powers.map((each) => 0.5 * Math.log(each + floor)),
    variances: powers.map(
      (each, at) => STRAY ** 2 * (1 + (frequencies[at] / 1800) ** 2 + (30 * floor) / (each + floor)),
    ),
    expect(state, into) {
      into.fill(1);
      for (let formant = 0; formant < count; formant++) {
        // The squared distance to a pair of poles, divided by their radius squared, is a parabola in cos ω.
        const cosine = Math.cos((Math.PI * Math.exp(state[2 * formant])) / ceiling);
        const radius = Math.exp((-Math.PI * Math.min(ceiling, Math.exp(state[2 * formant + 1]))) / (2 * ceiling));
        const centre = 0.5 * (1 / radius + radius) * cosine;
        const width = 0.25 * (1 / radius - radius) ** 2 * (1 - cosine ** 2) + 1e-12;
        for (let at = 0; at < into.length; at++) into[at] *= 4 * ((cosines[at] - centre) ** 2 + width);
      }
      const source = 2 * count;
      for (let at = 0; at < into.length; at++) {
        const height = frequencies[at] / ceiling;
        const droop = (state[source + 2] + state[source + 3] * height) * height;
        into[at] = state[source] + state[source + 1] * slopes[at] + droop - 0.5 * Math.log(into[at]);
      }
    },
  };
}
