import { describe, expect, test } from 'vitest';
import { Player } from '../../../engine/player/player.ts';
import { compilePatch } from '../../../patches/build/build.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { BUILT_IN } from '../../../patches/catalog/catalog.ts';
import { defaultPorts } from '../../../patches/catalog/ports.ts';
import { TECHNIQUE_FILES } from '../../../patches/catalog/technique-files.ts';
import { INSTRUMENT_FILES, readInstrument } from '../../../patches/library/instruments.ts';
import { decibels, largestDifference, peak, rms } from '../../support/measure.ts';
import { oracle, patchOf } from '../../support/patches.ts';
import { sampled } from '../../support/sweep.ts';

const FRAMES = 24000;
const formula = (expression) => ({ type: 'formula', options: { expression } });
const lfo = (frequency, shape = 'sine') => ({ type: 'lfo', set: { frequency }, options: { shape } });

/** A costly function of a gradual source, which is heard as it is. */
const shaped = (source, expression = 'exp(x) / (3 + tanh(x))') =>
  patchOf({ source, shape: formula(expression) }, 'source.out>shape.x shape.out>out.left');

const play = (patch, interpolated, more = {}) =>
  renderPatch(patch, { seconds: FRAMES / 48000, interpolated, ...more }).left;

/** Of the blocks, the share in which some sample was not computed in full. */
function interpolatedShare(patch, more = {}) {
  const [exact, interpolated] = [false, true].map((each) => play(patch, each, more));
  const blocks = Array.from({ length: Math.floor(FRAMES / 128) }, (_, block) => [128 * block, 128 * block + 128]);
  const differing = blocks.filter(
    (ends) => largestDifference(exact.subarray(...ends), interpolated.subarray(...ends)) > 0,
  );
  return differing.length / blocks.length;
}

const errorOf = (patch) => largestDifference(play(patch, true), oracle(patch, FRAMES));

describe('a function of an LFO', () => {
  test('is interpolated in nearly every block while it is slow, to within −100 dB', () => {
    expect(interpolatedShare(shaped(lfo(2)))).toBeGreaterThan(0.95);
    expect(errorOf(shaped(lfo(2)))).toBeLessThan(1e-5);
  });

  test.each([5, 20, 100, 375, 1000])('stays within −100 dB at %d Hz', (frequency) => {
    expect(errorOf(shaped(lfo(frequency)))).toBeLessThan(1e-5);
  });

  test.each([3000, 6000, 12000])(
    'is not taken for steady at %d Hz, where all control points are equal',
    (frequency) => {
      expect(interpolatedShare(shaped(lfo(frequency)))).toBe(0);
    },
  );

  test.each(['square', 'ramp', 'triangle', 'random'])('keeps the jumps and corners of a %s wave', (shape) => {
    expect(errorOf(shaped(lfo(3.1, shape)))).toBeLessThan(1e-5);
  });

  test.each(['exp(abs(x - 0.3)) / 3', 'exp(floor(3 * x + 0.5) / 3) / 3', 'tanh(200 * x)', 'exp(-(100 * x)^2)'])(
    'keeps the jumps and corners of %s',
    (expression) => {
      const patch = shaped(lfo(3.1), expression);
      expect(largestDifference(play(patch, true), play(patch, false))).toBeLessThan(1e-5);
    },
  );

  // The ramp rises by 1/12000 a sample, so from point to point each of these goes through just one step or cycle.
  test.each(['floor(750 * x) / 750', 'fract(750 * x + 0.3)', 'cos(tau * 750 * x)'])(
    'is not fooled by %s, whose control points lie on a line',
    (expression) => {
      const patch = shaped(lfo(2, 'ramp'), `exp(${expression})`);
      expect(largestDifference(play(patch, true), play(patch, false))).toBeLessThan(1e-5);
    },
  );

  test('is exact where it sets a frequency, since a phasor would add its errors up', () => {
    const patch = patchOf(
      { source: lfo(2), pitch: formula('440 * exp2(x / 12)'), tone: { type: 'oscillator' } },
      'source.out>pitch.x pitch.out>tone.frequency tone.sin>out.left',
    );
    expect(interpolatedShare(patch)).toBe(0);
  });

  test('is still blamed when it blows up', () => {
    const patch = shaped(lfo(2), 'exp(x) * sqrt(x + 0.5)');
    expect(renderPatch(patch, { seconds: 0.5, interpolated: true }).fault).toBe('shape');
  });
});

