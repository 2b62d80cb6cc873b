import { describe, expect, test } from 'vitest';
import { soundFromText, soundToText } from '../../../engine/media/stored-sound.ts';
import { cycleInWav } from '../../../engine/media/wav-cycle.ts';
import { checkPatch } from '../../../patches/build/check.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { LongLinkError, readLink, writeLink } from '../../../patches/files/link.ts';
import { readPatch } from '../../../patches/files/read.ts';
import { refuseTooMuchSound, withSound } from '../../../patches/files/sounds.ts';
import { writePatch } from '../../../patches/files/write.ts';
import {
  amplitudeAt,
  decibels,
  harmonicsOf,
  largestDifference,
  largestStep,
  peak,
  strongestOther,
} from '../../support/measure.ts';
import { hertz } from '../../support/notes.ts';
import { patchOf } from '../../support/patches.ts';
import { sweep } from '../../support/sweep.ts';

const wave = (length, at) => Float32Array.from({ length }, (_, n) => at(n));
const sine = (cycles) => Math.sin(2 * Math.PI * cycles);
const hiss = (length) => wave(length, (n) => (Math.sin(n * n) * 43758.5453) % 1);
const quantized = (samples, bits) => samples.map((x) => Math.round(x * (2 ** (bits - 1) - 1)) / 2 ** (bits - 1) + 0);

const playing = (node, channels, sampleRate = 48000, cables = 'it.left>out.left it.right>out.right') =>
  withSound(patchOf({ it: node }, cables), 'it', { sampleRate, channels });
const sampler = (set, channels, sampleRate?, options = {}) =>
  playing({ type: 'sample', options, set: { trigger: 1, ...set } }, channels, sampleRate);
const table = (set, samples, options = {}) =>
  playing({ type: 'wavetable', options, set }, [samples], 48000, 'it.out>out.left');

describe('a stored sound', () => {
  test.each([16, 24, 32])('of %i bits comes back exactly', (bits) => {
    const channels = [hiss(3000), wave(3000, (n) => (n % 2 ? -1 : 1))].map((each) =>
      bits < 32 ? quantized(each, bits) : each,
    );
    const text = soundToText({ sampleRate: 44100, channels });
    expect(text.split(':')[4]).toBe(String(bits));
    expect(soundFromText(text)).toEqual({ sampleRate: 44100, channels });
  });

  test('of a 16-bit tone takes less room as text than its samples do as bytes', () => {
    const tone = quantized(
      wave(44100, (n) => 0.5 * sine(n / 100.3)),
      16,
    );
    expect(soundToText({ sampleRate: 44100, channels: [tone, tone] }).length).toBeLessThan(2 * 44100);
  });

  test.each([
    (text) => text.slice(0, -40),
    (text) => text.replace(/.(?=.{500}$)/, (c) => (c === 'A' ? 'B' : 'A')),
    (text) => text.replace(/(?<=:0:)\w+/, 'other'),
    () => 'hello',
  ])('that is damaged is an error of its node', (spoil) => {
    const sound = spoil(soundToText({ sampleRate: 8000, channels: [hiss(1000)] }));
    expect(checkPatch(patchOf({ it: { type: 'sample', options: { sound } } }))).toContainEqual(
      expect.objectContaining({ node: 'it', message: expect.stringContaining('damaged') }),
    );
  });

  test('travels in a link if it is short, and otherwise in a file', () => {
    const [short, long] = [1000, sweep(3_000_000, 600_000)].map((length) => sampler({}, [hiss(length)]));
    expect(writePatch(readLink(writeLink(short)))).toBe(writePatch(short));
    expect(() => writeLink(long)).toThrow(LongLinkError);
    expect(
      readPatch(writePatch(long)).nodes.get('it').options.get('sound') === long.nodes.get('it').options.get('sound'),
    ).toBe(true);
  });

  test('that claims more samples than the limit is refused unread', () => {
    const sound = 'sound1:48000:2:16000000:16:0:0:AAAA';
    expect(() =>
      patchOf({ a: { type: 'sample', options: { sound } }, b: { type: 'sample', options: { sound } } }),
    ).toThrow('samples of sound');
  });
});

describe('sample', () => {
  test('at its own rate it gives the recording, once, from the trigger on', () => {
    const channels = [hiss(500), hiss(500).reverse()];
    const { left, right } = renderPatch(sampler({}, channels), { seconds: 0.02 });
    expect([
      largestDifference(left.subarray(0, 500), channels[0]),
      largestDifference(right.subarray(0, 500), channels[1]),
    ]).toEqual([0, 0]);
    expect(peak(left.subarray(500))).toBe(0);
    expect(peak(renderPatch(sampler({ trigger: 0 }, channels), { seconds: 0.02 }).left)).toBe(0);
  });

  test.each([
    [44100, 48000, {}, 1],
    [22050, 96000, { speed: 1.5 }, 1.5],
    [96000, 44100, { frequency: hertz(64), root: 57 }, 2 ** (7 / 12)],
    [48000, 44100, { speed: -1, start: 0.75 }, -1],
  ])('a 3 kHz sine at %i Hz, played at %i Hz with %o, is within −80 dB', (own, sampleRate, set, ratio) => {
    const { left } = renderPatch(sampler(set, [wave(own / 5, (n) => sine((3000 * n) / own))], own), {
      seconds: 0.02,
      sampleRate,
    });
    const expected = wave(left.length, (n) => sine((3000 * ratio * n) / sampleRate));
    expect(decibels(largestDifference(left.subarray(100), expected.subarray(100)))).toBeLessThan(-80);
  });

  test('each rise of the trigger starts it again', () => {
    const patch = patchOf(
      { it: { type: 'sample', set: { start: 0.5 } }, beat: { type: 'clock', set: { tempo: 300, division: 8 } } },
      'beat.gate>it.trigger it.left>out.left',
    );
    const { left } = renderPatch(
      withSound(patch, 'it', { sampleRate: 48000, channels: [wave(8000, (n) => n / 8192)] }),
      { seconds: 0.1 },
    );
    expect([0, 1199, 1200, 2405].map((n) => 8192 * left[n])).toEqual([4000, 5199, 4000, 4005]);
  });

  test('a loop of whole cycles is the tone for ever, and a crossfade hides any other', () => {
    const tone = [wave(4800, (n) => sine(n / 96))];
    const looped = (set) =>
      renderPatch(sampler({ speed: 0.75, ...set }, tone, 48000, { mode: 'loop' }), { seconds: 0.5 }).left;
    const expected = wave(24000, (n) => sine((0.75 * n) / 96));
    for (const set of [{ crossfade: 0 }, { loopStart: 0.5 }, { crossfade: 0.02 }])
      expect(decibels(largestDifference(looped(set).subarray(16), expected.subarray(16)))).toBeLessThan(-80);
    const [cut, faded] = [0, 0.01].map((crossfade) =>
      largestStep(looped({ loopStart: 0.5, loopEnd: 0.905, crossfade }).subarray(16)),
    );
    expect([cut > 0.5, faded < (1.1 * 0.75 * 2 * Math.PI) / 96]).toEqual([true, true]);
  });
});

