// What formants alone lose: the valleys between them, the shape of a hiss, and sound that is pitched and noisy at once.
import { type Recording } from '../media/recording.ts';
import { BANDS, BASS_BANDWIDTH, VOICED_BANDS } from './bands.ts';
import { fitNoise, highBandMeter, measureBursts, NOISE_WINDOW } from './noise-fit.ts';
import { WORKING_RATE } from './prepare.ts';
import { BIN_HZ, BINS, FFT_SIZE, ShortTime } from './short-time.ts';
import { ToneFit } from './tone-fit.ts';
import { type Analysis, clamp, type Detail, LOWEST_LEVEL, type Progress } from './tracks.ts';

/** The first window is for levels. The second is long enough to part the harmonics from what lies between them. */
const WINDOW_PERIODS = [3, 5];
const SHORTEST_WINDOW = 0.015;
/** Between these frequencies, periodicity is measured. Below them a voiced sound is all tone. */
const REGION_EDGES = [1000, 2500, 4500, 8000];
/** The correlation that noise has by chance, and that from which a region is all tone. */
const CORRELATIONS = { noise: 0.2, tone: 0.55 };
const MOST_HARMONICS = 200;

/** Of the power in each bin, the share that is pitched. It is read from the correlation at a lag of about one period. */
function measurePeriodicity(shortTime: ShortTime, frame: number, pitch: number, into: Float64Array): void {
  const seconds = Math.min(FFT_SIZE / WORKING_RATE, WINDOW_PERIODS[1] / pitch);
  const power = shortTime.powerAt(frame, seconds);
  const angle = (2 * Math.PI) / (pitch * seconds);
  const windowCorrelation = ((1 - angle / (2 * Math.PI)) * (2 + Math.cos(angle))) / 3 + Math.sin(angle) / (2 * Math.PI);
  const [stepCos, stepSin] = [Math.cos((2 * Math.PI * BIN_HZ) / pitch), Math.sin((2 * Math.PI * BIN_HZ) / pitch)];
  let [from, last] = [REGION_EDGES[0] / BIN_HZ, 1];
  into.fill(1, 0, from);
  for (let region = 1; region < REGION_EDGES.length; region++) {
    const [low, high] = [REGION_EDGES[region - 1] / BIN_HZ, REGION_EDGES[region] / BIN_HZ];
    let [real, imaginary, total, cos, sin] = [0, 0, 1e-30, 1, 0];
    for (let bin = low; bin < high; bin++) {
      real += power[bin] * cos;
      imaginary += power[bin] * sin;
      total += power[bin];
      const turned = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = turned;
    }
    const correlation = Math.hypot(real, imaginary) / total / windowCorrelation;
    const share = clamp((correlation - CORRELATIONS.noise) / (CORRELATIONS.tone - CORRELATIONS.noise), 0, 1);
    const middle = (low + high) / 2;
    for (let bin = from; bin < middle; bin++) into[bin] = last + ((share - last) * (bin - from)) / (middle - from);
    [from, last] = [middle, share];
  }
  into.fill(last, from);
}

/** Takes the pitched share out of a spectrum, and gives its power in each harmonic. */
function takeHarmonics(power: Float64Array, pitched: Float64Array, pitch: number): Float64Array {
  const harmonics = new Float64Array(Math.min(MOST_HARMONICS, Math.floor(WORKING_RATE / 2 / pitch + 0.5)));
  for (let bin = 0; bin < BINS; bin++) {
    const nearest = Math.max(1, Math.round((bin * BIN_HZ) / pitch));
    if (nearest < harmonics.length) harmonics[nearest] += pitched[bin] * power[bin];
    power[bin] *= 1 - pitched[bin];
  }
  return harmonics;
}

/** `samples` are the recording at the working rate. */
export function measureDetail(
  recording: Recording,
  samples: Float32Array,
  analysis: Analysis,
  onProgress: Progress,
): Detail {
  const { pitch, voicing, loudness, bass, formants } = analysis;
  const tracks = (count: number): Float32Array[] =>
    Array.from({ length: count }, () => new Float32Array(pitch.length).fill(LOWEST_LEVEL));
  const [tones, fills, noises] = [1 + formants.length, VOICED_BANDS.length, BANDS.length].map(tracks);
  const [shortTime, toneFit, highPowers] = [
    new ShortTime(samples),
    new ToneFit(tones.length, MOST_HARMONICS),
    highBandMeter(recording),
  ];
  const [pitched, fitted] = [new Float64Array(BINS), [...tones, ...fills]];

  for (let frame = 0; frame < pitch.length; frame++) {
    const toLevel = (power: number): number =>
      clamp(10 * Math.log10(power + 1e-30) - loudness[frame], LOWEST_LEVEL, -LOWEST_LEVEL);
    const toAmplitude = (track: Float32Array): number => 10 ** ((loudness[frame] + track[frame]) / 20);
    if (voicing[frame]) measurePeriodicity(shortTime, frame, pitch[frame], pitched);
    const power = shortTime.powerAt(
      frame,
      voicing[frame] ? Math.max(SHORTEST_WINDOW, WINDOW_PERIODS[0] / pitch[frame]) : NOISE_WINDOW,
    );
    if (voicing[frame]) {
      const levels = toneFit.solve(pitch[frame], takeHarmonics(power, pitched, pitch[frame]), [
        { frequency: pitch[frame], bandwidth: BASS_BANDWIDTH, level: toAmplitude(bass) },
        ...formants.map(({ frequency, bandwidth, level }) => ({
          frequency: frequency[frame],
          bandwidth: bandwidth[frame],
          level: toAmplitude(level),
        })),
      ]);
      levels.forEach((level, part) => (fitted[part][frame] = toLevel(level * level)));
    }
    [...fitNoise(power), ...highPowers(frame)].forEach((each, band) => (noises[band][frame] = toLevel(each)));
    onProgress((frame + 1) / pitch.length);
  }
  return { tones, fills, noises, bursts: measureBursts(samples, voicing) };
}
