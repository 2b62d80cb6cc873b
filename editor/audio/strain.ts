// A page that hangs gets no chance to say so. A note is therefore left before risky work, and taken away after it.
import { shallowRef } from 'vue';
import { browserNotes } from '../storage/notes.ts';

const NOTE = 'strain';

/** `computing` covers compiling and playing. `opening` is a hang that holding those back did not prevent. */
export type Strain = 'computing' | 'opening';

/** While set, the patch is neither compiled nor previewed. Play, or opening another patch, ends that. */
export const isHeld = shallowRef(false);

let isOverloaded = false;

export function noteStrain(strain: Strain | undefined): void {
  browserNotes.write(NOTE, strain);
}

/** What the last visit left unfinished. */
export function takeStrain(): Strain | undefined {
  const strain = browserNotes.read(NOTE) as Strain | undefined;
  noteStrain(undefined);
  return strain;
}

export function noteOverload(now: boolean): void {
  if (now !== isOverloaded) noteStrain(now ? 'computing' : undefined);
  isOverloaded = now;
}

export function riskHanging(work: () => void): void {
  noteStrain('computing');
  try {
    work();
  } finally {
    if (!isOverloaded) noteStrain(undefined);
  }
}
