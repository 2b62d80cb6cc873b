import { expect, test } from 'vitest';
import { WavWriter } from '../../../engine/media/wav-writer.ts';

test.each([
  ['s16', 2],
  ['s24', 3],
])('%s rounds each sample to the nearest step', (format, size) => {
  const steps = Float32Array.of(0.4, 0.6, -0.4, -0.6, 99.9, -99.9);
  const samples = steps.map((step) => step * 2 ** (1 - 8 * size));
  const bytes = Buffer.from(new WavWriter(48000, format).encode(samples, samples));
  expect(Array.from(steps, (_, frame) => bytes.readIntLE(2 * size * frame, size))).toEqual([0, 1, 0, -1, 100, -100]);
});

test.each([
  ['s16', 1, 16],
  ['s24', 1, 24],
  ['f32', 3, 32],
])('the header of %s has every field as the standard gives it', (format, encoding, bits) => {
  const header = Buffer.from(new WavWriter(44100, format).header(10));
  const frameBytes = bits / 4;
  expect([20, 22, 32, 34].map((at) => header.readUInt16LE(at))).toEqual([encoding, 2, frameBytes, bits]);
  expect([4, 24, 28, header.length - 4].map((at) => header.readUInt32LE(at))).toEqual([
    header.length - 8 + 10 * frameBytes,
    44100,
    44100 * frameBytes,
    10 * frameBytes,
  ]);
});
