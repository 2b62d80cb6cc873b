// Backing up and restoring, as the user meets them. Each resolves to a report, or rejects with a reason.
import { download } from './download.ts';
import { describeStorageError, saveNow, storageTrouble } from './storage/autosave.ts';
import { readBackup, restoreBackup, writeBackup } from './storage/backup.ts';

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : noun.endsWith('ch') ? 'es' : 's'}`;

function blameStorage(cause: unknown): never {
  throw cause instanceof DOMException || cause instanceof TypeError
    ? new Error(describeStorageError(cause), { cause })
    : cause;
}

export async function downloadBackup(): Promise<string> {
  await saveNow();
  const { text, versionsLeftOut } = await writeBackup().catch(blameStorage);
  // Swedish dates sort by name, and this one is local.
  const name = `sideband-backup-${new Date().toLocaleDateString('sv')}.json`;
  download(name, text, 'application/json');
  return [
    `Backed up to ${name}.`,
    ...(versionsLeftOut > 0 ? [`${counted(versionsLeftOut, 'old version')} did not fit.`] : []),
    ...(storageTrouble.value ? ['It lacks the latest changes to the open patch: save that as a file.'] : []),
  ].join(' ');
}

export async function restoreFromFile(file: File): Promise<string> {
  const backup = await readBackup(file);
  await saveNow();
  const { patches, subpatches, settings, differing } = await restoreBackup(backup).catch(blameStorage);
  const added = Object.entries({ patch: patches, subpatch: subpatches, setting: settings })
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => counted(count, noun));
  return [
    added.length > 0
      ? `Added ${new Intl.ListFormat('en-GB').format(added)}.`
      : 'Every patch in the backup is here already.',
    ...(differing > 0 ? [`This browser keeps its own choice for ${counted(differing, 'setting')}.`] : []),
  ].join(' ');
}
