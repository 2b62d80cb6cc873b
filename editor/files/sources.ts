// The places that a patch file can come from.
import { LIMITS } from '../../patches/format/limits.ts';
import { readPatch } from '../../patches/format/read.ts';
import { reportFailure } from '../shell/failures.ts';
import { replacePatch } from './opening.ts';

/** Resolves to whether it was opened. A file that cannot be read is explained, and changes nothing. */
async function openBlob(name: string, fetchBlob: () => Promise<Blob>): Promise<boolean> {
  try {
    // One byte past the limit is enough for the reader to refuse the file.
    const bytes = await (await fetchBlob()).slice(0, LIMITS.fileBytes + 1).arrayBuffer();
    return await replacePatch(readPatch(new Uint8Array(bytes)), name);
  } catch (error) {
    reportFailure(`“${name}” could not be opened`, error);
    return false;
  }
}

export const openFile = (file: File): Promise<boolean> => openBlob(file.name, async () => file);

export function chooseFile(): void {
  const picker = Object.assign(document.createElement('input'), { type: 'file', accept: '.json,application/json' });
  picker.addEventListener('change', () => picker.files?.[0] && openFile(picker.files[0]));
  picker.click();
}

/** The patch that `sideband edit PATCH` serves beside the page. */
export function openServedPatch(name: string): Promise<boolean> {
  return openBlob(name, async () => {
    const response = await fetch('opened-patch');
    if (response.ok) return response.blob();
    const isReason = response.headers.get('content-type')?.startsWith('text/plain');
    throw new Error(isReason ? await response.text() : 'This address serves no patch.');
  });
}
