import { findType, type Scope } from '../catalog/catalog.ts';
import { type PatchNode } from '../format/patch.ts';
import { PatchError } from '../format/problem.ts';

/** These give a subpatch its face, and each one's id is the name that shows outside. */
export const isPortNode = ({ type }: Pick<PatchNode, 'type'>): boolean => ['inlet', 'outlet', 'option'].includes(type);

/** The wanted name if it is free, and otherwise that name with the lowest free number. */
export function freshName(wanted: string, isTaken: (name: string) => boolean): string {
  const name = wanted.replaceAll('.', '-') || 'node';
  if (!isTaken(name)) return name;
  const stem = name.replace(/\d+$/, '');
  let number = 2;
  while (isTaken(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}

export const freshTypeName = (scope: Scope, wanted: string): string =>
  freshName(wanted, (name) => findType(scope, name) !== undefined);

export function refuseUnfitName(name: string): void {
  if (name === '' || name.includes('.')) throw new PatchError('A name cannot be empty or have a dot.');
}

/** A map with one key renamed, in its place: the order of nodes is the order of a subpatch's ports. */
export function renameKey<Value>(map: ReadonlyMap<string, Value>, from: string, to: string): Map<string, Value> {
  return new Map([...map].map(([key, value]) => [key === from ? to : key, value]));
}
