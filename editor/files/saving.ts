import { shallowRef } from 'vue';
import { writePatch } from '../../patches/files/write.ts';
import { type Patch } from '../../patches/format/patch.ts';
import { announce } from '../state/announcement.ts';
import { openings, patch } from '../state/document.ts';
import { reportFailure } from '../ui/failures.ts';
import { download, fileNameFor } from './download.ts';
import { pickFileToSave, writeInPlace } from './file-handles.ts';
import { trackFileName } from './storage/autosave.ts';

/** The patch as it was last opened or saved, and the file that holds it. */
export interface FileState {
  readonly patch: Patch;
  readonly file?: string;
  readonly handle?: FileSystemFileHandle;
}

export const fileState = shallowRef<FileState>({ patch: patch.value });

/** Fields take effect as they lose the focus. */
export function finishTyping(): void {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return;
  field.blur();
  field.focus();
}

function fileName(): string {
  const { file, patch: then } = fileState.value;
  const isStillItsName = file?.toLowerCase().endsWith('.json') && then.name === patch.value.name;
  return file && isStillItsName ? file : fileNameFor(patch.value.name, 'json');
}

export function downloadPatch(): void {
  finishTyping();
  const file = fileName();
  download(file, writePatch(patch.value), 'application/json');
  fileState.value = { patch: patch.value, file };
  trackFileName(file);
}

async function saveTo(choose: () => Promise<FileSystemFileHandle | undefined>): Promise<void> {
  finishTyping();
  const [saved, opening] = [patch.value, openings.value];
  try {
    const handle = await choose();
    if (!handle) return;
    await writeInPlace(handle, writePatch(saved));
    announce(`Saved to ${handle.name}.`);
    if (opening !== openings.value) return;
    fileState.value = { patch: saved, file: handle.name, handle };
    trackFileName(handle.name);
  } catch (error) {
    reportFailure('The file could not be written', error, { label: 'Download a copy', run: downloadPatch });
  }
}

export const savePatchAs = (): Promise<void> => saveTo(() => pickFileToSave(fileName()));

/** Writes back to the patch's file where the browser allows that, and otherwise downloads it. */
export async function savePatch(): Promise<void> {
  const { handle } = fileState.value;
  if (handle) await saveTo(async () => handle);
  else downloadPatch();
}
