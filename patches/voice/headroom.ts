import { type Analysis, pickFrames, secondsOf } from '../../engine/analysis/tracks.ts';
import { renderPatch } from '../build/render.ts';
import { wireResynthesis } from './resynthesis.ts';

/** It leaves room for pulses and noise to fall otherwise than they did in the trial. */
const HIGHEST_PEAK = 0.85;
const TRIED_FRAMES = 200;
/** On each side, so that every tried frame is reached as it is in the recording. */
const NEIGHBOURS = 2;

/** Operators add in phase, and a pulse stands the higher above its RMS the longer the period. */
function likelyPeak({ pitch, loudness, bass, hiss, formants }: Analysis, frame: number): number {
  const levels = [bass, hiss, ...formants.map(({ level }) => level)];
  const amplitudes = levels.reduce((sum, level) => sum + 10 ** ((loudness[frame] + level[frame]) / 20), 0);
  return amplitudes / Math.sqrt(Math.min(pitch[frame], 200));
}

/** The gain, at most 1, at which the resynthesis does not clip. It is found by rendering the loudest moments. */
export function safeGain(analysis: Analysis): number {
  const frames = [...analysis.pitch.keys()];
  const peaks = frames.map((frame) => likelyPeak(analysis, frame));
  const tried = new Uint8Array(frames.length);
  for (const frame of frames.toSorted((a, b) => peaks[b] - peaks[a]).slice(0, TRIED_FRAMES)) {
    tried.fill(1, Math.max(0, frame - NEIGHBOURS), frame + NEIGHBOURS + 1);
  }
  const excerpt = pickFrames(
    analysis,
    frames.filter((frame) => tried[frame]),
  );
  const { left } = renderPatch(wireResynthesis(excerpt), { seconds: secondsOf(excerpt) });
  const peak = left.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return Math.min(1, Number((HIGHEST_PEAK / peak).toPrecision(2)));
}
