// Songs refer to a plug-in and its parameters by these, so they depend on names alone, and must never change.
import { type Patch } from '../../format/patch.ts';
import { PatchError } from '../../format/problem.ts';

export interface PluginSettings {
  /** What the plug-in is called if the patch has no name. */
  readonly name?: string;
  /** The name that its identity comes from, if not its own. A renamed patch keeps its songs with its old name here. */
  readonly identity?: string;
}

export const pluginName = (patch: Patch, { name }: PluginSettings): string => patch.name || name || 'Untitled';

/** FNV-1a. */
function hashOf(text: string): number {
  const bytes = new TextEncoder().encode(text.normalize());
  return bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0;
}

const hexOf = (number: number): string => number.toString(16).padStart(8, '0');

/** Safe in a file's name, a makefile and an address. */
export function slugOf(name: string): string {
  const words = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g);
  return words?.join('-').slice(0, 48).replace(/-$/, '') ?? 'instrument';
}

export interface Identity {
  /** For CLAP, Web Audio Modules and macOS. */
  readonly id: string;
  /** For LV2. */
  readonly uri: string;
  /** For VST3. */
  readonly number: number;
}

export function identityOf(name: string): Identity {
  const own = `${slugOf(name)}-${hexOf(hashOf(name))}`;
  return { id: `sideband.${own}`, uri: `urn:sideband:${own}`, number: hashOf(name) };
}

/** VST3 keeps ids from 2^31 up for hosts, and the framework has low ones for MIDI controllers. */
const parameterId = (control: string): number => (hashOf(control) & 0x3fffffff) | 0x40000000;

export function parameterIds(controls: readonly string[]): number[] {
  const ids = controls.map(parameterId);
  const twin = ids.findIndex((id, index) => ids.indexOf(id) < index);
  if (twin < 0) return ids;
  const first = controls[ids.indexOf(ids[twin])];
  throw new PatchError(`${first} and ${controls[twin]} would have the same id in a plug-in. Give one node another id.`);
}

/** What LV2 and saved states call a control. */
export function parameterSymbol(control: string): string {
  const symbol = control.replace(/[^A-Za-z\d]/g, '_');
  return /^[A-Za-z][A-Za-z\d]*\.[A-Za-z\d]+$/.test(control) && !control.startsWith('lv2.')
    ? symbol
    : `_${symbol}_${hexOf(hashOf(control))}`;
}
