import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readWav, WavError } from '../../../engine/media/wav-reader.ts';
import { WavWriter } from '../../../engine/media/wav-writer.ts';
import { ascii, littleEndian, wavFile, type WavLayout } from '../../support/wav-files.ts';

const VALUES = [0, 0.5, -0.5, -1, 0.25, -0.125];
const read = (file: Uint8Array) => readWav(file).channels.map((channel) => [...channel]);

function pcm(bits: number) {
  const bytes = Math.ceil(bits / 8);
  return VALUES.map((value) => littleEndian(value * 2 ** (8 * bytes - 1) + (bytes === 1 ? 128 : 0), bytes));
}

const floats = (type: typeof Float32Array | typeof Float64Array, values = VALUES) =>
  values.map((value) => [...new Uint8Array(new type([value]).buffer)]);

describe.each<WavLayout>([
  {},
  { extensible: true },
  { container: 'RIFX' },
  { container: 'RIFX', extensible: true },
  { container: 'RF64', after: [...ascii('LIST'), 2, 0, 0, 0, 1, 2] },
])('in the layout %j', (layout) => {
  test.each([5, 8, 12, 16, 20, 24, 32, 64])('%i-bit PCM has full scale at 1', (bits) => {
    expect(read(wavFile(pcm(bits), { ...layout, bits }))).toEqual([VALUES]);
  });

  test('floating point is read as it stands', () => {
    expect(read(wavFile(floats(Float32Array), { ...layout, encoding: 3, bits: 32 }))).toEqual([VALUES]);
    expect(read(wavFile(floats(Float64Array), { ...layout, encoding: 3, bits: 64 }))).toEqual([VALUES]);
  });
});

test('µ-law and A-law follow the tables of G.711', () => {
  const expand = (encoding: number, codes: number[], fullScale: number) => {
    const samples = codes.map((code) => [code]);
    return read(wavFile(samples, { encoding, bits: 8 }))[0].map((value) => value * fullScale);
  };
  expect(expand(7, [0xff, 0xfe, 0xef, 0x80, 0x00], 8192)).toEqual([0, 2, 33, 8031, -8031]);
  expect(expand(6, [0xd5, 0x55, 0xc5, 0xaa, 0x2a], 4096)).toEqual([1, -1, 33, 4032, -4032]);
});

test('channels are taken apart, at any rate', () => {
  const file = wavFile(pcm(24), { bits: 24, channels: 3, rate: 1234 });
  expect(readWav(file).sampleRate).toBe(1234);
  expect(read(file)).toEqual([0, 1, 2].map((channel) => [VALUES[channel], VALUES[channel + 3]]));
});

test.each<[string, WavLayout]>([
  ['an odd chunk with its padding', { before: [...ascii('bext'), 3, 0, 0, 0, 1, 2, 3, 0] }],
  ['an odd chunk without it', { before: [...ascii('bext'), 3, 0, 0, 0, 1, 2, 3] }],
  ['tags after the samples', { after: [...ascii('id3 '), 2, 0, 0, 0, 1, 2] }],
  ['a streamed length of 0', { stated: 0 }],
  ['a streamed length of all ones', { stated: 0xffffffff }],
  ['a file cut off within a sample', { stated: 1000, after: [7] }],
])('%s changes nothing', (_, layout) => {
  expect(read(wavFile(pcm(16), layout))).toEqual([VALUES]);
});

test('samples that are not finite become 0', () => {
  const file = wavFile(floats(Float64Array, [NaN, Infinity, 1e300, 2]), { encoding: 3, bits: 64 });
  expect(read(file)).toEqual([[0, 0, 0, 2]]);
});

test.each(['f32', 's24', 's16'] as const)('what the writer saves as %s reads back', (format) => {
  const [writer, left] = [new WavWriter(48000, format), Float32Array.from(VALUES)];
  const file = Buffer.concat([writer.header(left.length), writer.encode(left, left.toReversed())]);
  expect(read(file)).toEqual([VALUES, VALUES.toReversed()]);
});

test.each<[RegExp, ArrayLike<number>]>([
  [/is empty/, []],
  [/not a WAV/, ascii('time,pitch\n0,100\n')],
  [/3-bit ADPCM/, wavFile([[1]], { encoding: 0x11, bits: 3 })],
  [/blocks are 1 bytes/, wavFile([[1]], { encoding: 0x11, bits: 4 })],
  [/16-bit float/, wavFile(pcm(16), { encoding: 3 })],
  [/no channels/, wavFile(pcm(16), { channels: 0 })],
  [/rate is 0 Hz/, wavFile(pcm(16), { rate: 0 })],
  [/no samples/, wavFile([], { after: [...ascii('LIST'), 2, 0, 0, 0, 1, 2] })],
  [/cut short/, wavFile(pcm(16)).subarray(0, 30)],
  [/no data chunk/, wavFile(pcm(16)).subarray(0, 36)],
])('a bad file is refused with %s', (message, bytes) => {
  expect(() => readWav(Uint8Array.from(bytes))).toThrow(message);
});

test('a damaged file gives finite samples or a WavError, and nothing else', () => {
  const whole = wavFile(pcm(32), { container: 'RF64', extensible: true, bits: 32 });
  const changes = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { maxLength: 4 });
  const isSound = (edits: [number, number][], cut: number) => {
    const file = edits.reduce((bytes, [at, value]) => bytes.with(at, value), whole).subarray(0, whole.length - cut);
    try {
      return read(file).flat().every(Number.isFinite);
    } catch (error) {
      return error instanceof WavError;
    }
  };
  fc.assert(fc.property(changes, fc.nat(whole.length), isSound), { seed: 1, numRuns: 1000 });
});
