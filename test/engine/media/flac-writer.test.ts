// The reader is held to files from outside programs, and the long tests give these files to `flac` itself.
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { readFlac } from '../../../engine/media/flac-reader.ts';
import { FlacWriter } from '../../../engine/media/flac-writer.ts';
import { WavWriter } from '../../../engine/media/wav-writer.ts';
import { WHOLE_SWEEPS } from '../../support/sweep.ts';

const of = (length, at) => new Float32Array(length).map((_, n) => at(n));
const tone = of(10000, (n) => 0.5 * Math.sin(n / 20));
const noise = of(5000, (n) => Math.sin(n * n));
const full = of(4097, (n) => (n % 2 ? 1 : -1));

function encode(format, left, right, rate = 48000) {
  const writer = new FlacWriter(rate, format);
  const parts = [[0, 100], [100]].map((ends) => writer.encode(left.subarray(...ends), right.subarray(...ends)));
  return Buffer.concat([writer.header(left.length), ...parts, writer.finish()]);
}

describe.each([
  ['s16', 2],
  ['s24', 3],
])('in %s', (format, size) => {
  describe.each([
    ['the same tone on both sides', tone, tone],
    ['noise beside a tone', noise, tone.subarray(0, 5000)],
    ['full scale in opposite phase', full, full.map((x) => -x)],
    ['a click in silence', of(4096, (n) => Number(n === 999)), of(4096, () => 0)],
    ['one sample', Float32Array.of(0.3), Float32Array.of(-0.7)],
    ['over 128 blocks', of(130 * 4096, (n) => (n >> 12) / 200), of(130 * 4096, () => 0)],
  ])('%s', (_, left, right) => {
    const plain = () => Buffer.from(new WavWriter(48000, format).encode(left, right));

    test('comes back as the samples of a WAV file', () => {
      const { sampleRate, channels } = readFlac(encode(format, left, right, 12345));
      const [bytes, scale] = [plain(), 2 ** (1 - 8 * size)];
      expect([sampleRate, channels[0].length]).toEqual([12345, left.length]);
      channels.forEach((samples, side) =>
        expect(samples.findIndex((x, n) => x !== scale * bytes.readIntLE((2 * n + side) * size, size))).toBe(-1),
      );
    });

    test.runIf(WHOLE_SWEEPS)('is the same to the reference decoder', () => {
      const flags = ['-dcs', '--force-raw-format', '--endian=little', '--sign=signed', '-'];
      const { status, stdout, error } = spawnSync('flac', flags, {
        input: encode(format, left, right),
        maxBuffer: 1e7,
      });
      expect([error, status, stdout?.equals(plain())]).toEqual([undefined, 0, true]);
    });
  });

  test('a tone takes under a fifth of its plain size', () => {
    expect(encode(format, tone, tone).length).toBeLessThan((2 * size * tone.length) / 5);
  });
});
