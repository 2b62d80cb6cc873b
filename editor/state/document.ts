import { shallowRef } from 'vue';
import { emptyPatch, type Patch } from '../../patches/format/patch.ts';
import { History } from './history.ts';

/** The only place that holds patch state. */
export const history = new History(emptyPatch());
export const { patch } = history;

/** Counts the patches opened, for whatever must start afresh with each. */
export const openings = shallowRef(0);

export function openPatch(opened: Patch): void {
  history.reset(opened);
  openings.value++;
}
