// Four-bit ADPCM. Each block starts afresh from a header, and gives an array for each channel.
import { viewOf } from './bytes.ts';

const FULL_SCALE = 2 ** 15;
const toShort = (x: number): number => Math.max(-FULL_SCALE, Math.min(FULL_SCALE - 1, x));

/** From the IMA's Recommended Practices for Enhancing Digital Audio Compatibility, 1992. */
const IMA_STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484,
  7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];
const IMA_MOVES = [-1, -1, -1, -1, 2, 4, 6, 8];

/** Fills `samples` from codes that lie low half first in the bytes which `byteAt` gives. */
function expandIma(samples: Float32Array, level: number, index: number, byteAt: (pair: number) => number): void {
  for (let frame = 0; frame < samples.length; frame++) {
    const code = byteAt(frame >> 1) >> (4 * (frame & 1));
    index = Math.max(0, Math.min(IMA_STEPS.length - 1, index));
    const step = IMA_STEPS[index];
    const change = (step >> 3) + (code & 4 ? step : 0) + (code & 2 ? step >> 1 : 0) + (code & 1 ? step >> 2 : 0);
    level = toShort(code & 8 ? level - change : level + change);
    index += IMA_MOVES[code & 7];
    samples[frame] = level / FULL_SCALE;
  }
}

/** In WAV, the channels take turns in words of four bytes, the first of which is the header. */
export function imaBlock(block: Uint8Array, channelCount: number): Float32Array[] {
  const words = Math.floor(block.length / (4 * channelCount));
  return Array.from({ length: channelCount }, (_, channel) => {
    if (words === 0) return new Float32Array();
    const samples = new Float32Array(8 * words - 7);
    const level = viewOf(block).getInt16(4 * channel, true);
    const byteAt = (pair: number): number => block[4 * (channelCount * (1 + (pair >> 2)) + channel) + (pair & 3)];
    samples[0] = level / FULL_SCALE;
    expandIma(samples.subarray(1), level, block[4 * channel + 2], byteAt);
    return samples;
  });
}

export const APPLE_IMA = { bytes: 34, frames: 64 };

/** In AIFF-C, each channel has a packet of its own, whose header holds only the level's top nine bits. */
export function appleImaBlock(block: Uint8Array, channelCount: number): Float32Array[] {
  return Array.from({ length: channelCount }, (_, channel) => {
    const start = channel * APPLE_IMA.bytes;
    const header = viewOf(block).getInt16(start);
    const samples = new Float32Array(APPLE_IMA.frames);
    expandIma(samples, header & ~0x7f, header & 0x7f, (pair) => block[start + 2 + pair]);
    return samples;
  });
}

/** From Microsoft's Multimedia Standards Update, 1994. Both are in 256ths. */
const MICROSOFT_GROWTH = [230, 230, 230, 230, 307, 409, 512, 614, 768, 614, 512, 409, 307, 230, 230, 230];
export const MICROSOFT_PREDICTORS = [256, 0, 512, -256, 0, 0, 192, 64, 240, 0, 460, -208, 392, -232];

/** `predictors` are pairs of weights for the last two samples. */
export function microsoftBlock(block: Uint8Array, channelCount: number, predictors: readonly number[]): Float32Array[] {
  const codes = block.subarray(7 * channelCount);
  return Array.from({ length: channelCount }, (_, channel) => {
    if (block.length < 7 * channelCount) return new Float32Array();
    const [newer = 0, older = 0] = predictors.slice(2 * block[channel]);
    const field = (place: number): number => viewOf(block).getInt16(channelCount * (1 + 2 * place) + 2 * channel, true);
    const samples = new Float32Array(2 + Math.floor((2 * codes.length) / channelCount));
    samples.set([field(2), field(1)]);
    for (let frame = 2, step = field(0), at = channel; frame < samples.length; frame++, at += channelCount) {
      const code = (codes[at >> 1] >> (at & 1 ? 0 : 4)) & 15;
      const predicted = (samples[frame - 1] * newer + samples[frame - 2] * older) >> 8;
      samples[frame] = toShort(predicted + (code < 8 ? code : code - 16) * step);
      step = Math.max(16, (step * MICROSOFT_GROWTH[code]) >> 8);
    }
    return samples.map((level) => level / FULL_SCALE);
  });
}
