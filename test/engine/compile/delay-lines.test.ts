import { expect, test } from 'vitest';
import { resolve } from '../../../engine/compile/compile.ts';
import { compileToWasm } from '../../../engine/wasm/generate.ts';
import { renderProgram } from '../../../engine/player/offline.ts';
import { add, audioInput, delayLine, mul } from '../../../engine/signal/index.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { largestDifference, peak } from '../../support/measure.ts';
import { patchOf } from '../../support/patches.ts';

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
