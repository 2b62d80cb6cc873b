import { expect, test } from 'vitest';
import { resolve } from '../../../engine/compile/compile.ts';
import { compileToWasm } from '../../../engine/wasm/generate.ts';
import { renderProgram } from '../../../engine/player/offline.ts';
import { add, audioInput, delayLine, max, mul } from '../../../engine/signal/index.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { largestDifference, peak } from '../../support/measure.ts';
import { patchOf } from '../../support/patches.ts';
import { unroll } from '../../../engine/compile/oversample.ts';
import { wire } from '../../../engine/signal/signal.ts';
import { claim } from '../../../engine/signal/graph.ts';

/** Each voice's sine, through a delay that is fixed or that follows its pitch. */
const echoes = (time) =>
  patchOf(
    {
      note: { type: 'note' },
      tone: { type: 'oscillator' },
      time: { type: 'formula', options: { expression: time } },
      echo: { type: 'delay' },
    },
    'note.frequency>tone.frequency note.frequency>time.f tone.sin>echo.in time.out>echo.time echo.out>out.left',
  );

test.each(['0.004 + 0*f', '1/f'])(
  'voices that start and end apart keep their own delay lines, with a time of %s',
  (time) => {
    const notes = [
      [57, 0, 0.03],
      [64, 0.011, 0.2],
      [69, 0.0233, 0.2],
      [72, 0.14, 0.2],
    ].map(([note, start, end]) => [
      { time: start, status: 0x90, first: note, second: 127 },
      { time: end, status: 0x80, first: note, second: 0 },
    ]);
    const play = (messages) => renderPatch(echoes(time), { seconds: 0.19, messages }).left;
    const apart = notes.map(play);
    const sum = apart[0].map((_, index) => apart.reduce((total, voice) => total + voice[index], 0));
    expect(peak(sum)).toBeGreaterThan(2);
    expect(largestDifference(play(notes.flat().toSorted((a, b) => a.time - b.time)), sum)).toBeLessThan(1e-6);
  },
);

// With 128 samples or more, taps and writes are computed apart.
test.each([1, 3, 4, 127, 128, 129, 255, 256])(
  'a comb of %d samples repeats an impulse at just that spacing',
  (length) => {
    const line = delayLine(length);
    const sum = add(audioInput(0), mul(0.5, line.tap(length)));
    line.write(sum);
    const { circuit } = resolve(
      new Map([
        ['left', sum],
        ['right', sum],
      ]),
    );
    const program = compileToWasm(circuit, { sampleRate: 48000, voices: 1, mode: 'poly' });
    const { left } = renderProgram(program, { seconds: 0.05, input: [Float32Array.of(1)] });
    const expected = left.map((_, n) => (n % length === 0 ? 0.5 ** (n / length) : 0));
    expect(largestDifference(left, expected)).toBeLessThan(1e-19);
  },
);

test('a line written four times a sample can be read from less than a block ago', () => {
  const input = audioInput(0);
  const inner = wire('inner');
  const line = delayLine(200);
  // So long a chain is cut into loops, which could otherwise read a whole block before writing any of it.
  const echo = Array.from({ length: 100 }).reduce(
    (x) => max(add(x, 1), -1000),
    add(inner, mul(0.5, line.tap(200)), -100),
  );
  line.write(echo);
  const [run] = unroll([echo], new Map([[inner, [input, input, input, input]]]), 4);
  const left = heard(run[0], [Float32Array.of(1)]);
  expect([0, 50, 100, 150, 200].map((frame) => left[frame])).toEqual([1, 0.5, 0.25, 0.125, 0.0625]);
});

test.each([127, 128, 129, 255, 256, 257])('a line of %i samples reads its far end between samples', (longest) => {
  const line = delayLine(longest);
  line.write(audioInput(0));
  const read = line.read(longest - 0.25);
  expect([...heard(read, [Float32Array.of(1)]).subarray(longest - 2, longest + 2)]).toEqual([0, 0.25, 0.75, 0]);
});

/** The first 10 ms of one signal. */
function heard(signal, input) {
  claim([signal], 'it', 'test');
  const { circuit } = resolve(new Map(['left', 'right'].map((side) => [side, signal])));
  return renderProgram(compileToWasm(circuit, { sampleRate: 48000, voices: 1, mode: 'poly' }), { seconds: 0.01, input })
    .left;
}
