import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyze, TRACKERS } from '../../engine/analysis/analyze.ts';
import { FRAME_RATE, median } from '../../engine/analysis/tracks.ts';
import { resample } from '../../engine/media/resample.ts';
import { readWav } from '../../engine/media/wav-reader.ts';
import { voicePatch } from '../../patches/voice/voice-patch.ts';
import { renderPatch } from '../../patches/build/render.ts';
import { relativeError } from '../support/synthetic-voices.ts';
import { corpusFile } from '../support/corpus.ts';
import { decibels, peak, rms } from '../support/measure.ts';
import { patchOf } from '../support/patches.ts';
import { praatFormantsOf } from '../support/praat.ts';

describe.each(['arctic_a0007', 'vaiueo2d'])('%s', (name) => {
  const recording = readWav(readFileSync(corpusFile(`voice/${name}.wav`)));
  const [, ...lines] = readFileSync(corpusFile(`voice/${name}.praat.csv`), 'utf8')
    .trim()
    .split('\n');
  const praat = lines.map((line) => line.split(',').map(Number));

  /** Over the frames that Praat calls voiced. One that has no value counts as wholly wrong. */
  function expectNearPraat(label: string, valuesAt: (time: number) => number[], limits: number[]) {
    const differences = limits.map((_, track) =>
      median(praat.map(([time, ...truth]) => relativeError(valuesAt(time)[track] || 0, truth[track]))),
    );
    console.log(
      `${name}, ${label}: pitch and formants differ by`,
      ...differences.map((each) => `${(100 * each).toFixed(1)}%`),
    );
    limits.forEach((limit, track) => expect(differences[track]).toBeLessThan(limit));
  }

  test.each(TRACKERS)('by %s, is tracked within 2 percent of Praat’s pitch and 10 of its F1 and F2', (tracker) => {
    const { pitch, voicing, formants } = analyze(recording, { tracker });
    const tracks = [pitch.map((hertz, frame) => hertz * voicing[frame]), ...formants.map(({ frequency }) => frequency)];
    expectNearPraat(tracker, (time) => tracks.map((track) => track[Math.round(time * FRAME_RATE)]), [0.02, 0.1, 0.1]);
  });

  test('has its pitch followed live, 20 ms behind, within 2%', () => {
    const { sampleRate, channels } = recording;
    const nodes = { mic: { type: 'input' }, pitch: { type: 'pitch-follower' } };
    const patch = patchOf(nodes, 'mic.left>pitch.in pitch.frequency>out.left');
    const input = [resample(channels[0], sampleRate, 48000)];
    const { left } = renderPatch(patch, { seconds: channels[0].length / sampleRate, input });
    expectNearPraat('follower', (time) => [left[Math.round((time + 0.02) * 48000)]], [0.02]);
  });

  test('is resynthesized at its level, with formants that Praat finds again within 12%', () => {
    const [original] = recording.channels;
    const { left } = renderPatch(voicePatch(analyze(recording)), { seconds: original.length / recording.sampleRate });
    const found = praatFormantsOf(left, 48000);
    const valuesAt = (time: number) => {
      const { pitch, formants } = found[Math.round((time - found[0].time) * FRAME_RATE)];
      return [pitch, ...formants];
    };
    expectNearPraat('resynthesis', valuesAt, [0.02, 0.12, 0.12]);
    expect(Math.abs(decibels(rms(left) / rms(original)))).toBeLessThan(1.5);
    expect(peak(left)).toBeLessThan(1);
  });
});
