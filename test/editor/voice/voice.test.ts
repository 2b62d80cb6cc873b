import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openMicrophone } from '../../../editor/voice/audio/microphone.ts';
import { sonogram } from '../../../editor/voice/tracks/sonogram.ts';
import { heightOf, timeTicks, viewFrom } from '../../../editor/voice/tracks/view.ts';

describe('the spectrogram', () => {
  const [columns, rows, top] = [20, 100, 6000];
  const column = (picture: Float32Array, x: number) => [...picture.filter((_, pixel) => pixel % columns === x)];

  test.each([16000, 48000])('shows each tone at its own time and height, at %d Hz', (sampleRate) => {
    const samples = Float32Array.from({ length: 2 * sampleRate }, (_, index) =>
      Math.sin((2 * Math.PI * (index < 1.5 * sampleRate ? 1000 : 3000) * index) / sampleRate),
    );
    const picture = sonogram({ samples, sampleRate }, { from: 1, to: 2 }, top, columns, rows);
    for (const [x, hertz] of [
      [9, 1000],
      [10, 3000],
    ]) {
      const strengths = column(picture, x);
      const row = strengths.indexOf(Math.max(...strengths));
      expect(Math.abs(row + 0.5 - rows * (1 - heightOf(hertz, top)))).toBeLessThan(1);
    }
  });

  test('is blank for silence, for samples that are not numbers, and above half the sample rate', () => {
    const draw = (samples: Float32Array) =>
      sonogram({ samples, sampleRate: 8000 }, { from: 0, to: 1 }, top, columns, rows);
    expect(Math.max(...draw(new Float32Array(8000)))).toBe(0);
    expect(Math.max(...draw(new Float32Array(8000).fill(NaN)))).toBe(0);
    const strengths = column(draw(new Float32Array(8000).map((_, index) => Number(index % 40 === 0))), 5);
    const edge = Math.floor(rows * (1 - heightOf(4000, top)));
    expect(Math.max(...strengths.slice(0, edge))).toBe(0);
    expect(strengths[edge + 2]).toBeGreaterThan(0.5);
  });
});

test('a view stays inside the recording, and no shorter than half a second', () => {
  expect(viewFrom(-3, 4, 10)).toEqual({ from: 0, to: 4 });
  expect(viewFrom(9, 4, 10)).toEqual({ from: 6, to: 10 });
  expect(viewFrom(2, 0.01, 10)).toEqual({ from: 2, to: 2.5 });
  expect(viewFrom(2, 12, 0.2)).toEqual({ from: 0, to: 0.2 });
});

test('the time axis has round labels, and no more than fit', () => {
  expect(timeTicks({ from: 0.25, to: 0.75 }, 8)).toEqual([0.3, 0.4, 0.5, 0.6, 0.7]);
  expect(timeTicks({ from: 0, to: 1800 }, 8)).toEqual([0, 600, 1200, 1800]);
});

test.each([
  ['NotFoundError', /No microphone was found/],
  ['NotReadableError', /Another program/],
  [undefined, /only over https/],
])('a microphone that fails with %s is explained', async (name, message) => {
  const getUserMedia = () => Promise.reject(new DOMException('', name));
  vi.stubGlobal('navigator', { mediaDevices: name && { getUserMedia } });
  onTestFinished(() => void vi.unstubAllGlobals());
  await expect(openMicrophone()).rejects.toThrow(message);
});
