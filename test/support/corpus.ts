import { join } from 'node:path';

/** A file in the folder given to `npm run test:corpus`. */
export function corpusFile(name: string) {
  const folder = process.env.SIDEBAND_CORPUS;
  if (!folder) throw new Error('These checks need a folder of public files: npm run test:corpus -- DIR');
  return join(folder, name);
}
