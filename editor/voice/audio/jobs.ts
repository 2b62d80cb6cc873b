// Reading and analysing recordings off the main thread.
import { LONGEST_SECONDS, type Progress } from '../../../engine/analysis/tracks.ts';
import { type Recording } from '../../../engine/media/recording.ts';
import { secondsIfOver } from './duration.ts';
import { type Reply, type Request, type Results } from './messages.ts';
import workerUrl from './worker.ts?worker&url';

const MOST_BYTES = 2 ** 31 - 1;
const DECODING_RATE = 48000;

interface Oversight {
  readonly signal?: AbortSignal;
  readonly onProgress?: Progress;
}

class ForeignFileError extends Error {}

/** Each job has a worker of its own, since ending the worker is the only way to stop synchronous work. */
function inWorker(request: Request, { signal, onProgress }: Oversight): Promise<Results[keyof Results]> {
  signal?.throwIfAborted();
  const worker = new Worker(workerUrl, { type: 'module' });
  return new Promise<Results[keyof Results]>((resolve, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason));
    worker.onerror = () => reject(new Error('The analyser could not be loaded. Check the connection, and try again.'));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (data.kind === 'progress') onProgress?.(data.fraction);
      else if (data.kind === 'done') resolve(data.result);
      else reject(data.isForeign ? new ForeignFileError(data.message) : new Error(data.message));
    };
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}

/** The analysis would refuse it too, but decoding an hour of stereo first takes over a gigabyte. */
async function refuseIfTooLong(file: Blob): Promise<void> {
  const seconds = await secondsIfOver(file, LONGEST_SECONDS);
  if (seconds === undefined) return;
  const [lasts, limit] = [Math.ceil(seconds / 60), LONGEST_SECONDS / 60];
  throw new Error(`The recording is too long: ${lasts} minutes, and the limit is ${limit}.`);
}

async function decodeInBrowser(file: Blob, refusal: ForeignFileError): Promise<Recording> {
  try {
    const audio = await new OfflineAudioContext(1, 1, DECODING_RATE).decodeAudioData(await file.arrayBuffer());
    const channels = Array.from({ length: audio.numberOfChannels }, (_, channel) => audio.getChannelData(channel));
    return { sampleRate: audio.sampleRate, channels };
  } catch (cause) {
    throw new Error(`${refusal.message} The browser could not decode it either.`, { cause });
  }
}

/** Rejects with a message for users, or with the signal's reason. */
export async function runJob<Job extends Request>(
  request: Job,
  oversight: Oversight = {},
): Promise<Results[Job['job']]> {
  const { source } = request;
  if (source instanceof Blob && source.size > MOST_BYTES) throw new Error('The file is larger than 2 GB.');
  const result = await inWorker(request, oversight).catch(async (error: unknown) => {
    if (!(error instanceof ForeignFileError && source instanceof Blob)) throw error;
    if (request.job === 'analyse') await refuseIfTooLong(source);
    return inWorker({ ...request, source: await decodeInBrowser(source, error) }, oversight);
  });
  return result as Results[Job['job']];
}
