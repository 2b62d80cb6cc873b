// A page that hangs gets no chance to say so. A note is therefore left before risky work, and taken away after it.
import { shallowRef } from 'vue';
import { localValues } from '../ui/web-storage.ts';

const NOTE = 'strain';

/** `computing` is an overloaded audio thread. `opening` is a hang that holding the sound back did not prevent. */
export type HangRisk = 'computing' | 'opening';

/** While set, the patch is neither compiled nor previewed. Play, or opening another patch, ends that. */
export const isCompilingPaused = shallowRef(false);

let isOverloaded = false;

export function noteRisk(risk: HangRisk | undefined): void {
  localValues.write(NOTE, risk);
}

/** What the last visit left unfinished. */
export function riskLeftByLastVisit(): HangRisk | undefined {
  const risk = localValues.read(NOTE) as HangRisk | undefined;
  noteRisk(undefined);
  return risk;
}

export function noteOverload(now: boolean): void {
  if (now !== isOverloaded) noteRisk(now ? 'computing' : undefined);
  isOverloaded = now;
}
