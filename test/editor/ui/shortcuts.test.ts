import { expect, test } from 'vitest';
import { matchesKey } from '../../../editor/ui/shortcuts.ts';

const press = (key: string, held = '') => ({
  key,
  ctrlKey: held.includes('ctrl'),
  metaKey: held.includes('meta'),
  shiftKey: held.includes('shift'),
  altKey: held.includes('alt'),
});

test.each([
  ['Mod+Z', 'z', 'ctrl', true],
  ['Mod+Z', 'z', 'meta', true],
  ['Mod+Z', 'z', '', false],
  ['Mod+Z', 'Z', 'ctrl shift', false],
  ['Mod+Shift+Z', 'Z', 'ctrl shift', true],
  ['Mod+Z', 'z', 'ctrl alt', false],
  ['Space', ' ', '', true],
  ['Delete', 'Delete', 'shift', false],
  ['+', '+', 'shift', true],
  ['+', '+', 'ctrl', false],
  // On a German keyboard the slash needs Shift, and the bracket AltGr.
  ['/', '/', 'shift', true],
  [']', ']', 'ctrl alt', true],
])('%s against %j with %j is %s', (shortcut, key, held, matches) => {
  expect(matchesKey(shortcut, press(key, held))).toBe(matches);
});
