import { type Patch } from '../format/patch.ts';
import { readPatch } from '../format/read.ts';
import { INSTRUMENT_FILES } from './files.ts';

export function instrumentNames(): string[] {
  return [...INSTRUMENT_FILES.keys()].sort();
}

export function readInstrument(name: string): Patch | undefined {
  const text = INSTRUMENT_FILES.get(name);
  return text === undefined ? undefined : readPatch(text);
}
