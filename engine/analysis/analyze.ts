import { resample } from '../media/resample.ts';
import { type Recording } from '../media/recording.ts';
import { measureDetail } from './detail.ts';
import { kalmanTracker } from './kalman-tracker.ts';
import { measureLevels } from './levels.ts';
import { linearPredictor } from './linear-prediction.ts';
import { trackPitch } from './pitch.ts';
import { prepare, WORKING_RATE } from './prepare.ts';
import { ShortTime } from './short-time.ts';
import {
  type Analysis,
  AnalysisError,
  DEFAULT_FORMANTS,
  FRAME_RATE,
  LONGEST_DETAILED_SECONDS,
  MOST_FORMANTS,
  type Progress,
  usualPitch,
} from './tracks.ts';
import { asFormants, neutralFormant, tractFor } from './vocal-tract.ts';

/** The first is the default. */
export const TRACKERS = ['kalman', 'lpc'] as const;
export type Tracker = (typeof TRACKERS)[number];

export interface AnalysisSettings {
  readonly formants?: number;
  readonly tracker?: Tracker;
  /** With false, there are only formants, in a third of the space. */
  readonly detail?: boolean;
  /** Called about a hundred times, and last with 1. */
  readonly onProgress?: Progress;
}

/** Gives the progress callback of a stage that spans part of the whole. */
function stagesOf(onProgress: Progress): (from: number, to: number) => Progress {
  let reported = -1;
  return (from, to) => (fraction) => {
    const percent = Math.floor(from + fraction * (to - from));
    if (percent > reported) onProgress((reported = percent) / 100);
  };
}

/** Tracks one voice or instrument. Throws an `AnalysisError` if the recording holds none. */
export function analyze(recording: Recording, settings: AnalysisSettings = {}): Analysis {
  const { formants: count = DEFAULT_FORMANTS, tracker = TRACKERS[0], onProgress = () => undefined } = settings;
  if (!(Number.isInteger(count) && count >= 1 && count <= MOST_FORMANTS)) {
    throw new AnalysisError('settings', `The number of formants must be from 1 to ${MOST_FORMANTS}, not ${count}.`);
  }
  const stage = stagesOf(onProgress);
  const samples = prepare(recording, stage(0, 20));
  const voice = trackPitch(samples, stage(20, 35));
  const tract = tractFor(usualPitch(voice), count, Math.min(recording.sampleRate, WORKING_RATE) / 2);
  const band = resample(samples, WORKING_RATE, 2 * tract.ceiling, stage(35, 42));
  const resonancesAt = linearPredictor(band, 2 * tract.ceiling, tract.count);
  const refine = tracker === 'kalman' ? kalmanTracker(samples, tract, voice) : undefined;
  const shortTime = new ShortTime(samples);

  const frames = voice.pitch.length;
  const track = (): Float32Array => new Float32Array(frames);
  const formants = Array.from({ length: count }, () => ({ frequency: track(), bandwidth: track(), level: track() }));
  const analysis = { ...voice, loudness: track(), bass: track(), hiss: track(), formants };
  // Whoever asks for fewer formants wants to hear no more than those.
  const isDetailed =
    settings.detail !== false && count >= DEFAULT_FORMANTS && frames <= LONGEST_DETAILED_SECONDS * FRAME_RATE;
  const report = stage(42, isDetailed ? 80 : 100);
  for (let frame = 0; frame < frames; frame++) {
    const predicted = asFormants(tract, resonancesAt(frame));
    const found = refine?.(frame, predicted) ?? predicted;
    // A low sample rate may leave no room for the last formants. They lie above its band, and so come out silent.
    const kept = formants.map((_, index) => found[index] ?? neutralFormant(tract, index + 1));
    const pitch = voice.voicing[frame] ? voice.pitch[frame] : undefined;
    const centres = [...kept, ...found.slice(count)].map(({ frequency }) => frequency);
    const { loudness, levels } = measureLevels(shortTime, frame, pitch, centres);
    analysis.loudness[frame] = loudness;
    analysis.bass[frame] = levels[0];
    analysis.hiss[frame] = levels[levels.length - 1];
    formants.forEach(({ frequency, bandwidth, level }, index) => {
      frequency[frame] = kept[index].frequency;
      bandwidth[frame] = kept[index].bandwidth;
      level[frame] = levels[index + 1];
    });
    report((frame + 1) / frames);
  }
  return isDetailed ? { ...analysis, detail: measureDetail(recording, samples, analysis, stage(80, 100)) } : analysis;
}
