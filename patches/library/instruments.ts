import { type Patch } from '../format/patch.ts';
import { readPatch } from '../files/read.ts';
import { byName } from '../catalog/technique-files.ts';

export const INSTRUMENT_FILES = byName(
  import.meta.glob('./instruments/*.json', { query: '?raw', import: 'default', eager: true }),
);

export function instrumentNames(): string[] {
  return [...INSTRUMENT_FILES.keys()].sort();
}

export function readInstrument(name: string): Patch | undefined {
  const text = INSTRUMENT_FILES.get(name);
  return text === undefined ? undefined : readPatch(text);
}