describe('wavetable', () => {
  const impulse = wave(2048, (n) => Number(n === 0));

  test.each(sweep([21, 33, 47, 60, 71, 84, 96, 101, 108], [33, 96]))(
    'at key %i, an impulse has level harmonics to 15 kHz, and aliases under −80 dB',
    (key) => {
      const frequency = Math.round(hertz(key)) | 1;
      const { left } = renderPatch(table({ frequency }, impulse), { seconds: 1 });
      const harmonics = harmonicsOf(frequency, 48000);
      const highest = frequency * Math.min(512, Math.floor(15000 / frequency));
      for (const each of [frequency, highest]) expect(amplitudeAt(left, each, 48000) * 1024).toBeCloseTo(1, 3);
      expect(decibels(1024 * strongestOther(left, [0, ...harmonics], 48000).amplitude)).toBeLessThan(-80);
    },
  );

  test('position glides between frames', () => {
    const frames = wave(3 * 2048, (n) => sine(((1 + (n >> 11)) * n) / 2048));
    const { left } = renderPatch(table({ frequency: 100, position: 0.625 }, frames), { seconds: 0.02 });
    expect(
      largestDifference(
        left,
        wave(960, (n) => 0.75 * sine(n / 240) + 0.25 * sine(n / 160)),
      ),
    ).toBeLessThan(1e-5);
  });

  test('a short file is one cycle, unless it says how long its frames are', () => {
    const samples = wave(600, (n) => sine(n / 300));
    const heard = (patch) => renderPatch(patch, { seconds: 0.01 }).left;
    expect(
      largestDifference(
        heard(table({ frequency: 100 }, samples)),
        wave(480, (n) => sine(n / 240)),
      ),
    ).toBeLessThan(1e-5);
    const serum = Buffer.from('RIFF\0\0\0\0WAVEJUNK\x01\0\0\0x\0clm \x14\0\0\0<!>300 01000000 wave', 'latin1');
    expect(cycleInWav(serum)).toBe(300);
    const stated = withSound(
      table({ frequency: 100 }, samples),
      'it',
      { sampleRate: 44100, channels: [samples] },
      serum,
    );
    expect(
      largestDifference(
        heard(stated),
        wave(480, (n) => sine(n / 480)),
      ),
    ).toBeLessThan(1e-5);
  });
});

test('a loop also goes round backwards, and from its very start leaves no seam', () => {
  const tone = [wave(960, (n) => sine(n / 96))];
  const { left } = renderPatch(sampler({ speed: -0.75, crossfade: 0 }, tone, 48000, { mode: 'loop' }), {
    seconds: 0.1,
  });
  expect(
    decibels(
      largestDifference(
        left,
        wave(4800, (n) => sine((-0.75 * n) / 96)),
      ),
    ),
  ).toBeLessThan(-80);
});

test('a wavetable takes the length of a frame from its option or from Surge, and runs backwards without aliases', () => {
  const { left } = renderPatch(
    table(
      { frequency: 100 },
      wave(600, (n) => sine(n / 300)),
      { cycle: 300 },
    ),
    { seconds: 0.01 },
  );
  expect(
    largestDifference(
      left,
      wave(480, (n) => sine(n / 480)),
    ),
  ).toBeLessThan(1e-5);
  expect(cycleInWav(Buffer.from('RIFF\0\0\0\0WAVEsrge\x08\0\0\0\x01\0\0\0\0\x02\0\0', 'latin1'))).toBe(512);
  const [forwards, backwards] = [5000, -5000].map(
    (frequency) =>
      renderPatch(
        table(
          { frequency },
          wave(2048, (n) => Number(n === 0)),
        ),
        { seconds: 0.01 },
      ).left,
  );
  expect(largestDifference(forwards, backwards)).toBeLessThan(1e-6);
});

test('no more sound is put into a patch than can be read back', () => {
  const node = { type: 'sample', options: new Map([['sound', 'sound1:48000:2:9000000:16:0:0:AAAA']]) };
  const holding = (...ids) => ({ ...patchOf({}), nodes: new Map(ids.map((id) => [id, node])) });
  expect(() => refuseTooMuchSound(holding('a'))).not.toThrow();
  expect(() => refuseTooMuchSound(holding('a', 'b'))).toThrow('too much sound');
});
