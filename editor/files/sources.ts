// The places that a patch can come from.
import { readPatchThoroughly } from '../../patches/build/check.ts';
import { LIMITS } from '../../patches/format/limits.ts';
import { stop } from '../sound/session.ts';
import { showOpened } from '../state/shown-view.ts';
import { reportFailure } from '../ui/failures.ts';
import { pickFileToOpen } from './file-handles.ts';
import { findFileKind } from './file-kinds.ts';
import { type Origin, replacePatch } from './opening.ts';
import { pickFile } from './pick-file.ts';
import { saveNow } from './storage/autosave.ts';
import { findPatch, type StoredPatch } from './storage/database.ts';
import { withSounds } from './storage/sounds.ts';

/** Resolves to whether it was opened. What cannot be read is explained, and changes nothing. */
async function attempt(what: string, open: () => Promise<boolean>): Promise<boolean> {
  try {
    return await open();
  } catch (error) {
    reportFailure(`${what} could not be opened`, error);
    return false;
  }
}

async function openBlob(name: string, blob: Blob, origin?: Origin): Promise<boolean> {
  // One byte past the limit is enough for the reader to refuse the file.
  const bytes = await blob.slice(0, LIMITS.fileBytes + 1).arrayBuffer();
  return replacePatch(readPatchThoroughly(new Uint8Array(bytes)), name, origin);
}

/** A patch, or any other kind of file that a part of the page has registered. */
export function openFile(file: File, handle?: FileSystemFileHandle): Promise<boolean> {
  return attempt(`“${file.name}”`, async () => {
    const kind = await findFileKind(file);
    return kind ? kind.open(file).then(() => true) : openBlob(file.name, file, { handle });
  });
}

export function chooseFile(): void {
  pickFile('.json,application/json,.mid,.midi,.scl,.kbm,audio/*', openFile);
}

export function chooseFileInPlace(): Promise<boolean> {
  return attempt('The file', async () => {
    const handle = await pickFileToOpen();
    return handle !== undefined && openFile(await handle.getFile(), handle);
  });
}

/** The patch that `sideband edit PATCH` serves beside the page. */
export function openServedPatch(name: string): Promise<boolean> {
  return attempt(`“${name}”`, async () => {
    const response = await fetch('opened-patch');
    if (response.ok) return openBlob(name, await response.blob());
    const isReason = response.headers.get('content-type')?.startsWith('text/plain');
    throw new Error(isReason ? await response.text() : 'This address serves no patch.');
  });
}

export const openText = (text: string, file?: string): Promise<boolean> =>
  attempt('The patch', async () => replacePatch(readPatchThoroughly(await withSounds(text)), file));

/** Opens one of the user's patches as it now stands, which another tab may have changed since it was listed. */
export function openStored(listed: StoredPatch): Promise<boolean> {
  return attempt(`“${listed.name}”`, async () => {
    await saveNow();
    const stored = (await findPatch(listed.id)) ?? listed;
    return replacePatch(readPatchThoroughly(await withSounds(stored.text)), stored.file, { stored });
  });
}

/** Somebody else's patch is never heard before a press on Play. Of a cut link, the part that arrived is offered. */
export function openLink(text: string): Promise<boolean> {
  const openSilently = (...opening: Parameters<typeof replacePatch>): Promise<boolean> => {
    stop();
    return replacePatch(...opening);
  };
  return attempt('The link', async () => {
    const { CutLinkError, unpackLink } = await import('../../patches/files/link.ts');
    try {
      const { file, view } = unpackLink(text);
      const opened = await openSilently(readPatchThoroughly(file));
      if (opened) showOpened(view);
      return opened;
    } catch (error) {
      const part = error instanceof CutLinkError && error.salvage?.patch;
      if (!part) throw error;
      reportFailure('The link is not whole', error, { label: 'Open what arrived', run: () => openSilently(part) });
      return false;
    }
  });
}
