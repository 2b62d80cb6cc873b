import { shallowRef } from 'vue';
import { isPhone } from '../ui/phone.ts';
import { patch } from './document.ts';
import { showLevel } from './selection.ts';

export const VIEWS = ['patch', 'panel'] as const;
type View = (typeof VIEWS)[number];

export const shownView = shallowRef<View>('patch');

export function showView(view: View): void {
  // The panel's controls belong to the top level, and its scopes show the output.
  if (view === 'panel') showLevel([]);
  shownView.value = view;
}

/** For a patch that has just been opened. On a phone the canvas is too small to read, so a panel comes first. */
export function showOpened(wanted: View = shownView.value): void {
  const onPhone = patch.value.panel.length > 0 ? 'panel' : 'patch';
  shownView.value = isPhone.value ? onPhone : wanted;
}
