import { expect, test } from 'vitest';
import { renderPatch } from '../../patches/build/render.ts';
import { exportC } from '../../patches/export/c.ts';
import { instrumentNames, readInstrument } from '../../patches/library/instruments.ts';
import { demoPiece } from '../../patches/panel/demo.ts';
import { buildNative, errorOf, SANITIZED } from '../support/native.ts';

const input = [Float32Array.from({ length: 96000 }, (_, n) => ((n % 217) - 108) / 300)];

test.each(instrumentNames())('%s in C is within −80 dB of its render, under the sanitizers', (name) => {
  const patch = readInstrument(name);
  const play = buildNative(exportC(patch, 'synth', { fixedSwitches: true }), SANITIZED);
  const chord = [48, 55, 64].map((first) => ({ time: 0.1, status: 0x90, first, second: 100 }));
  const messages = [...demoPiece(patch.demo).messages, ...chord, { time: 0.3, status: 0xe0, first: 0, second: 90 }];
  for (const sampleRate of [48000, 44100]) {
    const take = { seconds: 0.5, sampleRate, messages: messages.toSorted((a, b) => a.time - b.time), input };
    const [played, expected] = [play(take), renderPatch(patch, take)];
    expect(played.said).toBe('');
    for (const side of ['left', 'right'])
      expect(errorOf(played[side], expected[side]), `${sampleRate} Hz`).toBeLessThan(-80);
  }
});