test('a smoother inside a feedback loop is computed in full', () => {
  const patch = patchOf(
    { source: lfo(2), lag: { type: 'smoother' }, shape: formula('0.5 * tanh(exp(x))') },
    'source.out>lag.in lag.out>shape.x shape.out>lag.in shape.out>out.left',
  );
  expect(errorOf(patch)).toBeLessThan(1e-5);
});

test.each([1, 3, 9])('%d voices with envelopes of their own are interpolated apart', (count) => {
  const patch = patchOf(
    {
      note: { type: 'note' },
      envelope: { type: 'adsr', set: { attack: 0.05, decay: 3, release: 2 } },
      shape: formula('exp(x) * tanh(x) * f / 2000'),
    },
    'note.gate>envelope.gate envelope.out>shape.x note.frequency>shape.f shape.out>out.left',
    { voices: 16 },
  );
  const messages = Array.from({ length: count }, (_, voice) => [
    { time: 0.0113 * voice, status: 0x90, first: 50 + voice, second: 127 },
    { time: 0.3 + 0.0071 * voice, status: 0x80, first: 50 + voice, second: 0 },
  ])
    .flat()
    .sort((a, b) => a.time - b.time);
  const exact = play(patch, false, { messages });
  expect(interpolatedShare(patch, { messages })).toBeGreaterThan(0.5);
  expect(largestDifference(play(patch, true, { messages }), exact) / peak(exact)).toBeLessThan(1e-5);
});

// Enough shared work that it is done apart, once for all vectors of voices. Its corners make some segments rough.
test.each([128, 100, 7])('what nine voices share is up to date for each, in blocks of %d', (block) => {
  const patch = patchOf(
    {
      note: { type: 'note' },
      source: lfo(7, 'triangle'),
      shared: formula('exp(x) * tanh(x) + log(2 + x)'),
      shape: formula('tanh(x * f / 1000)'),
    },
    'source.out>shared.x shared.out>shape.x note.frequency>shape.f shape.out>out.left',
    { voices: 16 },
  );
  const [exact, live] = [false, true].map((interpolated) => {
    const player = new Player(48000);
    player.load(compilePatch(patch, { sampleRate: 48000, interpolated }).program);
    player.send(Array.from({ length: 9 }, (_, n) => ({ time: 0.001 * n, status: 0x90, first: 50 + n, second: 127 })));
    const samples = new Float32Array(FRAMES);
    for (let done = 0; done < FRAMES; done += block) player.render([samples.subarray(done, done + block)]);
    return samples;
  });
  expect(largestDifference(live, exact) / peak(exact)).toBeLessThan(1e-5);
});

test('a formant’s harmonic number is not interpolated, since only a latch needs it', () => {
  const patch = patchOf(
    {
      note: { type: 'note' },
      source: lfo(5),
      pitch: formula('f * (1 + x / 50)'),
      it: { type: 'paf', set: { center: 3000 } },
    },
    'note.frequency>pitch.f source.out>pitch.x pitch.out>it.frequency it.out>out.left',
  );
  // A line would put the thirtieth harmonic's share out by thirty times its own error.
  expect(interpolatedShare(patch, { notes: [43, 47] })).toBeGreaterThan(0.9);
  expectLiveWithin(-120, patch, { notes: [43, 47] });
});

function expectLiveWithin(limit, patch, more = {}) {
  const [exact, live] = [false, true].map((each) => play(patch, each, more));
  const error = rms(exact.map((sample, index) => sample - live[index]));
  expect(decibels(error)).toBeLessThanOrEqual(decibels(rms(exact)) + limit);
}

test.each(sampled([...INSTRUMENT_FILES.keys()], 4))('%s played live is within −95 dB of its render', (name) => {
  expectLiveWithin(-95, readInstrument(name), { notes: [45, 52, 57, 61, 64] });
});

test.each(sampled([...TECHNIQUE_FILES.keys()], 3))('%s stays within −90 dB with an LFO on any one knob', (type) => {
  const { inlets, outlets } = defaultPorts(BUILT_IN, type);
  const [heard] = [...inlets].find(([, { knob, follows, stepped }]) => !knob && !follows && !stepped) ?? [];
  for (const [name, { knob, initial, max }] of inlets) {
    const offset = initial || max / 2;
    for (const { options, set } of knob ? [lfo(5), lfo(11, 'ramp')] : []) {
      const source = { type: 'lfo', options, set: { ...set, offset, depth: 0.6 * offset } };
      const cables = `source.out>it.${name} it.${outlets[0]}>out.left ${heard ? `tone.sin>it.${heard}` : ''}`;
      expectLiveWithin(-90, patchOf({ source, it: { type }, tone: { type: 'oscillator' } }, cables));
    }
  }
});
