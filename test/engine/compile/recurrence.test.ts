import { describe, expect, test } from 'vitest';
import { compile, resolve } from '../../../engine/compile/compile.ts';
import { Player } from '../../../engine/player/player.ts';
import * as ops from '../../../engine/signal/index.ts';
import { compileToWasm } from '../../../engine/wasm/generate.ts';
import { largestDifference } from '../../support/measure.ts';

const { add, mul } = ops;
/** A whole number of hertz is then a whole step of the phase's counter, so the expected phases are exact. */
const RATE = 2 ** 15;
const FRAMES = 2000;
const HARMONICS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

/** Each voice has the same sum of harmonics, so that the work is per voice. */
function circuitOf(partial, frequency = ops.control('frequency', 100)) {
  const phase = ops.accumulatePhase(add(frequency, mul(ops.voiceControl('index'), ops.control('spread', 0))), RATE);
  const sum = mul(1 / HARMONICS.length, add(...HARMONICS.map((harmonic) => partial(harmonic, phase))));
  return resolve(new Map([['left', ops.mixVoices(sum)]])).circuit;
}

const cosine = (harmonic, phase) => ops.cosCycles(mul(harmonic, phase));
const sine = (harmonic, phase) => ops.sinCycles(mul(harmonic, phase));

function recurrencesIn(circuit, settings = { interpolated: true }) {
  const { together } = compile(circuit, { lanes: 4, ramps: false, ...settings }).still;
  return together.sections.flatMap((each) => together.plainTurn(each).rest).filter(({ op }) => op === 'sinusoid')
    .length;
}

function play(circuit, voices, relaxed, block = 128) {
  const player = new Player(RATE);
  player.load(compileToWasm(circuit, { sampleRate: RATE, voices, mode: 'poly', interpolated: true, relaxed }));
  player.send(Array.from({ length: voices }, (_, n) => ({ time: 0, status: 0x90, first: 60 + n, second: 127 })));
  const samples = new Float32Array(FRAMES);
  for (let done = 0; done < FRAMES; done += block) player.render([samples.subarray(done, done + block)]);
  return samples.map((sample) => sample / voices);
}

const sumOf = (partial) =>
  Array.from({ length: FRAMES }, (_, n) => HARMONICS.reduce((sum, k) => sum + partial(k, n), 0) / HARMONICS.length);

describe.each([
  [1, false],
  [1, true],
  [3, false],
  [3, true],
])('with %d voices, relaxed %s', (voices, relaxed) => {
  // Among their harmonics are a quarter, a half and the whole of the rate, where the recurrence changes its form.
  const FREQUENCIES = [0, 1, 27, 440, -440, 1365, 2048, 2731, 4096, 5461, 8191, 16383, 16384];

  test.each([
    ['cosines', cosine, Math.cos],
    ['sines', sine, Math.sin],
  ])('steady %s of any frequency are within −100 dB', (_, partial, truly) => {
    for (const frequency of FREQUENCIES) {
      const circuit = circuitOf(partial, ops.control('frequency', frequency));
      const expected = sumOf((k, n) => truly((2 * Math.PI * k * frequency * n) / RATE));
      expect(recurrencesIn(circuit)).toBe(HARMONICS.length);
      expect(largestDifference(play(circuit, voices, relaxed), expected), `${frequency} Hz`).toBeLessThan(1e-5);
    }
  });

  test.each([128, 37, 1])('a latched harmonic number takes effect at its very sample, in blocks of %d', (block) => {
    // The phase wraps every 64 samples, and so is under 1/50 for two. The wanted number rises every 256.
    const wanted = ops.floor(mul(8, ops.accumulatePhase(16, RATE)));
    const start = ops.less(ops.fract(add(ops.accumulatePhase(512, RATE), 3 / 64)), 1 / 50);
    const voiced = add(wanted, ops.floor(mul(ops.voiceControl('index'), ops.control('spread', 0))));
    const held = ops.feedback((kept) => ops.select(start, voiced, kept));
    const circuit = circuitOf((harmonic, phase) =>
      ops.cosCycles(add(mul(ops.floor(held), phase), mul(harmonic, phase))),
    );
    let number = 0;
    const numbers = Array.from(
      { length: FRAMES },
      (_, n) => (number = (n + 3) % 64 < 2 ? Math.floor(n / 256) : number),
    );
    const expected = sumOf((k, n) => Math.cos((2 * Math.PI * (numbers[n] + k) * 100 * n) / RATE));
    expect(recurrencesIn(circuit)).toBe(HARMONICS.length);
    expect(largestDifference(play(circuit, voices, relaxed, block), expected)).toBeLessThan(1e-5);
  });
});

describe('a polynomial stays', () => {
  test('in a render', () => {
    expect(recurrencesIn(circuitOf(cosine), {})).toBe(0);
  });

  test('while the frequency changes', () => {
    expect(recurrencesIn(circuitOf(cosine, add(100, ops.sinCycles(ops.accumulatePhase(5, RATE)))))).toBe(0);
  });

  test('where the phase jumps, as a fraction of it does at each wrap', () => {
    expect(recurrencesIn(circuitOf((harmonic, phase) => cosine(harmonic + 0.5, phase)))).toBe(0);
  });

  test.each(['exp', 'floor'])('before %s, which would magnify the error', (name) => {
    expect(recurrencesIn(circuitOf((harmonic, phase) => ops[name](mul(50, cosine(harmonic, phase)))))).toBe(0);
  });
});
