import { expect, test } from 'vitest';
import { SOUNDS } from '../../engine/speech/sounds.ts';
import { COLUMNS, PHONEME_ROWS } from '../../nodes/formants/phoneme-rows.ts';
import { checkPatch } from '../../patches/build/check.ts';
import { renderPatch } from '../../patches/build/render.ts';
import { readInstrument } from '../../patches/library/instruments.ts';
import { anticipate } from '../../patches/panel/anticipation.ts';
import { demoPiece } from '../../patches/panel/demo.ts';
import { withPreset } from '../../patches/panel/presets.ts';
import { pronounce } from '../../patches/song/pronounce.ts';
import { TUNING } from '../bench/speech/sentences.ts';
import { amplitudeAt, decibels, octaveLevels, peak, rms } from '../support/measure.ts';
import { patchOf } from '../support/patches.ts';
import { sampled } from '../support/sweep.ts';

const RATE = 16000;
const isVowel = ({ name }) => /^(weak )?[AEIOU][A-Z]$/.test(name);

const reader = (text, mode = 'legato') =>
  patchOf(
    { note: { type: 'note' }, words: { type: 'lyrics', options: { text } } },
    'note.gate>words.gate words.phoneme>out.left',
    { mode },
  );

/** The sounds in turn, each with the time at which it starts. */
function follow(patch, { messages, seconds }) {
  const { left } = renderPatch(patch, { messages, seconds: seconds + 0.6, sampleRate: RATE });
  return [...left].flatMap((row, at) => (row === (left[at - 1] ?? 0) ? [] : { name: SOUNDS[row], time: at / RATE }));
}
const names = (sounds) => sounds.map(({ name }) => name).join();
const notesEvery = (seconds, count, share = 1) =>
  Array.from({ length: count }, (_, at) => [0.5 + at * seconds, 60 + (at % 3), share * seconds]);

test.each(['legato', 'poly', 'mono'])(
  'in %s mode each note takes a syllable, closes at its release, and the text starts again',
  (mode) => {
    const sounds = follow(
      reader('[S IY1 M] [N OW1]', mode),
      demoPiece([
        [0, 60, 0.5],
        [1, 62, 0.5],
        [1.5, 62, 0.5],
      ]),
    );
    expect(names(sounds)).toBe('S,IY,M,silence,N,OW,OW end,S,IY,M,silence');
    expect(sounds[2].time).toBeGreaterThan(0.5);
    expect(sounds[2].time).toBeLessThan(0.55);
  },
);

test.each(['legato', 'poly'])('in %s mode overlapping notes and chords carry one vowel on', (mode) => {
  const sounds = follow(
    reader('[L AA1 S] [M IY1]', mode),
    demoPiece([
      [0, 60, 0.5],
      [0.01, 64, 0.3],
      [0.45, 62, 0.5],
    ]),
  );
  expect(names(sounds)).toBe('L,AA,S,silence');
  expect(sounds[2].time).toBeGreaterThan(0.95);
});

test.each([0.6, 1])('played live with keys down for %d of the time, most vowels come within 80 ms', async (share) => {
  const notes = notesEvery(0.4, 40, share);
  const vowels = follow(await pronounce(reader(TUNING.slice(0, 5).join(' '))), demoPiece(notes)).filter(isVowel);
  const prompt = notes.filter(([start]) => vowels.some(({ time }) => time >= start && time < start + 0.08));
  expect(prompt.length / notes.length).toBeGreaterThan(0.8);
});

test.each([
  [0.6, 0.5],
  [0.6, 1],
  [0.2, 1],
])(
  'from a sequence of notes %d s apart and down for %d of that, every vowel is on its beat',
  async (seconds, share) => {
    const [patch, notes] = [
      await pronounce(reader('Strong hands build the bridge at last')),
      notesEvery(seconds, 9, share),
    ];
    const vowels = follow(patch, anticipate(patch, demoPiece(notes))).filter(isVowel);
    expect(names(vowels)).toBe('AO,AE,IH,weak AH,IH,AE,AE,AO,AE');
    notes.forEach(([start], at) => expect(Math.abs(vowels[at].time - start)).toBeLessThan(0.005));
  },
);

test('a sequence starts at the first syllable, and one that is cut off leaves the keys to go on', () => {
  const patch = reader('[AA1] [IY1] [UW1]');
  const later = ({ messages }, by) => messages.map((message) => ({ ...message, time: message.time + by }));
  const cutOff = later(anticipate(patch, demoPiece([[0, 60, 0.2]])), 0.5).filter(
    ({ first, second }) => first !== 119 || second > 0,
  );
  const messages = [
    ...later(demoPiece([[0, 60, 0.2]]), 0),
    ...cutOff,
    ...later(demoPiece(notesEvery(0.3, 2, 0.5)), 0.6),
  ];
  expect(names(follow(patch, { messages, seconds: 1.6 }).filter(isVowel))).toBe('AA,AA,IY,UW');
});

