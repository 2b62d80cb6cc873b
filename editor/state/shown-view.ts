import { shallowRef } from 'vue';
import { showLevel } from './selection.ts';

export const VIEWS = ['patch', 'panel'] as const;
type View = (typeof VIEWS)[number];

export const shownView = shallowRef<View>('patch');

export function showView(view: View): void {
  // The panel's controls belong to the top level, and its scopes show the output.
  if (view === 'panel') showLevel([]);
  shownView.value = view;
}
