import { expect, test } from 'vitest';
import { renderProgram } from '../../../engine/player/offline.ts';
import { programAt } from '../../../engine/wasm/open-program.ts';
import { compileForAnyRate, compilePatch } from '../../../patches/build/build.ts';
import { instrumentNames, readInstrument } from '../../../patches/library/instruments.ts';
import { decibels, rms } from '../../support/measure.ts';
import { sampled, sweep } from '../../support/sweep.ts';

const RATES = sweep([8000, 22050, 29999, 44100, 48000, 50000.5, 96000, 384000], [8000, 48000, 191999]);
const input = [Float32Array.from({ length: 48000 }, (_, n) => ((n % 200) - 100) / 200)];

test.each([...new Set(['vowel-synth', 'voice-follower', ...sampled(instrumentNames(), 3)])])(
  '%s, compiled once for any rate, is within −80 dB of what is compiled for each',
  (name) => {
    const open = compileForAnyRate(readInstrument(name), { compact: true });
    for (const sampleRate of RATES) {
      const programs = [
        programAt(open, sampleRate),
        compilePatch(readInstrument(name), { sampleRate, compact: true }).program,
      ];
      const [fitted, exact] = programs.map(
        (program) => renderProgram(program, { seconds: 0.2, notes: [50, 57], input }).left,
      );
      expect(decibels(rms(fitted.map((x, n) => x - exact[n])) / rms(exact)), `${sampleRate} Hz`).toBeLessThan(-80);
      expect(programs[0].voiceMemory).toBe(programs[1].voiceMemory);
    }
  },
);

test('a rate outside the range is refused', () => {
  expect(() => programAt(compileForAnyRate(readInstrument('pd-chip')), 7999)).toThrow('from 8000 to 384000 Hz');
});
