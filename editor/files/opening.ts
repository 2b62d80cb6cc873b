// Putting one patch in the place of another, without losing work.
import { computed, shallowRef, watch } from 'vue';
import { type Patch } from '../../patches/format/patch.ts';
import { openPatch, patch } from '../state/document.ts';
import { showOpened } from '../state/shown-view.ts';
import { reportFailure } from '../ui/failures.ts';
import { fileState, finishTyping, savePatch } from './saving.ts';
import { isStored, leaveRescueNote, saveNow, storageTrouble, track } from './storage/autosave.ts';
import { type StoredPatch } from './storage/database.ts';

export type Decision = 'save' | 'discard' | 'cancel';

export interface Origin {
  /** The file to save back to. */
  readonly handle?: FileSystemFileHandle;
  /** The entry among the user's patches that it continues. */
  readonly stored?: StoredPatch;
}

const matchesFile = computed<boolean>(() => patch.value === fileState.value.patch);
const wouldBeLost = (): boolean => !isStored.value && !matchesFile.value;

/** Changes that autosave cannot keep, or that the file being edited in place lacks. */
export const hasUnsavedWork = computed<boolean>(
  () => !matchesFile.value && Boolean(storageTrouble.value ?? fileState.value.handle),
);
export const patchTitle = computed<string>(() => patch.value.name ?? 'Untitled');
/** Present while the user is being asked about unsaved work. */
export const decide = shallowRef<(decision: Decision) => void>();

async function mayLeave(): Promise<boolean> {
  decide.value?.('cancel');
  let answer: typeof decide.value;
  const decision = await new Promise<Decision>((resolve) => (decide.value = answer = resolve));
  if (decide.value === answer) decide.value = undefined;
  if (decision === 'save') await savePatch();
  return decision === 'discard' || (decision === 'save' && matchesFile.value);
}

/** Opens a patch once the present one is safe, asking if it cannot be made so. Resolves to whether it was opened. */
export async function replacePatch(next: Patch, file?: string, { handle, stored }: Origin = {}): Promise<boolean> {
  finishTyping();
  do await saveNow();
  while (!isStored.value && !storageTrouble.value);
  if (wouldBeLost() && !(await mayLeave())) return false;
  openPatch(next);
  showOpened();
  fileState.value = { patch: patch.value, file, handle };
  track(file, stored);
  return true;
}

export function guardWork(): void {
  addEventListener('beforeunload', (event) => {
    finishTyping();
    if (!leaveRescueNote() && wouldBeLost()) event.preventDefault();
  });
  const warn = (trouble: string | undefined): void => {
    if (!trouble) return;
    const reason = `${trouble} Save the patch as a file to keep it.`;
    reportFailure('Your changes are not being kept', reason, { label: 'Save as a file', run: savePatch });
  };
  watch(storageTrouble, warn, { immediate: true });
}
