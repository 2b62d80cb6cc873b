import { expect, test } from 'vitest';
import { readMidiFile } from '../../../engine/midi/file.ts';
import { Status } from '../../../engine/midi/messages.ts';
import { transportFrom } from '../../../engine/midi/seek.ts';
import { Player } from '../../../engine/player/player.ts';
import { compilePatch } from '../../../patches/build/build.ts';
import { needsRecompile } from '../../../patches/build/changes.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { largestDifference } from '../../support/measure.ts';
import { midiFile, noteOff, noteOn, tempo } from '../../support/midi.ts';
import { patchOf } from '../../support/patches.ts';
import { sweep } from '../../support/sweep.ts';

const RATE = 8000;
const at = (time, status, first = 0, second = 0) => ({ time, status, first, second });
const ticking = (sync, more = {}) =>
  patchOf({ beat: { type: 'clock', options: { sync } } }, 'beat.gate>out.left', more);
const play = (patch, seconds, messages = []) => renderPatch(patch, { seconds, sampleRate: RATE, messages }).left;
const rises = (samples) =>
  [...samples.keys()].filter((n) => samples[n] > 0 && !(samples[n - 1] > 0)).map((n) => n / RATE);

function expectTimes(times, expected, within = 1.01 / RATE) {
  expect(times).toHaveLength(expected.length);
  expect(largestDifference(Float64Array.from(times), expected)).toBeLessThan(within);
}

test.each([
  ['1/4', 0.6],
  ['1/8 dotted', 0.45],
  ['1/8 triplet', 0.2],
  ['1 bar', 2.4],
])('at 100 bpm, a clock in %s ticks every %f s', (sync, seconds) => {
  const count = sweep(200, 5);
  expectTimes(
    rises(play(ticking(sync, { tempo: 100 }), (count - 0.5) * seconds)),
    Array.from({ length: count }, (_, n) => n * seconds),
  );
});

test('an LFO, a delay and an arpeggio keep the tempo', () => {
  const lfo = patchOf({ it: { type: 'lfo', options: { sync: '1/2' } } }, 'it.out>out.left', { tempo: 90 });
  expect(
    largestDifference(
      play(lfo, 2),
      Float64Array.from({ length: 2 * RATE }, (_, n) => Math.sin((1.5 * Math.PI * n) / RATE)),
    ),
  ).toBeLessThan(1e-5);
  for (const [type, inlet, outlet] of [
    ['delay', 'in', 'out'],
    ['stereo-delay', 'left', 'left'],
  ]) {
    const set = type === 'delay' ? {} : { mix: 1 };
    const echo = patchOf(
      { one: { type: 'value', set: { value: 1 } }, it: { type, set, options: { sync: '1/8 dotted' } } },
      `one.out>it.${inlet} it.${outlet}>out.left`,
      { tempo: 90 },
    );
    expectTimes(rises(play(echo, 0.6)), [0.5]);
  }
  const arpeggio = patchOf({ it: { type: 'arpeggiator', options: { sync: '1/16' } } }, 'it.gate>out.left');
  expectTimes(rises(play(arpeggio, 0.45, [at(0, 0x90, 60, 99), at(0, 0x90, 64, 99)])), [0, 0.125, 0.25, 0.375]);
});

test('stop silences a clock, start goes back to the top, and continue goes on from a song position', () => {
  const messages = [
    at(0.6, Status.stop),
    at(1.3, Status.start),
    at(1.9, Status.stop),
    at(2, Status.songPosition, 3),
    at(2.2, Status.continue),
  ];
  expectTimes(rises(play(ticking('1/4'), 2.9, messages)), [0, 0.5, 1.3, 1.8, 2.325, 2.825]);
});

test('a file’s changes of tempo move the beats', () => {
  const { tempos } = readMidiFile(midiFile([[tempo(0, 60), noteOn(0, 60), tempo(200, 240), noteOff(300, 60)]]));
  expectTimes(rises(play(ticking('1/4'), 2.6, transportFrom(tempos))), [0, 1, 2, 2.25, 2.5]);
  expectTimes(rises(play(ticking('1/4'), 1.1, transportFrom(tempos, 1.5))), [0.5, 0.75, 1]);
});

