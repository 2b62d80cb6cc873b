import { strToU8, zipSync } from 'fflate';

/** Texts by their paths, which have forward slashes. */
export type Folder = ReadonlyMap<string, string>;

/** An archive that unpacks as one folder called `name`. */
export const zipFolder = (folder: Folder, name: string): Uint8Array<ArrayBuffer> =>
  zipSync(Object.fromEntries([...folder].map(([path, text]) => [`${name}/${path}`, strToU8(text)])));
