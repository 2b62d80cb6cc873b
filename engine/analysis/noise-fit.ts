// The levels of the bands of noise, and how bursts move them within a frame.
import FFT from 'fft.js';
import { type Recording } from '../media/recording.ts';
import { BURST_STEPS, HIGH_BANDS, VOICED_BANDS } from './bands.ts';
import { toMono, WORKING_RATE } from './prepare.ts';
import { BIN_HZ, BINS } from './short-time.ts';
import { clamp, FRAME_RATE } from './tracks.ts';

export const NOISE_WINDOW = 0.016;
const BURST_WINDOW = 0.006;
/** Steady noise wanders by this many dB in so short a window, and the bands do that by themselves. */
const WANDERING = 2.5;
const ROUNDS = 8;

/** Each bin's place among the bands: between two of them, it counts for both. */
const PLACES = Float64Array.from({ length: BINS }, (_, bin) => {
  const below = clamp(
    VOICED_BANDS.findLastIndex(({ center }) => center <= bin * BIN_HZ),
    0,
    VOICED_BANDS.length - 2,
  );
  const [from, to] = [VOICED_BANDS[below].center, VOICED_BANDS[below + 1].center];
  return below + clamp((bin * BIN_HZ - from) / (to - from), 0, 0.999999);
});

function gather(power: ArrayLike<number>): number[] {
  const sums = VOICED_BANDS.map(() => 1e-30);
  for (let bin = 0; bin < BINS; bin++) {
    const below = Math.floor(PLACES[bin]);
    sums[below] += (below + 1 - PLACES[bin]) * power[bin];
    sums[below + 1] += (PLACES[bin] - below) * power[bin];
  }
  return sums;
}

/** Where the power of each `noise-band` falls. Its two band-passes spill into the neighbours. */
const SPILLS = VOICED_BANDS.map(({ center, bandwidth }) =>
  gather(
    PLACES.map((_, bin) => {
      const detuning = ((bin * BIN_HZ) ** 2 - center ** 2) / (bin * BIN_HZ * bandwidth);
      return (4 * BIN_HZ) / (Math.PI * bandwidth) / (1 + detuning ** 2) ** 2;
    }),
  ),
);

/** The power of each band of noise, such that together they have this spectrum. */
export function fitNoise(power: Float64Array): number[] {
  const wanted = gather(power);
  const [powers, reached] = [[...wanted], [...wanted]];
  for (let round = 0; round < ROUNDS; round++) {
    reached.fill(0);
    for (let band = 0; band < powers.length; band++)
      for (let at = 0; at < powers.length; at++) reached[at] += powers[band] * SPILLS[band][at];
    // A band that swamps its neighbours gives way, as operators do in the fit of the tone.
    for (let band = 0; band < powers.length; band++) {
      let [shortfall, shares] = [0, 0];
      for (let at = 0; at < powers.length; at++) {
        const share = SPILLS[band][at] / reached[at];
        shortfall += (share * wanted[at]) / reached[at];
        shares += share;
      }
      powers[band] *= shortfall / shares;
    }
  }
  return powers;
}

const hann = (length: number): Float64Array =>
  Float64Array.from({ length }, (_, at) => Math.sin((Math.PI * (at + 0.5)) / length) ** 2);

/** Gives a frame's power in each of the high bands, from the recording at its own rate. */
export function highBandMeter({ sampleRate, channels }: Recording): (frame: number) => number[] {
  if (sampleRate <= WORKING_RATE) return () => HIGH_BANDS.map(() => 0);
  const samples = toMono(channels);
  const size = 2 ** Math.round(Math.log2(sampleRate / FRAME_RATE));
  const [fft, window, piece, spectrum] = [
    new FFT(size),
    hann(size),
    new Float64Array(size),
    new Float64Array(2 * size),
  ];
  const binOf = (frequency: number): number => Math.min(size / 2, Math.round((frequency * size) / sampleRate));
  return (frame) => {
    const first = clamp(Math.round((frame * sampleRate) / FRAME_RATE - size / 2), 0, samples.length - size);
    for (let at = 0; at < size; at++)
      piece[at] = Number.isFinite(samples[first + at]) ? window[at] * samples[first + at] : 0;
    fft.realTransform(spectrum, piece);
    return HIGH_BANDS.map(({ center, bandwidth }) => {
      let sum = 0;
      for (let at = 2 * binOf(center - bandwidth / 2), end = 2 * binOf(center + bandwidth / 2); at < end; at++)
        sum += spectrum[at] ** 2;
      return (2 * sum) / (0.375 * size * size);
    });
  };
}

/** For each step of a frame, in dB: how far the sound's treble stands above the line between that frame's and the next's. */
export function measureBursts(samples: Float32Array, voicing: Float32Array): Float32Array[] {
  const hop = WORKING_RATE / FRAME_RATE;
  const [long, short] = [NOISE_WINDOW, BURST_WINDOW].map((seconds) => hann(seconds * WORKING_RATE));
  const trebleAt = (middle: number, window: Float64Array): number => {
    const first = clamp(middle - window.length / 2, 1, samples.length - window.length);
    let sum = 1e-20;
    for (let at = 0; at < window.length; at++)
      sum += (window[at] * (samples[first + at] - samples[first + at - 1])) ** 2;
    return Math.sqrt(sum / window.length);
  };
  const frames = voicing.map((_, frame) => trebleAt(frame * hop, long));
  return Array.from({ length: BURST_STEPS }, (_, step) =>
    voicing.map((isVoiced, frame) => {
      const next = Math.min(frame + 1, voicing.length - 1);
      if (isVoiced && voicing[next]) return 0;
      const share = step / BURST_STEPS;
      const rise =
        20 *
        Math.log10(trebleAt((frame + share) * hop, short) / (frames[frame] + share * (frames[next] - frames[frame])));
      return Math.abs(rise) < WANDERING ? 0 : rise;
    }),
  );
}
