import { type Json } from './json.ts';

/** Rewrites a file's fields, as yet unchecked, from one format version to the next. */
export type Migration = (file: ReadonlyMap<string, Json>) => Map<string, Json>;

/**
 * The first takes version 1 to 2, the second 2 to 3, and so on. Raising `VERSION` needs one more here, and frozen
 * files and links of the new version in `test/patches/fixtures`. The tests insist on both.
 */
export const MIGRATIONS: readonly Migration[] = [];

export function migrate(file: Map<string, Json>, version: number, migrations = MIGRATIONS): Map<string, Json> {
  return migrations.slice(version - 1).reduce((current, step) => step(current), file);
}
