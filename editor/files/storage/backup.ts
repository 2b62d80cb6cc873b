// Everything that this browser stores for Sideband, as one file.
import * as z from 'zod/mini';
import { decodeBytes } from '../../../patches/format/text.ts';
import { storeSubpatchFile, subpatchFiles } from '../../state/saved-subpatches.ts';
import { rereadPreference } from '../../ui/preferences.ts';
import { localValues } from '../../ui/web-storage.ts';
import { addPatch, listPatches, listVersions, MOST_VERSIONS } from './database.ts';
import { keepSounds, soundsIn } from './sounds.ts';

const FORMAT = 'sideband-backup';
const VERSION = 1;
/** A backup is read as one text, and no browser holds one of much over 500 MB. */
export const MOST_BACKUP_BYTES = 400 * 2 ** 20;
/** These are notes about this browser, or are backed up in another way. */
const NOT_A_SETTING = /^(strain$|asked-to-keep$|rescue\.|subpatch\.)/;
/** The last moment that a `Date` holds. */
const LATEST_TIME = 8.64e15;

const version = {
  revision: z.int().check(z.minimum(0)),
  savedAt: z.number().check(z.minimum(0), z.maximum(LATEST_TIME)),
  text: z.string(),
};
const schema = z.object({
  patches: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      file: z.optional(z.string()),
      ...version,
      versions: z.array(z.object(version)).check(z.maxLength(MOST_VERSIONS)),
    }),
  ),
  subpatches: z.array(z.object({ title: z.string(), text: z.string() })),
  settings: z.record(z.string(), z.unknown()),
  sounds: z.optional(z.record(z.string(), z.string())),
});
export type Backup = z.infer<typeof schema>;

const bytesOf = (value: unknown): number => new Blob([JSON.stringify(value)]).size + 1;

/** What does not fit would make the file unreadable, so the oldest versions give way. */
export async function writeBackup(mostBytes = MOST_BACKUP_BYTES): Promise<{ text: string; versionsLeftOut: number }> {
  const names = localValues.namesStarting('').filter((name) => !NOT_A_SETTING.test(name));
  const backup: Backup = {
    patches: (await listPatches()).map(({ id, name, file, revision, savedAt, text }) => ({
      id,
      name,
      file,
      revision,
      savedAt,
      text,
      versions: [],
    })),
    subpatches: subpatchFiles().map(([title, text]) => ({ title, text })),
    settings: Object.fromEntries(names.map((name) => [name, localValues.read(name)])),
  };
  const sounds = Object.fromEntries(await soundsIn(backup.patches.map(({ text }) => text)));
  const whole = { format: FORMAT, version: VERSION, ...backup, sounds };
  let room = mostBytes - bytesOf(whole);
  if (room < 0)
    throw new Error('The patches are too large for one backup. Download the largest, and delete them here.');

  const lists = await Promise.all(
    backup.patches.map(async (owner) =>
      (await listVersions(owner.id)).map(({ revision, savedAt, text }) => ({
        owner,
        earlier: { revision, savedAt, text },
      })),
    ),
  );
  let versionsLeftOut = 0;
  for (const { owner, earlier } of lists.flat().sort((a, b) => b.earlier.savedAt - a.earlier.savedAt)) {
    const own = await soundsIn([earlier.text], (reference) => !(reference in sounds));
    room -= bytesOf(earlier) + (own.size > 0 ? bytesOf([...own]) : 0);
    if (room < 0) versionsLeftOut++;
    else {
      owner.versions.push(earlier);
      Object.assign(sounds, Object.fromEntries(own));
    }
  }
  return { text: JSON.stringify(whole), versionsLeftOut };
}

/** Throws an error that says what is wrong. The patches inside are not judged until they are opened. */
export async function readBackup(file: Blob): Promise<Backup> {
  if (file.size > MOST_BACKUP_BYTES) throw new Error(`The limit for a backup is ${MOST_BACKUP_BYTES / 2 ** 20} MB.`);
  const text = decodeBytes(new Uint8Array(await file.arrayBuffer()));
  const notABackup = new Error('It is not a Sideband backup.');
  let parsed: { format?: unknown; version?: unknown } | null;
  try {
    parsed = JSON.parse(text);
  } catch {
    throw text.includes(FORMAT) ? new Error('The backup is cut short or damaged.') : notABackup;
  }
  if (parsed?.format !== FORMAT) throw notABackup;
  if (Number(parsed.version) > VERSION)
    throw new Error('A later Sideband made this backup. Reload the page to update.');
  const { data, error } = schema.safeParse(parsed);
  if (error) throw new Error(`The backup is damaged at ${error.issues[0].path.join('.')}.`);
  return data;
}

export interface Added {
  readonly patches: number;
  readonly subpatches: number;
  readonly settings: number;
  /** Settings that this browser has another value for, which it keeps. */
  readonly differing: number;
}

/** Adds what this browser lacks, and replaces nothing. Doing it again adds nothing more. */
export async function restoreBackup(backup: Backup): Promise<Added> {
  const added = { patches: 0, subpatches: -subpatchFiles().length, settings: 0, differing: 0 };
  await keepSounds(new Map(Object.entries(backup.sounds ?? {})));
  for (const patch of backup.patches) added.patches += Number(await addPatch(patch));
  for (const { title, text } of backup.subpatches) storeSubpatchFile(title, text);
  added.subpatches += subpatchFiles().length;
  for (const [name, value] of Object.entries(backup.settings).filter(([each]) => !NOT_A_SETTING.test(each))) {
    const own = localValues.read(name);
    if (own !== undefined) added.differing += Number(JSON.stringify(own) !== JSON.stringify(value));
    else if (localValues.write(name, value)) {
      added.settings++;
      rereadPreference(name);
    }
  }
  return added;
}
