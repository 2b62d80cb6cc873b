// The outlets that a track player has for tracks with detail.
import { BANDS, BURST_STEPS, VOICED_BANDS } from '../../engine/analysis/bands.ts';
import { add, clamp, mul, type Signal, sqrt, square, sub } from '../../engine/signal/index.ts';
import { type Bundle } from '../definition/define.ts';
import { audible, unwarped } from '../definition/noise-bands.ts';
import { type TrackTables } from './track-tables.ts';

export const DETAIL_MEMBERS = {
  fillCenters: VOICED_BANDS.length,
  fillBandwidths: VOICED_BANDS.length,
  fillLevels: VOICED_BANDS.length,
  noiseCenters: BANDS.length,
  noiseBandwidths: BANDS.length,
  noiseLevels: BANDS.length,
};

/** A track's value now, morphed. It has `steps` values in each frame. */
export type Reader = (track: (tables: TrackTables) => Float32Array, steps?: number) => Signal;

interface Playing {
  readonly read: Reader;
  readonly gain: Signal;
  /** What the formants' frequencies are multiplied by. */
  readonly ratio: Signal;
  readonly whisper: Signal;
  readonly sampleRate: Signal;
}

export function detailOutlets(
  formants: number,
  { read, gain, ratio, whisper, sampleRate }: Playing,
): Record<string, Signal | Bundle> {
  const level = (track: (tables: TrackTables) => Float32Array): Signal => mul(read(track), gain);
  const [breathy, burst] = [clamp(whisper, 0, 1), read(({ detail }) => detail.bursts, BURST_STEPS)];
  const fills = VOICED_BANDS.map((_, at) => level(({ detail }) => detail.fills[at]));
  const centers = BANDS.map(({ center }) => mul(center, ratio));
  const widths = BANDS.map(({ bandwidth }) => mul(bandwidth, ratio));
  const noiseBands = centers.map((center, at) => unwarped(center, widths[at], sampleRate));
  const noises = BANDS.map((_, at) =>
    mul(
      level(({ detail }) => detail.noises[at]),
      burst,
    ),
  );
  const whispered = noises.map((noise, at) =>
    at < fills.length ? sqrt(add(square(noise), mul(square(fills[at]), breathy))) : noise,
  );
  const tones = Array.from({ length: 1 + formants }, (_, at) => [
    at === 0 ? 'bass' : `level${at}`,
    level(({ detail }) => detail.tones[at]),
  ]);
  return {
    ...Object.fromEntries(tones),
    pitched: sub(1, breathy),
    fillCenters: centers.slice(0, fills.length),
    fillBandwidths: widths.slice(0, fills.length),
    fillLevels: fills.map((fill, at) => mul(fill, mul(sqrt(sub(1, breathy)), audible(centers[at], sampleRate)))),
    noiseCenters: centers,
    noiseBandwidths: noiseBands.map(({ bandwidth }) => bandwidth),
    noiseLevels: whispered.map((noise, at) => mul(noise, noiseBands[at].gain)),
  };
}