test('restart goes back to the first syllable', () => {
  const nodes = {
    note: { type: 'note' },
    words: { type: 'lyrics', options: { text: '[AA1] [IY1] [UW1]' } },
    wheel: { type: 'controller' },
  };
  const patch = patchOf(nodes, 'note.gate>words.gate wheel.out>words.restart words.phoneme>out.left');
  const piece = demoPiece([
    [0, 60, 0.1],
    [0.2, 60, 0.1, 1, 0],
    [0.25, 62, 0.05, 1, 1],
    [0.5, 60, 0.1],
  ]);
  expect(names(follow(patch, piece).filter(isVowel))).toBe('AA,IY,AA');
});

test('text in another script is a problem that names the word', () => {
  expect(checkPatch(reader('la γεια'))).toContainEqual(
    expect.objectContaining({ node: 'words', message: expect.stringContaining('γεια') }),
  );
});

const held = (sound, set = {}, options = {}) =>
  renderPatch(
    patchOf({ it: { type: 'singer', options, set: { phoneme: SOUNDS.indexOf(sound), ...set } } }, 'it.out>out.left'),
    { seconds: 0.7 },
  ).left.subarray(-24000);

test.each([
  ['tenor', 1],
  ['soprano', 1.2],
])('a %s’s "ee" peaks at %d times the table’s F2', (voice, size) => {
  const samples = held('IY', { frequency: 50 }, { voice });
  const harmonics = Array.from({ length: 15 }, (_, n) => 50 * Math.round((1650 * size) / 50 + n));
  const loudest = harmonics.reduce((a, b) => (amplitudeAt(samples, a, 48000) > amplitudeAt(samples, b, 48000) ? a : b));
  expect(Math.abs(loudest - size * PHONEME_ROWS[SOUNDS.indexOf('IY')][1])).toBeLessThanOrEqual(50);
});

test('a hiss has the power that its row gives it, and a Z is voiced and noisy at once', () => {
  const levels = PHONEME_ROWS[SOUNDS.indexOf('SH')].filter((_, column) => COLUMNS[column].group === 'Noise');
  const power = levels.reduce((sum, level) => sum + 10 ** (level / 10), 0);
  expect(Math.abs(decibels(rms(held('SH'))) - 10 * Math.log10(power))).toBeLessThan(1);
  const [s, z] = [held('S'), held('Z')];
  expect(decibels(amplitudeAt(z, 110, 48000) / amplitudeAt(s, 110, 48000))).toBeGreaterThan(20);
  expect(octaveLevels(z, 48000)[7]).toBeGreaterThan(octaveLevels(s, 48000)[7] - 12);
});

test.each(['soloist', 'word-choir'])(
  '%s sounds the T of a soft "at" after its silence, and then stops',
  async (name) => {
    const patch = readInstrument(name);
    const nodes = new Map(
      [...patch.nodes].map(([id, node]) => [
        id,
        node.type === 'reverb' ? { ...node, set: new Map([['mix', 0]]) } : node,
      ]),
    );
    nodes.set('words', { ...nodes.get('words'), options: new Map([['text', '[AE1 T]']]) });
    const { left } = renderPatch(
      { ...patch, nodes },
      { messages: demoPiece([[0, 55, 0.3, 0.01]]).messages, seconds: 1.2 },
    );
    const level = (from, to) => decibels(rms(left.subarray(48000 * from, 48000 * to)));
    expect(level(0.42, 0.44)).toBeGreaterThan(level(0.39, 0.41) + 15);
    expect(level(1.1, 1.2)).toBeLessThan(-120);
  },
);

test.each(['soloist', 'word-choir'])(
  '%s has its words’ phonemes, and no six-note chord clips on any of them',
  async (name) => {
    const patch = readInstrument(name);
    expect(await pronounce(patch)).toBe(patch);
    for (const [preset] of sampled([...patch.presets], 2)) {
      const chords = [36, 48, 60, 72].flatMap((root, at) =>
        [0, 4, 7, 12, 16, 19].map((step) => [0.5 * at, root + step, 0.4, 1, 1]),
      );
      const { left, right } = renderPatch(withPreset(patch, preset), demoPiece(chords));
      expect(Math.max(peak(left), peak(right)), preset).toBeLessThan(1);
    }
  },
);
