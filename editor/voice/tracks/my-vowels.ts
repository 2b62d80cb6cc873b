import { type VowelFormant } from '../../../engine/analysis/capture.ts';
import { FORMANTS, SUNG_VOWELS } from '../../../nodes/formants/sung-vowels.ts';
import { openInstrument } from '../../library/library.ts';
import { storeVowelRow } from '../../panel/formant-rows.ts';
import { openings } from '../../state/document.ts';
import { preference } from '../../ui/preferences.ts';

type Row = readonly VowelFormant[] | null;

const isFormant = (stored: Partial<VowelFormant> | null): boolean =>
  [stored?.frequency, stored?.level, stored?.bandwidth].every(Number.isFinite);
const isRow = (stored: unknown): boolean =>
  stored === null || (Array.isArray(stored) && stored.length === FORMANTS && stored.every(isFormant));

/** A row for each of a, e, i, o and u that has been captured. They may come from several recordings. */
export const myVowels = preference<readonly Row[]>(
  'vowels',
  SUNG_VOWELS.map(() => null),
  (stored) => Array.isArray(stored) && stored.length === SUNG_VOWELS.length && stored.every(isRow),
);

export function forgetVowels(): void {
  myVowels.value = SUNG_VOWELS.map(() => null);
}

/** Vowels that were not captured keep the synth's own rows. */
export async function singWithMyVowels(): Promise<void> {
  const before = openings.value;
  await openInstrument('vowel-synth');
  if (openings.value !== before) myVowels.value.forEach((row, vowel) => row && storeVowelRow(row, vowel));
}
