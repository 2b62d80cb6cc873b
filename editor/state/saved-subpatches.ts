import { shallowRef } from 'vue';
import { type GraphType, type Scope } from '../../patches/catalog/catalog.ts';
import { copyNodes } from '../../patches/edit/fragments.ts';
import { newNode } from '../../patches/edit/nodes.ts';
import { readPatch } from '../../patches/files/read.ts';
import { writePatch } from '../../patches/files/write.ts';
import { type Patch } from '../../patches/format/patch.ts';
import { PatchError } from '../../patches/format/problem.ts';
import { announce } from './announcement.ts';

/** Each has a key of its own in the browser's storage, so that two tabs cannot overwrite each other's. */
const PREFIX = 'sideband.subpatch.';

export interface SavedSubpatch {
  /** What `addNodeToView` takes. It has a dot, so it is never a node type. */
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  /** One node of the subpatch, with every subpatch that it needs. */
  readonly fragment: Patch;
}

function readSaved(name: string): SavedSubpatch[] {
  try {
    const fragment = readPatch(localStorage.getItem(name) ?? '');
    return [{ name, title: name.slice(PREFIX.length), summary: fragment.description ?? '', fragment }];
  } catch (error) {
    // It stays in storage: a later release may have written it.
    if (error instanceof PatchError) return [];
    throw error;
  }
}

function storedNames(): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  } catch {
    return [];
  }
}

const readAll = (): SavedSubpatch[] => storedNames().sort().flatMap(readSaved);

/** The subpatches that the user has saved to the palette. */
export const savedSubpatches = shallowRef<readonly SavedSubpatch[]>(readAll());

globalThis.addEventListener?.('storage', ({ key }) => {
  if (key === null || key.startsWith(PREFIX)) savedSubpatches.value = readAll();
});

/** Each one's file by its title, whether or not this release can read it. */
export const subpatchFiles = (): [title: string, text: string][] =>
  storedNames().map((name) => [name.slice(PREFIX.length), localStorage.getItem(name) ?? '']);

/** A different subpatch under the same title is kept, and this one gets a number. Returns the title that it got. */
export function storeSubpatchFile(title: string, text: string): string {
  let name = title;
  for (let number = 2; (localStorage.getItem(PREFIX + name) ?? text) !== text; number++) name = `${title} ${number}`;
  localStorage.setItem(PREFIX + name, text);
  savedSubpatches.value = readAll();
  return name;
}

export function saveSubpatch({ type, title, summary }: GraphType, scope: Scope): void {
  const nodes = new Map([[type, newNode(type, { at: [0, 0] })]]);
  const fragment = copyNodes({ nodes, cables: [] }, scope, new Set([type]));
  const text = writePatch({ ...fragment, description: summary || undefined });
  try {
    announce(`Saved “${storeSubpatchFile(title, text)}” to the palette.`);
  } catch {
    announce('The subpatch was not saved: this browser’s storage is full or turned off.', true);
  }
}

export function forgetSubpatch(name: string): void {
  localStorage.removeItem(name);
  savedSubpatches.value = readAll();
}
