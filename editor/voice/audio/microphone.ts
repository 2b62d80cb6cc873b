import { allowRecording } from '../../../engine/web/sound-permission.ts';

const DENIED = 'The microphone was denied. Allow it in this site’s settings, beside the address, and try again.';
const MISSING = 'No microphone was found. Connect one, and try again.';
const BUSY = 'The microphone could not be opened. Another program may be using it.';
const REASONS = new Map([
  ['NotAllowedError', DENIED],
  ['SecurityError', DENIED],
  ['NotFoundError', MISSING],
  ['OverconstrainedError', MISSING],
]);

export const UNPLUGGED = 'The microphone was disconnected.';

/** An input node and the recording dialog may have the microphone at once. */
const open = new Set<MediaStream>();

/** The sound as it is: the processing meant for calls would flatten a held vowel. Rejects with a message for users. */
export async function openMicrophone(): Promise<MediaStream> {
  if (!navigator.mediaDevices) throw new Error('Browsers offer the microphone only over https, or from localhost.');
  allowRecording(true);
  try {
    const audio = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
    const stream = await navigator.mediaDevices.getUserMedia({ audio });
    open.add(stream);
    return stream;
  } catch (cause) {
    allowRecording(open.size > 0);
    throw new Error(REASONS.get((cause as Error).name) ?? BUSY, { cause });
  }
}

export function releaseMicrophone(stream: MediaStream): void {
  for (const track of stream.getTracks()) track.stop();
  open.delete(stream);
  allowRecording(open.size > 0);
}
