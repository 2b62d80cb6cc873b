const LONGEST_STEM = 60;
/** Browsers read the data some time after the click. */
const URL_LIFETIME_MS = 60_000;

/** A name that any file system takes, in whatever script the title has. */
export function fileNameFor(title: string | undefined, extension: string): string {
  const words = title?.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['patch'];
  return `${[...words.join('-')].slice(0, LONGEST_STEM).join('')}.${extension}`;
}

export function download(fileName: string, content: BlobPart, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME_MS);
}
