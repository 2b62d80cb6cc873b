import { expect, test } from 'vitest';
import { emptyEditor, useSite } from '../support/browser.ts';
import { middle } from './support/canvas.ts';
import { button, eventually, openInstrument, openNodes, savedPatch, selectNode } from './support/page.ts';
import { longTest } from '../support/sweep.ts';

const visit = useSite();

async function fill(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

test('dragging to a word sings its formants, and the vowel knob takes the dot back', async () => {
  const page = await openInstrument('vowel-synth');
  await button(page, 'Panel').click();
  const { x, y } = await middle(page.locator('.spoken', { hasText: 'heard' }).locator('circle'));
  await page.mouse.move(x - 60, y - 40);
  await page.mouse.down();
  await page.mouse.move(x, y, { steps: 3 });
  await page.mouse.up();
  const { f1, f2, free } = (await savedPatch(page)).nodes.voice.set;
  // Hillenbrand's men say "heard" at 475 and 1379 Hz.
  expect([f1 / 475, f2 / 1379, free]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1), 1]);
  await page.getByRole('slider', { name: 'Vowel', exact: true }).press('End');
  await eventually(() => page.getByRole('note', { name: 'Formants' }).innerText()).toMatch(/^F1 35\d · F2 60\d Hz/);
  await button(page, 'Undo').click();
  await button(page, 'Undo').click();
  expect(await button(page, 'Undo').isDisabled()).toBe(true);
});

test('an author builds a panel and its presets, and all of it is saved', async () => {
  const page = await emptyEditor();
  await openNodes(page, { tone: { type: 'oscillator' }, shape: { type: 'waveshaper' } });
  await button(page, 'Panel').click();
  await button(page, 'Edit panel').click();
  for (const [kind, target] of [
    ['Knob', 'shape.drive'],
    ['Knob', 'tone.frequency'],
    ['Switch', 'shape.shape'],
    ['XY pad', 'tone.phase'],
  ]) {
    await page.getByLabel('Kind of control').selectOption(kind);
    await page.getByRole('combobox', { name: /^(For|Across)/ }).selectOption(target);
    await button(page, 'Add control').click();
  }
  await page.getByRole('button', { name: /^Remove phase and/ }).click();
  await fill(page, 'Label of frequency', 'Pitch');
  await fill(page, 'End of Pitch', 'A5');
  await button(page, 'Move Pitch earlier').click();
  await button(page, 'Done').click();

  await button(page, 'New preset').click();
  await fill(page, 'Name of the preset', 'Plain');
  await page.getByRole('slider', { name: 'Pitch' }).press('End');
  await button(page, 'abs').click();
  await button(page, 'New preset').click();
  await fill(page, 'Name of the preset', 'Plain');
  await page.getByText('Another preset has that name').waitFor();
  await fill(page, 'Name of the preset', 'Hihg');
  await button(page, 'Rename the preset Hihg').click();
  await fill(page, 'Name of the preset', 'High');
  await button(page, 'Plain').click();
  await button(page, 'Delete the preset Plain').click();

  const { panel, presets, nodes } = await savedPatch(page);
  expect(panel).toEqual([
    { kind: 'knob', label: 'Pitch', target: 'tone.frequency', max: 880 },
    { kind: 'knob', target: 'shape.drive' },
    { kind: 'switch', target: 'shape.shape' },
  ]);
  expect(presets).toEqual({ High: { 'tone.frequency': 880, 'shape.drive': 1, 'shape.shape': 'abs' } });
  expect(nodes.shape.options?.shape).not.toBe('abs');
});

test('a cell of the formant table takes a value, refuses nonsense, and moves the vowel', async () => {
  const page = await openInstrument('vowel-synth');
  await selectNode(page, 'voice');
  await button(page, 'Go to its formant table').click();
  await button(page, 'Edit rows').click();
  await fill(page, 'tenor a F2 frequency', 'loud');
  await page.getByText('Type a value such as').waitFor();
  await fill(page, 'tenor a F2 frequency', '1.2k');
  await page.keyboard.press('ArrowDown');
  expect(await page.locator(':focus').getAttribute('aria-label')).toBe('tenor e F2 frequency');
  await button(page, 'Close').click();
  await button(page, 'Panel').click();
  await page.getByText('F1 650 · F2 1200 Hz').waitFor();
});

longTest.each([
  ['Tenor', 1440],
  ['Soprano', 1440],
  ['Tenor', 390],
])('no word on the inspector’s small pad touches another mark, for the %s at %i px', async (preset, width) => {
  const page = await visit({ viewport: { width, height: 844 } });
  if (width === 390) {
    await button(page, 'More').click();
    await page.getByRole('menuitem', { name: 'Inspector' }).click();
  }
  await page.getByText(preset, { exact: true }).click();
  const words = page.locator('.spoken text:visible');
  await eventually(() => words.count()).toBeGreaterThan(5);
  const crowded = await words.evaluateAll((all) =>
    all.flatMap((word) => {
      const a = word.getBoundingClientRect();
      const touches = [...document.querySelectorAll('.chart :is(text, circle)')].some((other) => {
        const b = other.getBoundingClientRect();
        return (
          other.parentNode !== word.parentNode &&
          a.left < b.right &&
          b.left < a.right &&
          a.top < b.bottom &&
          b.top < a.bottom
        );
      });
      return touches ? [word.textContent] : [];
    }),
  );
  expect(crowded).toEqual([]);
});
