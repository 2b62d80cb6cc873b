type KeyPress = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

const partsOf = (shortcut: string): string[] => shortcut.split(/\+(?=.)/);

/** Matches by character, so that a shortcut is where its label says on every keyboard layout. */
export function matchesKey(shortcut: string, event: KeyPress): boolean {
  const parts = partsOf(shortcut);
  const key = parts[parts.length - 1];
  if ((key === 'Space' ? ' ' : key).toLowerCase() !== event.key?.toLowerCase()) return false;
  // Some layouts need Shift or AltGr for a sign or a digit. Windows reports AltGr as Ctrl and Alt.
  const isSign = /^[^a-z]$/i.test(key);
  const hasMod = event.metaKey || (event.ctrlKey && !(isSign && event.altKey));
  if (parts.includes('Mod') !== hasMod) return false;
  return isSign || (parts.includes('Shift') === event.shiftKey && parts.includes('Alt') === event.altKey);
}

const TEXT_FIELDS = 'textarea, select, [contenteditable], input:not([type=checkbox], [type=radio], [type=range])';

export const isTextField = (target: EventTarget | null): boolean =>
  target instanceof Element && target.matches(TEXT_FIELDS);

/** Whether the focused field, button, menu or dialog has its own use for the key. */
export function belongsToTarget({ target, key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest('dialog, [role=dialog], [role=alertdialog], [role=menu], [role=listbox]')) return true;
  if (target.matches('select')) return !(ctrlKey || metaKey);
  if (isTextField(target)) return !(ctrlKey || metaKey) || altKey || /^([acvxyz]|.{2,})$/i.test(key);
  return (key === ' ' || key === 'Enter') && target.matches('button, a, summary, input');
}

const IS_APPLE = /Mac|iPhone|iPad/.test(globalThis.navigator?.userAgent ?? '');
const KEY_NAMES = new Map([
  ['Mod', IS_APPLE ? '⌘' : 'Ctrl'],
  ['Alt', IS_APPLE ? '⌥' : 'Alt'],
  ['Escape', 'Esc'],
  ['ArrowLeft', '←'],
  ['ArrowRight', '→'],
  ['ArrowUp', '↑'],
  ['ArrowDown', '↓'],
]);

/** A shortcut as this computer's keys are labelled. */
export const describeKey = (shortcut: string): string =>
  partsOf(shortcut)
    .map((part) => KEY_NAMES.get(part) ?? part)
    .join(' ');
