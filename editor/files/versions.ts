import { readPatch } from '../../patches/files/read.ts';
import { history } from '../state/document.ts';
import { openStored } from './sources.ts';
import { type StoredPatch, type Version } from './storage/database.ts';
import { withSounds } from './storage/sounds.ts';

/** The version comes back as an edit, so it can be undone, and what it replaces becomes a version in turn. */
export async function restoreVersion(stored: StoredPatch, { text }: Version): Promise<boolean> {
  const earlier = readPatch(await withSounds(text));
  const opened = await openStored(stored);
  if (opened) history.commit('Restore version', earlier);
  return opened;
}

export const describeTime = (time: number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** A version's name and size, and how far it is from the patch as it stands. A line is a node, a cable or the like. */
export function describeVersion({ text }: Version, present: Version): string {
  const linesOf = (file: string): Set<string> => new Set(file.split(/,?\n/));
  const [then, now] = [linesOf(text), linesOf(present.text)];
  const lacking = (from: Set<string>, other: Set<string>): number =>
    [...from].filter((line) => !other.has(line)).length;
  const changes = Math.max(lacking(then, now), lacking(now, then));
  try {
    const { name = 'Untitled', nodes = {} } = JSON.parse(text);
    return `${name} · ${Object.keys(nodes).length} nodes · ${changes} ${changes === 1 ? 'change' : 'changes'} since`;
  } catch {
    // A backup may bring in anything.
    return 'Damaged';
  }
}
