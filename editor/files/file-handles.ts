// Files on disk that the page may write back to. So far only Chromium's family allows that.
interface Pickers {
  showOpenFilePicker(options: object): Promise<FileSystemFileHandle[]>;
  showSaveFilePicker(options: object): Promise<FileSystemFileHandle>;
}

const pickers = globalThis as unknown as Pickers;
const PATCH_FILES = { types: [{ description: 'Sideband patch', accept: { 'application/json': ['.json'] } }] };

export const canSaveInPlace = (): boolean => 'showSaveFilePicker' in globalThis;

function unlessCancelled(error: unknown): undefined {
  if (error instanceof DOMException && error.name === 'AbortError') return undefined;
  throw error;
}

export const pickFileToOpen = (): Promise<FileSystemFileHandle | undefined> =>
  pickers.showOpenFilePicker(PATCH_FILES).then(([handle]) => handle, unlessCancelled);

export const pickFileToSave = (suggestedName: string): Promise<FileSystemFileHandle | undefined> =>
  pickers.showSaveFilePicker({ ...PATCH_FILES, suggestedName }).catch(unlessCancelled);

/** Must be called during the drop event. */
export async function handleOfDropped(item: DataTransferItem): Promise<FileSystemFileHandle | undefined> {
  const dropped = item as { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> };
  const handle = isSecureContext ? await dropped.getAsFileSystemHandle?.().catch(() => null) : null;
  return handle?.kind === 'file' ? (handle as FileSystemFileHandle) : undefined;
}

/** The browser writes beside the file and swaps on closing, so a failure leaves what was there. */
export async function writeInPlace(handle: FileSystemFileHandle, text: string): Promise<void> {
  const stream = await handle.createWritable();
  await stream.write(text);
  await stream.close();
}
