// Keeps the open patch in the browser as it is edited.
import { computed, shallowRef, watch } from 'vue';
import { type Patch } from '../../../patches/format/patch.ts';
import { patch } from '../../state/document.ts';
import { notify } from '../../ui/failures.ts';
import { localValues, tabValues } from '../../ui/web-storage.ts';
import { type Draft, newId, saveDraft, type StoredPatch } from './database.ts';
import { askToPersistNowAndThen } from './persistence.ts';
import { keepSounds, writeLightly } from './sounds.ts';

/** A turning knob is saved this often, and a killed tab loses no more than this. */
const PAUSE_MS = 200;
const RESCUE = 'rescue.';
const TAB = 'open';

/** One opening of a patch. It joins the user's patches at its first edit. */
interface Tracked {
  id: string;
  revision: number;
  readonly writer: string;
  readonly original?: string;
  file?: string;
}

/** What this tab had open: a stored patch, or the text of one that was not edited. */
export interface TabMemory {
  readonly id: string;
  readonly original?: string;
  readonly file?: string;
}

let tracked: Tracked = { id: newId(), revision: 0, writer: newId() };
let timer: ReturnType<typeof setTimeout> | undefined;
let storedSounds: readonly string[] = [];
let saving = Promise.resolve();
const kept = shallowRef<Patch>(patch.value);

/** Why the last save failed. */
export const storageTrouble = shallowRef<string>();
export const isStored = computed<boolean>(() => patch.value === kept.value);
export const trackedId = (): string => tracked.id;
export const recallTab = (): TabMemory | undefined => tabValues.read(TAB) as TabMemory | undefined;

function rememberTab(): void {
  const { id, revision, original, file } = tracked;
  if (!tabValues.write(TAB, { id, file, original: revision > 0 ? undefined : original })) tabValues.write(TAB, { id });
}

/** Call when a patch has been opened. `stored` is the entry that it continues, if any. */
export function track(file?: string, stored?: StoredPatch): void {
  const { id = newId(), revision = 0 } = stored ?? {};
  const light = stored ? undefined : writeLightly(patch.value);
  tracked = { id, revision, file, writer: newId(), original: light?.text };
  // A failure shows at the first save.
  if (light) keepSounds(light.sounds).catch(() => undefined);
  kept.value = patch.value;
  rememberTab();
}

export function trackFileName(file: string): void {
  tracked.file = file;
}

const draftOf = (current: Patch, { text } = writeLightly(current)): Draft => ({
  ...tracked,
  name: current.name ?? 'Untitled',
  text,
  savedAt: Date.now(),
});

export function describeStorageError(error: unknown): string {
  const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
  return isFull ? 'This browser’s storage is full.' : 'This browser’s storage is not available.';
}

async function save(): Promise<void> {
  if (isStored.value) return;
  const [current, target] = [patch.value, tracked];
  try {
    const light = writeLightly(current);
    const draft = draftOf(current, light);
    await keepSounds(light.sounds);
    const { id, revision } = await saveDraft(draft);
    storedSounds = [...light.sounds.keys()];
    if (id !== target.id) {
      notify('This patch was also changed in another tab', 'Both are kept: this tab goes on with a copy of its own.');
    }
    Object.assign(target, { id, revision });
    storageTrouble.value = undefined;
    askToPersistNowAndThen();
    if (target !== tracked) return;
    kept.value = current;
    rememberTab();
    if (isStored.value) localValues.write(RESCUE + target.writer, undefined);
  } catch (error) {
    storageTrouble.value = describeStorageError(error);
  }
}

/** Resolves when the patch as it stands has been stored, or has failed to be. */
export function saveNow(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  return (saving = saving.then(save));
}

/** For a page that is closing, and cannot wait for the database. Returns whether the work is safe. */
export function leaveRescueNote(): boolean {
  if (isStored.value) return true;
  void saveNow();
  const light = writeLightly(patch.value);
  const hasNewSound = [...light.sounds.keys()].some((reference) => !storedSounds.includes(reference));
  return (
    localValues.write(RESCUE + tracked.writer, draftOf(patch.value, light)) && !hasNewSound && !storageTrouble.value
  );
}

/** Stores what closing pages left. If this tab's own note still cannot be stored, it is returned. */
export async function storeRescueNotes(): Promise<Draft | undefined> {
  let stranded: Draft | undefined;
  for (const name of localValues.namesStarting(RESCUE)) {
    const draft = localValues.read(name) as Draft | undefined;
    if (typeof draft?.text !== 'string') continue;
    const isThisTabs = draft.id === recallTab()?.id;
    try {
      const { id } = await saveDraft(draft);
      if (isThisTabs) tabValues.write(TAB, { id });
      localValues.write(name, undefined);
    } catch (error) {
      storageTrouble.value = describeStorageError(error);
      if (isThisTabs) stranded = draft;
    }
  }
  return stranded;
}

/** Goes on with a draft that storage would not take, as work that is yet to be saved. */
export function trackStranded({ id, revision, writer, original, file }: Draft): void {
  tracked = { id, revision, writer, original, file };
  kept.value = { ...patch.value };
  rememberTab();
}

export function startAutosave(): void {
  watch(patch, () => (timer ??= setTimeout(saveNow, PAUSE_MS)));
  // Phones end hidden pages without warning.
  document.addEventListener('visibilitychange', () => document.hidden && leaveRescueNote());
  addEventListener('pagehide', leaveRescueNote);
}
