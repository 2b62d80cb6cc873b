import { analyze } from '../../../engine/analysis/analyze.ts';
import { toMono } from '../../../engine/analysis/prepare.ts';
import { clamp } from '../../../engine/analysis/tracks.ts';
import { resample } from '../../../engine/media/resample.ts';
import { readWav, type Recording, WavError } from '../../../engine/media/wav-reader.ts';
import { PLAYER, VOLUME } from '../../../patches/analysis/resynthesis.ts';
import { voicePatch } from '../../../patches/analysis/voice-patch.ts';
import { type Analysed, type Reply, type Request } from './messages.ts';

/** Every browser takes an AudioBuffer at these rates. */
const RATES = { lowest: 8000, highest: 96000 };
/** The rest goes to finding a safe volume and laying out the patch. */
const ANALYSIS_SHARE = 0.9;

const reply = (message: Reply, transfer: ArrayBufferLike[] = []): void => postMessage(message, { transfer });

function playable(from: number, channels: readonly Float32Array[]): Recording {
  const sampleRate = clamp(from, RATES.lowest, RATES.highest);
  return {
    sampleRate,
    channels: channels.map((each) => (sampleRate === from ? each : resample(each, from, sampleRate))),
  };
}

function analyse(recording: Recording, name: string, formants: number): Analysed {
  const onProgress = (fraction: number): void => reply({ kind: 'progress', fraction: ANALYSIS_SHARE * fraction });
  const patch = voicePatch(analyze(recording, { formants, onProgress }), { name });
  const { sampleRate, channels } = playable(recording.sampleRate, [toMono(recording.channels)]);
  const gain = patch.nodes.get(VOLUME)?.set.get('gain') ?? 1;
  const tracks = String(patch.nodes.get(PLAYER)?.options.get('tracks'));
  return { patch, tracks, take: { name, samples: channels[0], sampleRate, gain } };
}

async function serve(request: Request): Promise<void> {
  const { source } = request;
  const recording = source instanceof Blob ? readWav(new Uint8Array(await source.arrayBuffer())) : source;
  if (request.job === 'read') {
    return reply({ kind: 'done', result: playable(recording.sampleRate, recording.channels.slice(0, 2)) });
  }
  const result = analyse(recording, request.name, request.formants);
  reply({ kind: 'done', result }, [result.take.samples.buffer]);
}

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  serve(data).catch((error: unknown) => {
    const isForeign = error instanceof WavError && ['not-wav', 'unsupported'].includes(error.reason);
    const message = error instanceof RangeError ? 'The recording is too long to fit in memory.' : undefined;
    reply({ kind: 'failed', isForeign, message: message ?? (error instanceof Error ? error.message : String(error)) });
  });
});
