// PocketSphinx with its general model of American English, as Debian packages them.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Recording } from '../../../engine/media/recording.ts';
import { resample } from '../../../engine/media/resample.ts';
import { readWav } from '../../../engine/media/wav-reader.ts';

const MODEL = '/usr/share/pocketsphinx/model/en-us';
const RATE = 16000;
const MARGIN = 0.2 * RATE;

function inScratch<Result>(work: (folder: string) => Result) {
  const folder = mkdtempSync(join(tmpdir(), 'sideband-speech-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Every sound is given alike: at half of full scale, between silences, with a step of dither. */
function toRaw({ sampleRate, channels }: Recording) {
  const samples = resample(channels[0], sampleRate, RATE);
  const gain = 2 ** 14 / samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 1e-9);
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return new Int16Array(samples.length + 2 * MARGIN).map((_, at) =>
    Math.round(gain * (samples[at - MARGIN] ?? 0) + random() - random()),
  );
}

/** What it hears in each sound. */
export const recognize = (sounds: Recording[]) =>
  inScratch((folder) => {
    sounds.forEach((sound, at) => writeFileSync(join(folder, `${at}.raw`), toRaw(sound)));
    writeFileSync(join(folder, 'list'), sounds.map((_, at) => `${at}\n`).join(''));
    const flags = `-hmm ${MODEL}/en-us -lm ${MODEL}/en-us.lm.bin -dict ${MODEL}/cmudict-en-us.dict
      -adcin yes -cepdir . -cepext .raw -ctl list -hyp heard -logfn log`;
    execFileSync('pocketsphinx_batch', flags.split(/\s+/), { cwd: folder });
    return readFileSync(join(folder, 'heard'), 'utf8')
      .trimEnd()
      .split('\n')
      .map((line) => line.replace(/ ?\(.*\)$/, ''));
  });

/** What a program writes to the file whose name comes last among its arguments. */
export const soundFrom = (program: string, ...args: string[]) =>
  inScratch((folder) => {
    execFileSync(program, [...args, join(folder, 'said.wav')]);
    return readWav(readFileSync(join(folder, 'said.wav')));
  });

const wordsOf = (text: string) => text.toLowerCase().match(/[a-z']+/g) ?? [];

function editDistance(said: string[], heard: string[]) {
  let row = [...heard.keys(), heard.length];
  for (const word of said) {
    const above = row;
    row = [above[0] + 1];
    heard.forEach((each, at) => row.push(Math.min(above[at + 1] + 1, row[at] + 1, above[at] + Number(each !== word))));
  }
  return row[heard.length];
}

/** Words changed, lost and added, as a share of those that were said. */
export const wordErrorRate = (said: string[], heard: string[]) =>
  said.reduce((sum, text, at) => sum + editDistance(wordsOf(text), wordsOf(heard[at])), 0) /
  said.flatMap(wordsOf).length;
