import { expect, test } from 'vitest';
import { HeldNotes } from '../../../editor/keyboard/held-notes.ts';

test.each([120, 123])('controller %i lets go of its channel’s keys, and no others', (controller) => {
  const held = new HeldNotes();
  held.receive('device', [0x90, 60, 100]);
  held.receive('device', [0x91, 62, 100]);
  held.receive('device', [0xb0, controller, 0]);
  expect(held.withdraw('device')).toEqual([[0x81, 62, 0]]);
});
