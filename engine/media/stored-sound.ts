// A sound as text in a patch: `sound1:RATE:CHANNELS:FRAMES:BITS:CYCLE:CHECKSUM:DATA`. docs/format.md describes it.
import { deflateSync, inflateSync } from 'fflate';
import { toBase64 } from './base64.ts';
import { type Recording } from './recording.ts';

export interface Sound extends Recording {
  /** The samples in one frame of a wavetable, if its file said. */
  readonly cycle?: number;
}

export interface SoundHeader {
  readonly sampleRate: number;
  readonly channelCount: number;
  readonly frames: number;
  /** 16 or 24 for whole numbers, or 32 for floats. */
  readonly bits: number;
  readonly cycle: number;
}

export class SoundError extends Error {
  override name = 'SoundError';
}

/** A place in a sound is a float32, which counts exactly up to 2^24. The rest is room for the silence around it. */
export const MOST_FRAMES = 2 ** 24 - 64;
const HEADER = /^sound1:([\d.]+):([12]):(\d+):(16|24|32):(\d+):(\w+):/;
/** Finds the sounds in a patch file's text. */
export const STORED_SOUNDS = /sound1:[\d.]+:[12]:\d+:\d+:\d+:\w+:[A-Za-z\d+/=]+/g;

/** Over all its channels, as its header says. Any other text has none. */
export function samplesIn(text: string): number {
  const [, , channels = 0, frames = 0] = HEADER.exec(text) ?? [];
  return Number(channels) * Number(frames);
}

const isWhole = (samples: Float32Array, bits: number): boolean => {
  const scale = 2 ** (bits - 1);
  return samples.every((sample) => Number.isInteger(sample * scale) && Math.abs(sample) <= 1);
};

/** FNV-1a over words. Deflate has no check of its own. */
function checksumOf(words: Int32Array): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < words.length; at++) hash = Math.imul(hash ^ words[at], 0x01000193) ^ (hash >>> 15);
  return (hash >>> 0).toString(36);
}

/** Whole numbers become second differences, which are small. Each byte of the words then has a run of its own. */
function toPlanes(words: Int32Array, isPredicted: boolean): Uint8Array {
  const planes = new Uint8Array(4 * words.length);
  for (let at = 0, last = 0, slope = 0; at < words.length; at++) {
    const miss = words[at] - last - slope;
    const coded = isPredicted ? (miss << 1) ^ (miss >> 31) : words[at];
    for (let plane = 0; plane < 4; plane++) planes[plane * words.length + at] = coded >>> (8 * plane);
    slope = words[at] - last;
    last = words[at];
  }
  return planes;
}

function fromPlanes(planes: Uint8Array, isPredicted: boolean): Int32Array {
  const words = new Int32Array(planes.length / 4);
  for (let at = 0, last = 0, slope = 0; at < words.length; at++) {
    let coded = 0;
    for (let plane = 0; plane < 4; plane++) coded |= planes[plane * words.length + at] << (8 * plane);
    slope = (slope + ((coded >>> 1) ^ -(coded & 1))) | 0;
    last = (last + slope) | 0;
    words[at] = isPredicted ? last : coded;
  }
  return words;
}

/** Without loss. Of more than two channels, the first two are kept. */
export function soundToText({ sampleRate, channels: all, cycle = 0 }: Sound): string {
  const frames = all[0].length;
  if (frames === 0) throw new SoundError('It holds no samples.');
  if (frames > MOST_FRAMES) {
    const [lasts, limit] = [frames, MOST_FRAMES].map((count) => Math.floor(count / sampleRate));
    throw new SoundError(`It lasts ${lasts} s, and the limit at its sample rate is ${limit} s.`);
  }
  const channels = all.slice(0, all[1]?.some((sample, at) => sample !== all[0][at]) ? 2 : 1);
  const bits = [16, 24].find((each) => channels.every((channel) => isWhole(channel, each))) ?? 32;
  const floats = new Float32Array(channels.length * frames);
  channels.forEach((channel, index) => floats.set(channel, index * frames));
  const words = new Int32Array(floats.buffer);
  if (bits < 32) for (let at = 0; at < words.length; at++) words[at] = floats[at] * 2 ** (bits - 1);
  const data = toBase64(deflateSync(toPlanes(words, bits < 32), { level: 1 }));
  return ['sound1', sampleRate, channels.length, frames, bits, cycle, checksumOf(words), data].join(':');
}

const damaged = (): SoundError => new SoundError('The stored sound is damaged. Put its file into the node again.');

export function headerOf(text: string): SoundHeader {
  const [sampleRate, channelCount, frames, bits, cycle] = HEADER.exec(text)?.slice(1).map(Number) ?? [];
  if (!(sampleRate >= 1 && frames >= 1 && frames <= MOST_FRAMES)) throw damaged();
  return { sampleRate, channelCount, frames, bits, cycle };
}

function inflate(base64: string, size: number): Uint8Array {
  try {
    const text = atob(base64);
    const packed = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
    return inflateSync(packed, { out: new Uint8Array(size) });
  } catch {
    throw damaged();
  }
}

export function soundFromText(text: string): Sound {
  const { sampleRate, channelCount, frames, bits, cycle } = headerOf(text);
  const [header, , , , , , checksum] = HEADER.exec(text) ?? [''];
  const planes = inflate(text.slice(header.length), 4 * channelCount * frames);
  if (planes.length !== 4 * channelCount * frames) throw damaged();
  const words = fromPlanes(planes, bits < 32);
  if (checksumOf(words) !== checksum) throw damaged();
  const floats = new Float32Array(words.buffer);
  if (bits < 32) for (let at = 0; at < words.length; at++) floats[at] = words[at] / 2 ** (bits - 1);
  const channels = Array.from({ length: channelCount }, (_, index) =>
    floats.subarray(index * frames, (index + 1) * frames),
  );
  return { sampleRate, channels, cycle: cycle || undefined };
}
