import { resample } from '../media/resample.ts';
import { type Recording } from '../media/recording.ts';
import { AnalysisError, LONGEST_SECONDS, type Progress } from './tracks.ts';

/** Every recording is analysed at this rate. */
export const WORKING_RATE = 16000;
const SHORTEST_SECONDS = 0.1;
const LOWEST_RATE = 4000;
const RUMBLE_HZ = 30;
/** A short resampling filter will do, since only hiss lies near the edge of the band. */
const CROSSINGS = 20;
/** −80 dB, which is above the dither of a silent 16-bit file. */
const QUIETEST_PEAK = 1e-4;

function refuseUnfit({ sampleRate, channels }: Recording): void {
  const seconds = (channels[0]?.length ?? 0) / sampleRate;
  if (!(seconds >= SHORTEST_SECONDS)) {
    const lasts = `${Number((1000 * seconds).toPrecision(3))} ms`;
    throw new AnalysisError('too-short', `The recording is too short: ${lasts}, and analysis needs 100 ms.`);
  }
  if (seconds > LONGEST_SECONDS) {
    const [lasts, limit] = [Math.ceil(seconds / 60), LONGEST_SECONDS / 60];
    throw new AnalysisError('too-long', `The recording is too long: ${lasts} minutes, and the limit is ${limit}.`);
  }
  if (sampleRate < LOWEST_RATE) {
    throw new AnalysisError('settings', `The sample rate is ${sampleRate} Hz, and formants need ${LOWEST_RATE} Hz.`);
  }
}

function variance(samples: Float32Array): number {
  let [sum, squares] = [0, 0];
  for (let index = 0; index < samples.length; index++) {
    sum += samples[index];
    squares += samples[index] ** 2;
  }
  return squares / samples.length - (sum / samples.length) ** 2;
}

/** The mean of the channels, or the strongest alone if the others are empty or cancel it. */
export function toMono(channels: readonly Float32Array[]): Float32Array {
  if (channels.length === 1) return channels[0];
  const mean = new Float32Array(channels[0].length);
  for (const channel of channels) {
    for (let index = 0; index < mean.length; index++) mean[index] += channel[index] / channels.length;
  }
  const powers = channels.map(variance);
  const strongest = powers.reduce((best, power, index) => (power > powers[best] ? index : best), 0);
  return variance(mean) < 0.3 * powers[strongest] ? channels[strongest] : mean;
}

/** A Butterworth high-pass. It starts as if the first sample had always stood, so that an offset makes no thump. */
function withoutRumble(samples: Float32Array, sampleRate: number): Float32Array {
  const warped = Math.tan((Math.PI * RUMBLE_HZ) / sampleRate);
  const scale = 1 / (1 + Math.SQRT2 * warped + warped ** 2);
  const filtered = new Float32Array(samples.length);
  let [band, low] = [0, samples[0] || 0];
  for (let index = 0; index < samples.length; index++) {
    const sample = Number.isFinite(samples[index]) ? samples[index] : 0;
    const high = (sample - (Math.SQRT2 + warped) * band - low) * scale;
    low += 2 * warped * (band + warped * high);
    band += 2 * warped * high;
    // In digital silence the state would decay into denormals, which are slow.
    if (Math.abs(band) + Math.abs(high) < 1e-20) [band, low] = [0, sample];
    filtered[index] = high;
  }
  return filtered;
}

/** One channel at the working rate, with no offset or rumble. */
export function prepare(recording: Recording, onProgress: Progress): Float32Array {
  refuseUnfit(recording);
  const mono = withoutRumble(toMono(recording.channels), recording.sampleRate);
  if (!mono.some((sample) => Math.abs(sample) > QUIETEST_PEAK)) {
    throw new AnalysisError('silent', 'The recording is silent: it never rises above −80 dB.');
  }
  return resample(mono, recording.sampleRate, WORKING_RATE, onProgress, CROSSINGS);
}
