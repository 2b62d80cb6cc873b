// How much of what Sideband says a recognizer understands.
import { readFileSync } from 'node:fs';
import { analyze } from '../../../engine/analysis/analyze.ts';
import { secondsOf } from '../../../engine/analysis/tracks.ts';
import { readWav } from '../../../engine/media/wav-reader.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { voicePatch } from '../../../patches/voice/voice-patch.ts';
import { isWanted, options } from '../race.ts';
import { heading, optional, remark, table, verdict } from '../report.ts';
import { recognize, soundFrom, wordErrorRate } from '../speech/recognizer.ts';
import { HELD_OUT, TUNING } from '../speech/sentences.ts';
import { spoken, sung } from '../speech/voices.ts';

const LIBRIVOX = '/usr/share/pocketsphinx/test/data/librivox';
const some = (sentences: string[]) => (options.quick ? sentences.slice(0, 2) : sentences);
const percent = (rate: number) => `${(100 * rate).toFixed(1)}%`;

async function errorRate(sentences: string[], say) {
  const sounds = [];
  for (const sentence of some(sentences)) sounds.push(await say(sentence));
  return wordErrorRate(some(sentences), recognize(sounds));
}

async function speaking() {
  const tenor = (text) => spoken(text, 'tenor');
  const espeak = (text) => soundFrom('espeak-ng', '-v', 'en-us+klatt', text, '-w');
  const rates = [];
  for (const [voice, say] of Object.entries({ 'Sideband, tenor': tenor, 'espeak-ng -v en-us+klatt': espeak }))
    rates.push({ voice, heldOut: await errorRate(HELD_OUT, say), tuning: await errorRate(TUNING, say) });
  table(
    rates.map(({ voice, heldOut, tuning }) => ({
      spoken: voice,
      'held out': percent(heldOut),
      tuning: percent(tuning),
    })),
  );
  remark(verdict('Held out, no more errors than espeak-ng', rates[0].heldOut <= rates[1].heldOut));
  remark(verdict('Half as many', rates[0].heldOut <= rates[1].heldOut / 2));
}

async function heldOut(ways: Record<string, (text: string) => unknown>) {
  const rows = [];
  for (const [way, say] of Object.entries(ways))
    rows.push({ way, 'held out': percent(await errorRate(HELD_OUT, say)) });
  table(rows);
}

const otherVoices = () =>
  heldOut(
    Object.fromEntries(
      (['soprano', 'alto', 'countertenor', 'bass'] as const).map((voice) => [
        `spoken, ${voice}`,
        (text) => spoken(text, voice),
      ]),
    ),
  );

const singing = () =>
  heldOut({
    'sung from a file, bass, G2 to D3': (text) => sung(text, 'bass', 43),
    'sung from a file, tenor, C3 to G3': (text) => sung(text, 'tenor', 48),
    'sung from a file, alto, G3 to D4': (text) => sung(text, 'alto', 55),
    'played live, tenor, C3 to G3': (text) => sung(text, 'tenor', 48, true),
  });

function resynthesize(recording) {
  const analysis = analyze(recording);
  return { sampleRate: 48000, channels: [renderPatch(voicePatch(analysis), { seconds: secondsOf(analysis) }).left] };
}

function resynthesis() {
  const read = [...readFileSync(`${LIBRIVOX}/transcription`, 'utf8').matchAll(/<s> (.*) <\/s> \((.*)\)/g)];
  const flite = (voice) => [
    some(HELD_OUT),
    some(HELD_OUT).map((text) => soundFrom('flite', '-voice', voice, '-t', text, '-o')),
  ];
  const sets = {
    'a reader of LibriVox': [
      read.map(([, text]) => text),
      read.map(([, , name]) => readWav(readFileSync(`${LIBRIVOX}/${name}.wav`))),
    ],
    'flite slt, a woman': flite('slt'),
    'flite rms, a man': flite('rms'),
    'flite awb, a man': flite('awb'),
  };
  const rows = Object.entries(sets).map(([speaker, [said, sounds]]) => {
    const [before, after] = [sounds, sounds.map(resynthesize)].map((each) => wordErrorRate(said, recognize(each)));
    return {
      speaker,
      original: percent(before),
      resynthesis: percent(after),
      target: verdict('within 10 points', after - before <= 0.1),
    };
  });
  table(rows);
}

export async function speech() {
  heading('Words that PocketSphinx gets wrong');
  for (const [part, measure] of Object.entries({ spoken: speaking, voices: otherVoices, sung: singing, resynthesis }))
    if (isWanted(part)) await optional(`A program or file for "${part}"`, measure);
}
