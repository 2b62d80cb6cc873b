import { describe, expect, test } from 'vitest';
import { encodeTracks } from '../../engine/analysis/track-text.ts';
import { renderChunks } from '../../engine/player/offline.ts';
import { compilePatch } from '../../patches/build/build.ts';
import { renderPatch } from '../../patches/build/render.ts';
import { cascade, joined, relativeError, VOWELS, whiteNoise, withUpperFormants } from '../support/synthetic-voices.ts';
import { mean, peak } from '../support/measure.ts';
import { patchOf, RATES } from '../support/patches.ts';
import { drive } from '../support/drive.ts';

function follow(node: object, outlets: string, sound: Float32Array, sampleRate = 48000) {
  const [left, right = left] = outlets.split(' ');
  const cables = `mic.left>node.in node.${left}>out.left node.${right}>out.right`;
  const patch = patchOf({ mic: { type: 'input' }, node }, cables);
  return renderPatch(patch, { seconds: sound.length / sampleRate, sampleRate, input: [sound] });
}

const sine = (frequency: number, length = 14400) =>
  Float32Array.from({ length }, (_, index) => 0.5 * Math.sin((2 * Math.PI * frequency * index) / 48000));

describe('the envelope follower', () => {
  const type = 'envelope-follower';

  test.each(RATES)('covers 1 − 1/e of a jump in its attack or release time, at %i Hz', (rate) => {
    const burst = new Float32Array(rate).fill(-1, 0, rate / 2);
    const rising = follow({ type, set: { attack: 0.02 } }, 'out', burst, rate).left;
    const falling = follow({ type, set: { attack: 0, release: 0.1 } }, 'out', burst, rate).left;
    expect(rising[0.02 * rate]).toBeCloseTo(1 - 1 / Math.E, 2);
    expect(falling[0.6 * rate]).toBeCloseTo(1 / Math.E, 2);
  });

  test.each([
    ['peak', 0.5],
    ['rms', 0.5 * Math.SQRT1_2],
  ])('reads the %s of a sine', (mode, level) => {
    expect(relativeError(follow({ type, options: { mode } }, 'out', sine(1000)).left[14000], level)).toBeLessThan(0.02);
  });
});

describe('the pitch follower', () => {
  const follower = { type: 'pitch-follower' };
  const worst = (track: Float32Array, truth: number) => peak(track.map((found) => found / truth - 1));

  test.each([8000, ...RATES].flatMap((rate) => [70, 110, 233, 523].map((pitch) => [pitch, rate])))(
    'is within 1 percent of vowels at %i Hz after 80 ms, at a rate of %i Hz',
    (pitch, sampleRate) => {
      for (const formants of [VOWELS.heed, VOWELS.hod]) {
        const vowel = cascade({ pitch, formants, sampleRate, seconds: 0.2 });
        const { left, right } = follow(follower, 'frequency voiced', vowel, sampleRate);
        expect(worst(left.subarray(0.08 * sampleRate), pitch)).toBeLessThan(0.01);
        expect(mean(right.subarray(0.08 * sampleRate))).toBe(1);
      }
    },
  );

  test.each([66, 440, 1200])('is within 0.5 percent of a sine at %i Hz', (pitch) => {
    expect(worst(follow(follower, 'frequency', sine(pitch)).left.subarray(7200), pitch)).toBeLessThan(0.005);
  });

  test('holds its pitch, unvoiced, through noise and silence', () => {
    const vowel = cascade({ pitch: 150, formants: withUpperFormants(VOWELS.head), sampleRate: 48000 });
    const sound = joined(
      vowel,
      whiteNoise(24000).map((sample) => 0.3 * sample),
      new Float32Array(48000),
    );
    const { left, right } = follow(follower, 'frequency voiced', sound);
    expect(peak(right.subarray(19200))).toBe(0);
    expect(worst(left.subarray(19200), 150)).toBeLessThan(0.02);
  });
});

