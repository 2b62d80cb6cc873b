import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type Folder } from '../export/folder.ts';
import { cannot } from './failure.ts';
import { writeAtomically } from './files.ts';

/** Any other files that are there stay. */
export async function writeFolder(root: string, folder: Folder): Promise<void> {
  for (const [name, text] of folder) {
    const path = join(root, name);
    await mkdir(dirname(path), { recursive: true }).catch((error: unknown) => {
      throw cannot(`make the folder ${dirname(path)}`, error);
    });
    await writeAtomically(path, [text]);
  }
}
