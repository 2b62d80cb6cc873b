// The trackers' accuracy, and the cost of analysis. Usage: node scripts/run.js test/bench/analysis.ts
import { execFileSync } from 'node:child_process';
import { analyze, TRACKERS } from '../../engine/analysis/analyze.ts';
import { median } from '../../engine/analysis/tracks.ts';
import { voicePatch } from '../../patches/analysis/voice-patch.ts';
import { writePatch } from '../../patches/format/write.ts';
import { cascade, mono, vowelErrors, whiteNoise, withUpperFormants } from '../engine/analysis-voices.ts';

const RATE = 48000;
const PHRASE_SECONDS = 5;
const percent = (fraction: number) => `${(100 * fraction).toFixed(2)}%`;

/** Voiced throughout, which is the costly case. The noise never repeats, so neither do the stored tracks. */
function babble(seconds: number) {
  const phrase = cascade({
    pitch: (time) => 120 + 25 * Math.sin(2.5 * time),
    formants: (time) => withUpperFormants([500 + 200 * Math.sin(11 * time), 1500 + 600 * Math.sin(7 * time), 2600]),
    seconds: PHRASE_SECONDS + 0.003,
    sampleRate: RATE,
  });
  const samples = whiteNoise(seconds * RATE);
  for (let index = 0; index < samples.length; index++)
    samples[index] = 0.003 * samples[index] + phrase[index % phrase.length];
  return mono(samples, RATE);
}

function measureCost(minutes: number) {
  const recording = babble(60 * minutes);
  const [started, used] = [performance.now(), process.cpuUsage()];
  const file = writePatch(voicePatch(analyze(recording)));
  const { user, system } = process.cpuUsage(used);
  const seconds = (user + system) / 1e6;
  return {
    minutes,
    'elapsed s': Math.round((performance.now() - started) / 100) / 10,
    'CPU s': Math.round(10 * seconds) / 10,
    '× real time': Math.round((60 * minutes) / seconds),
    'peak MB': Math.round(process.resourceUsage().maxRSS / 1024),
    'patch kB': Math.round(file.length / 1000),
  };
}

function measureAccuracy() {
  return [100, 200].flatMap((pitch) =>
    TRACKERS.map((tracker) => {
      const summaries = vowelErrors(pitch, tracker).map(
        (each) => `${percent(median(each))} / ${percent(Math.max(...each))}`,
      );
      return { pitch, tracker, 'pitch, median / worst': summaries[0], F1: summaries[1], F2: summaries[2] };
    }),
  );
}

// Each length runs in a process of its own, which has its own peak of memory.
const [script, minutes] = process.argv.slice(1);
if (minutes) {
  console.log(JSON.stringify(measureCost(Number(minutes))));
} else {
  console.table(measureAccuracy());
  console.table(['1', '10'].map((each) => JSON.parse(execFileSync(process.execPath, [script, each]).toString())));
}