describe('the track player', () => {
  /** Over its length, the pitch and the one formant each rise by an octave, and the voicing stops at 0.9. */
  function rising(frames: number, pitch: number, center: number, loudness: number) {
    const track = (at: (part: number) => number) => Float32Array.from({ length: frames }, (_, n) => at(n / frames));
    return encodeTracks({
      pitch: track((part) => pitch * 2 ** part),
      voicing: track((part) => Number(part < 0.9)),
      loudness: track(() => loudness),
      bass: track(() => -20),
      hiss: track(() => -40),
      formants: [
        { frequency: track((part) => center * 2 ** part), bandwidth: track(() => 128), level: track(() => -6) },
      ],
    });
  }

  const tracks = rising(100, 100, 500, -20);
  const other = rising(300, 400, 2000, -40);
  const playing = (outlet: string, set: object, options: object) =>
    patchOf({ player: { type: 'track-player', options: { tracks, ...options }, set } }, `player.${outlet}>out.left`);

  test.each<[string, number, object, object, number]>([
    ['frequency', 0.5, {}, {}, 100 * 2 ** 0.5],
    ['center1', 0.25, {}, {}, 500 * 2 ** 0.25],
    ['level1', 0.25, { gain: 2 }, {}, 2 * 10 ** (-26 / 20)],
    ['bass', 0.25, {}, {}, 0.01],
    ['hiss', 0.25, {}, {}, 0.001],
    ['voicing', 0.95, {}, {}, 0],
    ['voicing', 0.5, { whisper: 0.75 }, {}, 0.25],
    ['place', 1, { speed: 0.25 }, {}, 0.25],
    ['place', 0.25, { speed: -1 }, {}, 0.75],
    ['place', 1.25, {}, {}, 0.25],
    ['center1', 1, { speed: 0, position: 0.6 }, {}, 500 * 2 ** 0.6],
    ['loudness', 1.25, {}, { end: 'stop' }, 0],
    ['frequency', 1.25, {}, { end: 'hold' }, 100 * 2 ** 0.99],
    ['frequency', 0, { transpose: 12, shift: 5 }, {}, 200],
    ['center1', 0, { transpose: 5, shift: -12 }, {}, 250],
    ['bandwidth1', 0, { shift: 12 }, {}, 256],
    ['frequency', 0.8, { frequency: 330, intonation: 0 }, {}, 330],
    ['frequency', 0.95, { frequency: 330 }, {}, 330 * 2 ** 0.5],
    ['center1', 0.5, { morph: 0.5 }, { other }, 1000 * 2 ** 0.5],
    ['frequency', 0.5, { morph: 0.5 }, { other }, 200 * 2 ** 0.5],
    ['loudness', 0.5, { morph: 1, pitchMorph: 0 }, { other }, 0.01],
    ['frequency', 0.5, { morph: 1, pitchMorph: 0 }, { other }, 100 * 2 ** 0.5],
  ])('gives %s at %f s with %j', (outlet, time, set, options, expected) => {
    const { left } = renderPatch(playing(outlet, set, options), { seconds: time + 0.01, sampleRate: 8000 });
    expect(Math.abs(left[time * 8000] - expected)).toBeLessThanOrEqual(0.007 * expected);
  });

  test('goes back to its position at a restart', () => {
    const nodes = {
      mic: { type: 'input' },
      player: { type: 'track-player', options: { tracks }, set: { position: 0.1 } },
    };
    const patch = patchOf(nodes, 'mic.left>player.restart player.place>out.left');
    const { left } = renderPatch(patch, { seconds: 1, input: [new Float32Array(48000).fill(1, 24400)] });
    expect(left[24400 + 9600]).toBeCloseTo(0.3, 4);
  });

  test('is within a millisecond after ten minutes', () => {
    const patch = playing('place', {}, { tracks: rising(62000, 100, 500, -20) });
    let place = 0;
    for (const { left } of renderChunks(compilePatch(patch, { sampleRate: 44100 }).program, { seconds: 600 })) {
      place = left[left.length - 1];
    }
    expect(Math.abs(620 * place - 600)).toBeLessThan(0.001);
  });

  test('says when its tracks are damaged', () => {
    expect(() => compilePatch(playing('place', {}, { tracks: tracks.slice(0, 30) }))).toThrow(/tracks are damaged/);
  });
});

test.each([
  [-26, 1],
  [-20, 0],
])('to the pitch follower with a threshold of %i dB, a tone of −23 dB has voiced %i', (threshold, voiced) => {
  const quiet = Float32Array.from({ length: 9600 }, (_, n) => 0.1 * Math.sin((2 * Math.PI * n) / 240));
  expect(drive({ type: 'pitch-follower', set: { threshold } }, { in: quiet }, 'voiced').at(-1)).toBe(voiced);
});
