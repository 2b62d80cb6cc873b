import { notify } from '../ui/failures.ts';
import { type FileKind } from './file-kinds.ts';

export const BACKUP_FILES: FileKind = {
  // In UTF-16, every other byte is zero.
  accepts: (_, start) => /"format":\s*"sideband-backup"/.test(String.fromCharCode(...start.filter(Boolean))),
  async open(file) {
    const { restoreFromFile } = await import('./backups.ts');
    notify('The backup was restored', `${await restoreFromFile(file)} See My patches.`);
  },
};
