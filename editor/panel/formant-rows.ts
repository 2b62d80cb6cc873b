import { produce } from 'immer';
import { FORMANTS, ROW_LENGTH } from '../../nodes/formants/sung-vowels.ts';
import { graphAt, withOwnCopies } from '../../patches/edit/definitions.ts';
import { type Patch } from '../../patches/format/patch.ts';
import { findTable, type FoundTable } from '../../patches/panel/formant-table.ts';
import { history, patch } from '../state/document.ts';

/** Frequency and bandwidth are in Hz, and level in dB. */
export interface RowFormant {
  readonly frequency: number;
  readonly level: number;
  readonly bandwidth: number;
}

/** The table that the panel's vowel pad shows, or else the patch's first. */
export function mainTable(within: Patch): FoundTable | undefined {
  const shown = within.panel.flatMap((control) => (control.kind === 'vowels' ? control.node : []));
  for (const id of [...shown, ...within.nodes.keys()]) {
    const table = findTable(within, within, id);
    if (table) return table;
  }
  return undefined;
}

/** Writes one vowel of the current voice, as one undo step. False if there is no such row, or these make none. */
export function storeVowelRow(formants: readonly RowFormant[], vowelIndex: number): boolean {
  const table = mainTable(patch.value);
  const row = formants.flatMap(({ frequency, level, bandwidth }) => [frequency, level, bandwidth]);
  if (!table?.rows[vowelIndex] || formants.length !== FORMANTS || !row.every(Number.isFinite)) return false;
  const trail = table.path.slice(0, -1);
  const start = (table.voice * table.rows.length + vowelIndex) * ROW_LENGTH;
  const numbers = table.numbers.toSpliced(start, ROW_LENGTH, ...row.map((value) => Math.round(10 * value) / 10 + 0));
  const stored = produce(withOwnCopies(patch.value, trail), (draft) => {
    graphAt(draft, trail).nodes.get(table.path[trail.length])?.options.set('rows', numbers);
  });
  history.commit('Store vowel', stored);
  return true;
}
