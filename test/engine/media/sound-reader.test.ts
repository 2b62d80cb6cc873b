import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSound } from '../../../engine/media/sound-reader.ts';
import { decibels, largestDifference, rms } from '../../support/measure.ts';
import { sweep } from '../../support/sweep.ts';

const fixture = (name) => readFileSync(`${import.meta.dirname}/fixtures/${name}`);
const TONES = [
  [0.5, 440],
  [0.25, 1000],
];

/** Each file, its rate, its error in dB, and the padding that its format cannot mark. */
const FILES = [
  ['flac.flac', 16000, -84],
  ['flac.oga', 16000, -84],
  ['ffmpeg-piped-24.flac', 16000, -84],
  ['sox-8.aiff', 16000, -36],
  ['sox-24.aiff', 16000, -84],
  ['ffmpeg-piped.aiff', 16000, -84],
  ['ffmpeg-sowt.aifc', 16000, -84],
  ['ffmpeg-ulaw.aifc', 16000, -33],
  ['ffmpeg-ima.aifc', 16000, -25],
  ['sox-ms.wav', 16000, -25],
  ['ffmpeg-ima.wav', 16000, -25, 1017],
  ['ffmpeg-ms.wav', 16000, -25, 1012],
  ['lame.mp3', 16000, -22],
  ['ffmpeg-vbr.mp3', 44100, -25],
  ['oggenc.ogg', 16000, -25],
  ['opusenc.opus', 48000, -25],
];

test.each(FILES)('%s holds its two tones at %i Hz, on time and to %i dB', async (name, rate, limit, padding = 0) => {
  const { sampleRate, channels } = await readSound(fixture(name));
  expect([sampleRate, channels.length]).toEqual([rate, 2]);
  expect(channels[0].length).toBeGreaterThanOrEqual(rate / 10);
  expect(channels[0].length).toBeLessThanOrEqual(rate / 10 + padding);
  TONES.forEach(([level, frequency], channel) => {
    const errors = channels[channel].map((x, n) => x - level * Math.sin((2 * Math.PI * frequency * n) / rate));
    // Lossy formats blur the sudden start and end.
    expect(decibels(rms(errors.subarray(rate / 100, (9 * rate) / 100)) / (level * Math.SQRT1_2))).toBeLessThan(limit);
  });
});

test('IMA ADPCM is what SoX makes of it, to the bit', async () => {
  const [{ channels }, decoded] = await Promise.all(
    ['sox-ima.wav', 'sox-ima-decoded.flac'].map(fixture).map(readSound),
  );
  expect(channels).toEqual(decoded.channels.map((samples) => samples.subarray(0, 1600)));
});

test('an APE tag at the end of an MP3 file changes nothing', async () => {
  const tag = Buffer.from('APETAGEX'.padStart(48).padEnd(72, '\0'));
  tag.writeUInt32LE(72, 52);
  const file = fixture('ffmpeg-vbr.mp3');
  expect(await readSound(Buffer.concat([file, tag]))).toEqual(await readSound(file));
});

test('the lossless formats agree to the bit', async () => {
  const names = ['ffmpeg-sowt.aifc', 'flac.flac', 'flac.oga', 'ffmpeg-piped-24.flac', 'sox-24.aiff'];
  const [plain, ...others] = await Promise.all(names.map((name) => readSound(fixture(name))));
  for (const { channels } of others)
    expect(channels.map((samples, side) => largestDifference(samples, plain.channels[side]))).toEqual([0, 0]);
});

test.each(['flac.flac', 'ffmpeg-piped-24.flac', 'ffmpeg-vbr.mp3'])(
  '%s reads the same between ID3 tags',
  async (name) => {
    const before = Buffer.from([...Buffer.from('ID3'), 3, 0, 0, 0, 0, 1, 0, ...new Array(128 + 7).fill(0)]);
    const after = Buffer.from('TAG'.padEnd(128));
    expect(await readSound(Buffer.concat([before, fixture(name), after]))).toEqual(await readSound(fixture(name)));
  },
);

test('Ogg files that were joined play in turn', async () => {
  const { channels } = await readSound(Buffer.concat([fixture('oggenc.ogg'), fixture('oggenc.ogg')]));
  expect(channels[0].subarray(1600)).toEqual(channels[0].subarray(0, 1600));
});

test.each(['ffmpeg-piped-24.flac', 'sox-24.aiff', 'ffmpeg-ms.wav', 'ffmpeg-vbr.mp3'])(
  '%s gives what there is when it is cut off',
  async (name) => {
    const [whole, cut] = await Promise.all(
      [fixture(name), fixture(name).subarray(0, -Math.ceil(fixture(name).length / 4))].map(readSound),
    );
    expect(cut.channels[0].length).toBeLessThan(whole.channels[0].length);
    expect(cut.channels[0]).toEqual(whole.channels[0].subarray(0, cut.channels[0].length));
  },
);

test.each(['flac.flac', 'oggenc.ogg', 'opusenc.opus'])('one wrong bit in %s is found', async (name) => {
  const bytes = fixture(name);
  bytes[bytes.length - 20] ^= 1;
  await expect(readSound(bytes)).rejects.toThrow('damaged');
});

test('a FLAC file that says it is endless is refused at once', async () => {
  await expect(readSound(fixture('flac.flac').fill(0xff, 22, 26))).rejects.toThrow('limit');
});

test.each([
  ['', 'empty'],
  ['la la la', 'not a WAV, AIFF, FLAC, MP3 or Ogg file'],
  ['\0\0\0\x20ftypM4A ', 'This is an MP4 file. Convert it'],
  ['riff....', 'Wave64'],
  ['MThd', 'a MIDI file'],
])('a file that starts with %j is refused by name', async (opening, cause) => {
  await expect(readSound(Buffer.from(opening, 'latin1'))).rejects.toThrow(cause);
});

test.each(FILES)('%s with any bytes changed gives finite samples or a clear error', async (name) => {
  const length = fixture(name).length;
  const changes = fc.array(fc.tuple(fc.oneof(fc.nat(90), fc.nat(length - 1)), fc.nat(255)), { maxLength: 4 });
  const isSound = fc.asyncProperty(changes, fc.oneof(fc.constant(length), fc.nat(length)), async (changed, end) => {
    const bytes = fixture(name);
    for (const [at, byte] of changed) bytes[at] = byte;
    const read = await readSound(bytes.subarray(0, end)).catch((error) => error);
    if (read instanceof Error)
      expect([read.name, read.message]).toEqual([
        expect.stringMatching(/^(Wav)?Error$/),
        expect.stringMatching(/\w+ \w+.*\.$/),
      ]);
    else expect(read.channels.every((samples) => samples.length > 0 && samples.every(Number.isFinite))).toBe(true);
  });
  await fc.assert(isSound, { seed: 1, numRuns: sweep(150, 10) });
});
