/** A tab in the background may put off loading media. */
const PATIENCE_MS = 2000;

/** Some files do not say, and a host's policy may forbid asking. */
async function statedSeconds(file: Blob): Promise<number | undefined> {
  const audio = new Audio();
  const url = URL.createObjectURL(file);
  await new Promise((resolve) => {
    audio.onloadedmetadata = audio.onerror = resolve;
    setTimeout(resolve, PATIENCE_MS);
    audio.preload = 'metadata';
    audio.src = url;
  });
  const { duration } = audio;
  audio.removeAttribute('src');
  audio.load();
  URL.revokeObjectURL(url);
  return Number.isFinite(duration) ? duration : undefined;
}

/**
 * A file's length in seconds, without decoding it, if that is over `limit`. Where an MP3 file states none, browsers go by
 * its first bit rate, which a quiet start makes far too low. Such a file can be cut anywhere, so its middle is asked too.
 */
export async function secondsIfOver(file: Blob, limit: number): Promise<number | undefined> {
  const seconds = await statedSeconds(file);
  if (seconds === undefined || seconds <= limit) return undefined;
  const secondHalf = await statedSeconds(file.slice(file.size >> 1));
  return secondHalf !== undefined && 2 * secondHalf <= limit ? undefined : seconds;
}
