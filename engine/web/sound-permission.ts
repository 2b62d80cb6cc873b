// What phones and WebKit ask of a page that starts and stops sound.
type SessionType = 'auto' | 'playback' | 'play-and-record';

/** Safari's. Other browsers have none. */
const audioSession = (): { type: SessionType } | undefined =>
  (navigator as { audioSession?: { type: SessionType } }).audioSession;

/** A finger gives leave to sound only as it lifts. */
const GESTURES = ['pointerup', 'touchend', 'click', 'keydown'];

/** An iPhone's ring switch mutes Web Audio unless the page says that it plays media. A host page's own choice stands. */
export function playThroughSilentMode(): void {
  const session = audioSession();
  if (session?.type === 'auto') session.type = 'playback';
}

/** Safari refuses the microphone to a page that has said that it only plays. */
export function allowRecording(isWanted: boolean): void {
  const session = audioSession();
  if (session) session.type = isWanted ? 'play-and-record' : 'playback';
}

/** Until `listening` aborts, any gesture wakes a context that was made without leave, or that a call interrupted. */
export function resumeOnGestures(context: AudioContext, listening = new AbortController()): void {
  const wake = (): void => {
    if (context.state === 'closed') listening.abort();
    else if (context.state !== 'running') context.resume().catch(() => undefined);
  };
  for (const type of GESTURES) addEventListener(type, wake, { capture: true, signal: listening.signal });
}

/** WebKit now and then crashes the page if a context is closed while its worklet runs. */
export async function closeContext(context: AudioContext): Promise<void> {
  if (context.state === 'running') await context.suspend().catch(() => undefined);
  if (context.state !== 'closed') await context.close();
}
