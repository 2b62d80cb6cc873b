import { analyze } from '../../../engine/analysis/analyze.ts';
import { numberSet } from '../../../patches/format/patch.ts';
import { toMono } from '../../../engine/analysis/prepare.ts';
import { type Progress } from '../../../engine/analysis/tracks.ts';
import { resample } from '../../../engine/media/resample.ts';
import { readWav, WavError } from '../../../engine/media/wav-reader.ts';
import { type Recording } from '../../../engine/media/recording.ts';
import { PLAYER, VOLUME } from '../../../patches/voice/resynthesis.ts';
import { voicePatch } from '../../../patches/voice/voice-patch.ts';
import { type Analysed, type Reply, type Request } from './messages.ts';
import { readAiff } from '../../../engine/media/aiff-reader.ts';
import { textOf } from '../../../engine/media/bytes.ts';

/** Chromium plays a buffer by linear interpolation, which dulls and aliases a low rate. Others refuse very high ones. */
const RATES = { lowest: 44100, usual: 48000, highest: 96000 };
const RESAMPLING_CROSSINGS = 16;
/** The rest of the work is to prepare the recording for listening. */
const ANALYSIS_SHARE = 0.8;

const reply = (message: Reply, transfer: ArrayBufferLike[] = []): void => postMessage(message, { transfer });

const progressBetween =
  (from: number, to: number): Progress =>
  (fraction) =>
    reply({ kind: 'progress', fraction: from + fraction * (to - from) });

function playable(sampleRate: number, channels: readonly Float32Array[], onProgress?: Progress): Recording {
  if (sampleRate >= RATES.lowest && sampleRate <= RATES.highest) return { sampleRate, channels };
  const convert = (channel: Float32Array): Float32Array =>
    resample(channel, sampleRate, RATES.usual, onProgress, RESAMPLING_CROSSINGS);
  return { sampleRate: RATES.usual, channels: channels.map(convert) };
}

function analyse(recording: Recording, name: string, formants: number): Analysed {
  const patch = voicePatch(analyze(recording, { formants, onProgress: progressBetween(0, ANALYSIS_SHARE) }), { name });
  const { sampleRate, channels } = playable(
    recording.sampleRate,
    [toMono(recording.channels)],
    progressBetween(ANALYSIS_SHARE, 1),
  );
  const gain = numberSet(patch.nodes.get(VOLUME), 'gain') ?? 1;
  const tracks = String(patch.nodes.get(PLAYER)?.options.get('tracks'));
  return { patch, tracks, recording: { name, samples: channels[0], sampleRate, gain } };
}

/** Browsers decode the other formats, but few of them know AIFF. */
const read = (bytes: Uint8Array): Recording => (textOf(bytes, 0, 4) === 'FORM' ? readAiff : readWav)(bytes);

async function serve(request: Request): Promise<void> {
  const { source } = request;
  const recording = source instanceof Blob ? read(new Uint8Array(await source.arrayBuffer())) : source;
  if (request.job === 'read') {
    return reply({ kind: 'done', result: playable(recording.sampleRate, recording.channels.slice(0, 2)) });
  }
  const result = analyse(recording, request.name, request.formants);
  reply({ kind: 'done', result }, [result.recording.samples.buffer]);
}

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  serve(data).catch((error: unknown) => {
    const isForeign = error instanceof WavError && ['not-wav', 'unsupported'].includes(error.reason);
    const message = error instanceof RangeError ? 'The recording is too long to fit in memory.' : undefined;
    reply({ kind: 'failed', isForeign, message: message ?? (error instanceof Error ? error.message : String(error)) });
  });
});
