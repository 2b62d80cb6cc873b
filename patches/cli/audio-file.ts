import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { resample } from '../../engine/media/resample.ts';
import { readWav, type Recording } from '../../engine/media/wav-reader.ts';
import { cannot } from './failure.ts';

const MOST_BYTES = 2 ** 31 - 1;
const tooLarge = (): Error => new Error('it is larger than 2 GB');

/** A pipe has no size to check beforehand, and may never end. */
async function readPipe(path: string): Promise<Uint8Array> {
  const pieces: Buffer[] = [];
  let length = 0;
  for await (const piece of createReadStream(path) as AsyncIterable<Buffer>) {
    pieces.push(piece);
    length += piece.length;
    if (length > MOST_BYTES) throw tooLarge();
    if (!/^(RI|RF|BW)/.test(pieces[0].toString('latin1', 0, 2))) break;
  }
  return Buffer.concat(pieces);
}

/** A WAV file at its own rate, with all its channels. */
export async function readRecording(path: string): Promise<Recording> {
  try {
    const file = await stat(path);
    if (file.size > MOST_BYTES) throw tooLarge();
    return readWav(await (file.isFile() ? readFile(path) : readPipe(path)));
  } catch (error) {
    throw cannot(`read ${path}`, error);
  }
}

/** A WAV file's first one or two channels at a given rate, for `input` nodes. No more than `seconds` are converted. */
export async function readAudioFile(path: string, sampleRate: number, seconds = Infinity): Promise<Float32Array[]> {
  const recording = await readRecording(path);
  // A little more, for the resampling filter to look ahead into.
  const frames = Math.ceil((seconds + 0.1) * recording.sampleRate);
  return recording.channels
    .slice(0, 2)
    .map((channel) => resample(channel.subarray(0, frames), recording.sampleRate, sampleRate));
}
