import { test } from 'vitest';
import { useSite } from '../support/browser.ts';
import { listen, tapAudio, WINDOW_FRAMES } from '../support/listen.ts';
import { peak } from '../support/measure.ts';
import { button, eventually, savedPatch } from './support/page.ts';
import { expectAccessible } from './support/voice.ts';

const visit = useSite();

test('typed words are spoken, lit as they go, edited on the panel, and sung from the keys', async () => {
  const page = await visit({ prepare: tapAudio });
  const lit = () => page.locator('.panel-view mark').textContent();
  await button(page, 'Sing words').click();
  await page.getByRole('textbox', { name: 'Words' }).fill('Good утро');
  await button(page, 'Speak').click();
  await page.getByRole('alert').filter({ hasText: '"утро"' }).waitFor();
  await page.getByRole('textbox', { name: 'Words' }).fill('Good morning to all of you');
  await button(page, 'Speak').click();
  await eventually(lit).toMatch(/all|of|you/);
  await eventually(async () => peak((await listen(page, 'patch', WINDOW_FRAMES)).samples)).toBeGreaterThan(0.05);
  await expectAccessible(page, '.panel-view');

  await button(page, 'Demo').click();
  await page.getByRole('textbox', { name: 'Words' }).fill('Yacht colonel');
  await page.keyboard.press('Escape');
  const stored = async () => (await savedPatch(page)).nodes.words.options.phonemes;
  await eventually(stored).toBe('yacht Y AA1 T, colonel K ER1 N AH0 L');
  await button(page, 'Back to the start').click();
  await eventually(lit).toBe('Yacht');
  await page.keyboard.press('KeyA', { delay: 200 });
  await eventually(lit).toBe('co');
  await button(page, 'Back to the start').click();
  await eventually(lit).toBe('Yacht');
  await page.keyboard.press('Control+z');
  await eventually(stored).toContain('morning M AO1 R N IH0 NG');
});
