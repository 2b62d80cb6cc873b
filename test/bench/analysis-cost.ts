// Analyzes so many minutes of speech, and prints the cost as JSON. It runs alone, to have its own peak of memory.
import { analyze } from '../../engine/analysis/analyze.ts';
import { voicePatch } from '../../patches/voice/voice-patch.ts';
import { writePatch } from '../../patches/files/write.ts';
import { cascade, mono, whiteNoise, withUpperFormants } from '../support/synthetic-voices.ts';

const RATE = 48000;
const PHRASE_SECONDS = 5;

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

console.log(JSON.stringify(measureCost(Number(process.argv[2]))));
