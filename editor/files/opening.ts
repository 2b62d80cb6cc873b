// Putting one patch in the place of another, without losing work.
import { computed, shallowRef } from 'vue';
import { type Patch } from '../../patches/format/patch.ts';
import { writePatch } from '../../patches/format/write.ts';
import { openPatch, patch } from '../store/document.ts';
import { download, fileNameFor } from './download.ts';

export type Decision = 'save' | 'discard' | 'cancel';

/** The patch as it was last opened or saved. */
const kept = shallowRef<Patch>(patch.value);
/** The file that it came from, and the patch's name at the time. */
let origin: { readonly file: string; readonly name: string | undefined } | undefined;

export const hasUnsavedWork = computed<boolean>(() => patch.value !== kept.value);
export const patchTitle = computed<string>(() => patch.value.name ?? 'Untitled');
/** Present while the user is being asked about unsaved work. */
export const decide = shallowRef<(decision: Decision) => void>();

/** Fields take effect as they lose the focus. */
function finishTyping(): void {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return;
  field.blur();
  field.focus();
}

export function savePatch(): void {
  finishTyping();
  const { name } = patch.value;
  download(
    origin && origin.name === name ? origin.file : fileNameFor(name, 'json'),
    writePatch(patch.value),
    'application/json',
  );
  kept.value = patch.value;
}

async function mayLeave(): Promise<boolean> {
  decide.value?.('cancel');
  let answer: typeof decide.value;
  const decision = await new Promise<Decision>((resolve) => (decide.value = answer = resolve));
  if (decide.value === answer) decide.value = undefined;
  if (decision === 'save') savePatch();
  return decision !== 'cancel';
}

/** Opens a patch, first asking about any unsaved work. Resolves to whether it was opened. */
export async function replacePatch(next: Patch, file?: string): Promise<boolean> {
  finishTyping();
  if (hasUnsavedWork.value && !(await mayLeave())) return false;
  openPatch(next);
  kept.value = patch.value;
  origin = file?.toLowerCase().endsWith('.json') ? { file, name: next.name } : undefined;
  return true;
}

export function warnBeforeLeaving(): void {
  addEventListener('beforeunload', (event) => {
    finishTyping();
    if (hasUnsavedWork.value) event.preventDefault();
  });
}
