import { type Family } from '../../nodes/definition/define.ts';
import { type Patch } from '../format/patch.ts';
import { instrumentNames, readInstrument } from './instruments.ts';
import { EXAMPLES, inShelfOrder, shelfOf } from './shelves.ts';

export interface LibraryEntry {
  /** What `readInstrument` takes. */
  readonly name: string;
  readonly title: string;
  /** Whether it answers to the keys. If not, it is an example, which sounds by itself or works on an input. */
  readonly playable: boolean;
  readonly shelf: string;
  readonly family?: Family;
  readonly description: string;
  readonly presets: readonly string[];
}

/** The instruments shelf by shelf, and then the examples. */
export function listLibrary(): LibraryEntry[] {
  const entries = instrumentNames().map((name): LibraryEntry => {
    const patch = readInstrument(name) as Patch;
    const { name: title = name, family, description = '' } = patch;
    const shelf = shelfOf(name, patch);
    return {
      name,
      title,
      playable: shelf !== EXAMPLES,
      shelf,
      family,
      description,
      presets: [...patch.presets.keys()],
    };
  });
  return inShelfOrder(entries).sort((a, b) => Number(b.playable) - Number(a.playable));
}
