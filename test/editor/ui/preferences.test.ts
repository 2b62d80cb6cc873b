import { expect, test } from 'vitest';
import { preference, preferenceAmong } from '../../../editor/ui/preferences.ts';
import { newBrowserStorage } from '../../support/web-storage.ts';

test('a stored setting that does not fit gives way to the usual one', () => {
  newBrowserStorage({ 'sideband.fit': '7', 'sideband.word': '"tall"', 'sideband.cut': '{', 'sideband.view': '"gone"' });
  expect(['fit', 'word', 'cut'].map((name) => preference(name, 190).value)).toEqual([7, 190, 190]);
  expect(preferenceAmong('view', ['waveform', 'loop']).value).toBe('waveform');
});
