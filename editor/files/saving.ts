import { shallowRef } from 'vue';
import { type Patch } from '../../patches/format/patch.ts';
import { writePatch } from '../../patches/files/write.ts';
import { reportFailure } from '../shell/failures.ts';
import { trackFileName } from '../storage/autosave.ts';
import { announce } from '../store/announcement.ts';
import { openings, patch } from '../store/document.ts';
import { download, fileNameFor } from './download.ts';
import { pickFileToSave, writeInPlace } from './handles.ts';

/** The patch as it was last opened or saved, and the file that holds it. */
export interface Filed {
  readonly patch: Patch;
  readonly file?: string;
  readonly handle?: FileSystemFileHandle;
}

export const filed = shallowRef<Filed>({ patch: patch.value });

/** Fields take effect as they lose the focus. */
export function finishTyping(): void {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return;
  field.blur();
  field.focus();
}

function fileName(): string {
  const { file, patch: then } = filed.value;
  const isStillItsName = file?.toLowerCase().endsWith('.json') && then.name === patch.value.name;
  return file && isStillItsName ? file : fileNameFor(patch.value.name, 'json');
}

export function downloadPatch(): void {
  finishTyping();
  const file = fileName();
  download(file, writePatch(patch.value), 'application/json');
  filed.value = { patch: patch.value, file };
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
    filed.value = { patch: saved, file: handle.name, handle };
    trackFileName(handle.name);
  } catch (error) {
    reportFailure('The file could not be written', error, { label: 'Download a copy', run: downloadPatch });
  }
}

export const savePatchAs = (): Promise<void> => saveTo(() => pickFileToSave(fileName()));

/** Writes back to the patch's file where the browser allows that, and otherwise downloads it. */
export async function savePatch(): Promise<void> {
  const { handle } = filed.value;
  if (handle) await saveTo(async () => handle);
  else downloadPatch();
}
