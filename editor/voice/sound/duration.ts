/** A tab in the background may put off loading media. */
const PATIENCE_MS = 2000;

/** A file's length in seconds, from its header alone. Some files do not say, and a host's policy may forbid asking. */
export async function statedSeconds(file: Blob): Promise<number | undefined> {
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