test('it locks to a MIDI clock of 137 bpm whose ticks are up to 4 ms late', () => {
  const beat = 60 / 137;
  const ticks = Array.from({ length: 24 * 44 }, (_, n) =>
    at(0.1 + (n * beat) / 24 + 0.004 * ((n * 0.618) % 1), Status.clock),
  );
  const messages = [at(0, Status.stop), ...ticks, at(0.1 + 3.99 * beat, Status.start)].sort((a, b) => a.time - b.time);
  expectTimes(
    rises(play(ticking('1/4'), 0.1 + 43.5 * beat, messages)),
    Array.from({ length: 40 }, (_, n) => 0.102 + (4 + n) * beat),
    0.003,
  );
});

test('a clock that an edit adds falls in with the song', () => {
  const player = new Player(RATE);
  const samples = new Float32Array(2 * RATE);
  player.load(compilePatch(patchOf({}), { sampleRate: RATE }).program);
  player.render([samples.subarray(0, 0.8 * RATE)]);
  player.load(compilePatch(ticking('1/4'), { sampleRate: RATE }).program);
  player.render([samples.subarray(0.8 * RATE)]);
  expectTimes(rises(samples.subarray(0, 1.9 * RATE)), [1, 1.5]);
});

const outlet = (name) => patchOf({ song: { type: 'transport' } }, `song.${name}>out.left`);

test('the transport node has the place in the bar, far into a song too, and a pulse at each start', () => {
  const messages = [at(0, Status.songPosition, 6, 3), at(0, Status.continue)];
  expect(play(outlet('bar'), 0.01, messages)[0]).toBeCloseTo(((3 * 128 + 6) % 16) / 16, 6);
  expectTimes(rises(play(ticking('1/4 dotted'), 1, [at(0, Status.locate, 1064)])), [0, 0.5]);
  expectTimes(rises(play(outlet('start'), 1, [at(0.2, Status.stop), at(0.5, Status.start)])), [0, 0.5]);
});

test('a reset makes a clock count from there', () => {
  const patch = patchOf(
    { key: { type: 'controller' }, beat: { type: 'clock', options: { sync: '1/4' } } },
    'key.out>beat.reset beat.gate>out.left',
  );
  expectTimes(rises(play(patch, 0.9, [at(0, Status.locate, 0.6), at(0.1, 0xb0, 1, 127)])), [0.1, 0.6], 2 / RATE);
});

test('a piece’s tempo ends with it, and a patch’s is an edit that is heard', () => {
  const player = new Player(RATE);
  const samples = new Float32Array(RATE);
  player.load(compilePatch(outlet('tempo'), { sampleRate: RATE }).program);
  const tempos = [[at(0, Status.tempo, 77), at(5, Status.tempo, 77)], []].map((piece) => {
    player.playSequence(piece);
    player.render([samples]);
    return samples.at(-1);
  });
  expect(tempos).toEqual([77, 120]);
  expect(needsRecompile(outlet('tempo'), { ...outlet('tempo'), tempo: 90 })).toBe(true);
});

test('seeking past a change of tempo takes the later one', () => {
  const { tempos } = readMidiFile(midiFile([[tempo(0, 60), noteOn(0, 60), tempo(200, 240), noteOff(300, 60)]]));
  expectTimes(rises(play(ticking('1/4'), 0.6, transportFrom(tempos, 2.15))), [0.1, 0.35]);
});

test('it catches up with a clock that starts at once, before its tempo is known', () => {
  const ticks = Array.from({ length: 24 * 20 }, (_, n) => at(n / 24, Status.clock));
  const beats = rises(play(ticking('1/4', { tempo: 200 }), 19.5, [at(0, Status.start), ...ticks]));
  expectTimes(beats.slice(16), [16, 17, 18, 19], 0.001);
});
