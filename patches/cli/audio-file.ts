import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { resample } from '../../engine/media/resample.ts';
import { type Recording } from '../../engine/media/recording.ts';
import { withSound } from '../files/sounds.ts';
import { type Patch } from '../format/patch.ts';
import { cannot } from './failure.ts';
import { mayBeSound, OPENING_BYTES, readSound } from '../../engine/media/sound-reader.ts';

const MOST_BYTES = 2 ** 31 - 1;
const tooLarge = (): Error => new Error('it is larger than 2 GB');

/** A pipe has no size to check beforehand, and may never end. */
async function readPipe(pipe: AsyncIterable<Buffer>): Promise<Uint8Array> {
  const pieces: Buffer[] = [];
  let length = 0;
  for await (const piece of pipe) {
    pieces.push(piece);
    length += piece.length;
    if (length > MOST_BYTES) throw tooLarge();
    const hasOpened = length >= OPENING_BYTES && length - piece.length < OPENING_BYTES;
    if (hasOpened && !mayBeSound(Buffer.concat(pieces))) break;
  }
  return Buffer.concat(pieces);
}

async function readBytes(path: string): Promise<Uint8Array> {
  if (path === '-') return readPipe(process.stdin);
  const file = await stat(path);
  if (file.size > MOST_BYTES) throw tooLarge();
  return file.isFile() ? readFile(path) : readPipe(createReadStream(path));
}

/** A sound file at its own rate, with all its channels. `-` is standard input. */
export async function readRecording(path: string): Promise<Recording> {
  try {
    return await readSound(await readBytes(path));
  } catch (error) {
    throw cannot(`read ${path}`, error);
  }
}

/** The patch with a sound file in one of its nodes. */
export async function withSoundFile(patch: Patch, node: string, path: string): Promise<Patch> {
  try {
    const bytes = await readBytes(path);
    return withSound(patch, node, await readSound(bytes), bytes);
  } catch (error) {
    throw cannot(`put ${path} into ${node}`, error);
  }
}

/** A sound file's first one or two channels at a given rate, for `input` nodes. No more than `seconds` are converted. */
export async function readAudioFile(path: string, sampleRate: number, seconds = Infinity): Promise<Float32Array[]> {
  const recording = await readRecording(path);
  // A little more, for the resampling filter to look ahead into.
  const frames = Math.ceil((seconds + 0.1) * recording.sampleRate);
  return recording.channels
    .slice(0, 2)
    .map((channel) => resample(channel.subarray(0, frames), recording.sampleRate, sampleRate));
}
