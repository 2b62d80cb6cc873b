import { shallowRef } from 'vue';
import { TECHNIQUE_FILES } from '../../patches/catalog/technique-files.ts';
import { readPatch } from '../../patches/files/read.ts';
import { type Patch } from '../../patches/format/patch.ts';
import { replacePatch } from '../files/opening.ts';
import { reportFailure } from '../ui/failures.ts';

export interface Instrument {
  readonly name: string;
  readonly patch: Patch;
}

/** Present while the library browser is open. */
export const browsed = shallowRef<readonly Instrument[]>();
let loaded: readonly Instrument[] | undefined;

async function loadInstruments(): Promise<readonly Instrument[] | undefined> {
  try {
    const { instrumentNames, readInstrument } = await import('../../patches/library/instruments.ts');
    return (loaded ??= instrumentNames().flatMap((name) => {
      const patch = readInstrument(name);
      return patch ? [{ name, patch }] : [];
    }));
  } catch (error) {
    reportFailure('The library could not be loaded', error);
    return undefined;
  }
}

export async function browseLibrary(): Promise<void> {
  browsed.value = await loadInstruments();
}

export async function openInstrument(name: string): Promise<void> {
  const instruments = await loadInstruments();
  const found = instruments?.find((each) => each.name === name);
  if (!found)
    return instruments && reportFailure('There is no such example', `The library has no instrument “${name}”.`);
  if (await replacePatch(found.patch, `${name}.json`)) browsed.value = undefined;
}

/** Opens the file that defines a technique, as a patch of its own. */
export async function openTechnique(type: string): Promise<void> {
  const file = TECHNIQUE_FILES.get(type);
  if (file) await replacePatch(readPatch(file), `${type}.json`);
}
