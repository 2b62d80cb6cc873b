// The user's patches and their earlier versions, as patch files in IndexedDB.
import { type DBSchema, type IDBPDatabase, type IDBPObjectStore, openDB } from 'idb';
import { dropUnusedSounds } from './sounds.ts';

export const MOST_VERSIONS = 100;
/** While one tab keeps editing, a version is set aside this often. */
const VERSION_INTERVAL_MS = 2 * 60_000;
const OPEN_PATIENCE_MS = 8000;

export interface Version {
  /** The patch that it is a version of. */
  readonly id: string;
  readonly revision: number;
  readonly savedAt: number;
  readonly text: string;
}

export interface StoredPatch extends Version {
  readonly name: string;
  /** The name of the file that it came from. */
  readonly file?: string;
  /** Stands for one opening of the patch in one tab. */
  readonly writer: string;
}

/** A save that is yet to be made. `revision` is the one that the edits started from, or 0 for a new patch. */
export interface Draft extends StoredPatch {
  /** A new patch's text before the first edit. */
  readonly original?: string;
}

interface Schema extends DBSchema {
  patches: { key: string; value: StoredPatch; indexes: { savedAt: number } };
  versions: { key: [string, number]; value: Version };
}
type Patches = IDBPObjectStore<Schema, ['patches', 'versions'], 'patches', 'readwrite'>;
type Versions = IDBPObjectStore<Schema, ['patches', 'versions'], 'versions', 'readwrite'>;

let connection: Promise<IDBPDatabase<Schema>> | undefined;

async function connect(): Promise<IDBPDatabase<Schema>> {
  const forget = (): void => void (connection = undefined);
  const opening = openDB<Schema>('sideband', 1, {
    upgrade(database) {
      database.createObjectStore('patches', { keyPath: 'id' }).createIndex('savedAt', 'savedAt');
      database.createObjectStore('versions', { keyPath: ['id', 'revision'] });
    },
    blocking() {
      void opening.then((database) => database.close());
      forget();
    },
    terminated: forget,
  });
  return new Promise((resolve, reject) => {
    opening.then(resolve, reject);
    setTimeout(reject, OPEN_PATIENCE_MS, new Error('Storage does not answer.'));
  });
}

/** A failure is not remembered, so that saving starts again when storage comes back. */
const database = (): Promise<IDBPDatabase<Schema>> =>
  (connection ??= connect().catch((error: unknown) => {
    connection = undefined;
    throw error;
  }));

async function inTransaction<Result>(work: (patches: Patches, versions: Versions) => Promise<Result>): Promise<Result> {
  const transaction = (await database()).transaction(['patches', 'versions'], 'readwrite');
  const working = work(transaction.objectStore('patches'), transaction.objectStore('versions'));
  // A full disk aborts the transaction, whose own error is the one that says so.
  const [worked, done] = await Promise.allSettled([working, transaction.done]);
  if (done.status === 'rejected') throw transaction.error ?? done.reason;
  if (worked.status === 'rejected') throw worked.reason;
  return worked.value;
}

const versionsOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id, -Infinity], [id, Infinity]);

/** `crypto.randomUUID` is missing on insecure pages, where editing still works. */
export const newId = (): string => crypto.getRandomValues(new Uint32Array(3)).join('-');

async function setAside(versions: Versions, { id, revision, savedAt, text }: Version, always: boolean): Promise<void> {
  const newest = await versions.openCursor(versionsOf(id), 'prev');
  if (!always && newest && savedAt - newest.value.savedAt < VERSION_INTERVAL_MS) return;
  await versions.put({ id, revision, savedAt, text });
  const keys = await versions.getAllKeys(versionsOf(id));
  for (const key of keys.slice(0, -MOST_VERSIONS)) await versions.delete(key);
}

/** If another tab has saved the patch since the draft's edits started, the draft becomes a patch of its own. */
export async function saveDraft({ original, ...draft }: Draft): Promise<StoredPatch> {
  const write = async (patches: Patches, versions: Versions, id = draft.id): Promise<StoredPatch> => {
    const stored = await patches.get(id);
    if (stored?.text === draft.text) return stored;
    const isOwn = stored?.writer === draft.writer;
    if (stored && !isOwn && stored.revision !== draft.revision) return write(patches, versions, newId());
    if (stored && isOwn && stored.savedAt > draft.savedAt) return stored;
    if (stored) await setAside(versions, stored, !isOwn);
    else if (original) await setAside(versions, { ...draft, id, revision: 0, text: original }, true);
    const saved = { ...draft, id, revision: (stored?.revision ?? 0) + 1 };
    await patches.put(saved);
    return saved;
  };
  return inTransaction(write);
}

export const findPatch = async (id: string): Promise<StoredPatch | undefined> => (await database()).get('patches', id);

export async function latestPatch(): Promise<StoredPatch | undefined> {
  return (await (await database()).transaction('patches').store.index('savedAt').openCursor(null, 'prev'))?.value;
}

/** Newest first. */
export const listPatches = async (): Promise<StoredPatch[]> =>
  (await (await database()).getAllFromIndex('patches', 'savedAt')).reverse();

/** Newest first. */
export const listVersions = async (id: string): Promise<Version[]> =>
  (await (await database()).getAll('versions', versionsOf(id))).reverse();

async function everyText(): Promise<string[]> {
  const stored = await inTransaction((patches, versions) => Promise.all([patches.getAll(), versions.getAll()]));
  return stored.flat().map(({ text }) => text);
}

export async function deletePatch(id: string): Promise<void> {
  await inTransaction((patches, versions) => Promise.all([patches.delete(id), versions.delete(versionsOf(id))]));
  await dropUnusedSounds(everyText);
}

export interface PatchWithVersions extends Omit<StoredPatch, 'writer'> {
  /** Newest first. */
  readonly versions: readonly Omit<Version, 'id'>[];
}

/**
 * Adds a patch from elsewhere, and overwrites nothing. If the patch here has gone another way since, both are kept.
 * Resolves to whether it was new.
 */
export async function addPatch({ versions: earlier, ...patch }: PatchWithVersions): Promise<boolean> {
  return inTransaction(async (patches, versions) => {
    // A copy's id follows from its source, so that adding it twice makes one copy.
    for (let { id } = patch; ; id += `-${patch.savedAt}`) {
      const stored = await patches.get(id);
      if (!stored) {
        await patches.put({ ...patch, id, writer: newId() });
        for (const version of earlier) await versions.put({ ...version, id });
        return true;
      }
      if ([stored, ...(await versions.getAll(versionsOf(id)))].some(({ text }) => text === patch.text)) return false;
    }
  });
}
