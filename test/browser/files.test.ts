import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { readPatch } from '../../patches/format/read.ts';
import { writePatch } from '../../patches/format/write.ts';
import { useSite } from '../support/browser.ts';
import { commandPath, useCommand } from '../support/command.ts';
import { patchText } from '../support/patches.ts';
import { button, eventually, offerFile, patchName, savedFile } from './shell-support.ts';

const visit = useSite();
const { write, pathOf } = useCommand();
const BELL = patchText({ osc: { type: 'oscillator', at: [0, 0] } }, '', { name: '<b>Bell</b>' });

async function withUnsavedWork() {
  const page = await visit();
  await patchName(page).fill('My work');
  await patchName(page).press('Enter');
  return page;
}

test('a file opened and saved comes back with the same name and bytes', async () => {
  const page = await visit();
  const text = writePatch(readPatch(BELL));
  await offerFile(page, text, 'Old Bell.json');
  await eventually(() => page.title()).toBe('<b>Bell</b> – Sideband');
  expect(await savedFile(page)).toEqual({ name: 'Old Bell.json', text });
});

test('saving by key takes in what is still being typed, and clears the unsaved mark', async () => {
  const page = await withUnsavedWork();
  await page.getByRole('img', { name: 'Unsaved changes' }).waitFor();
  await patchName(page).fill('Half typed');
  const { name, text } = await savedFile(page, () => page.keyboard.press('ControlOrMeta+s'));
  expect([name, JSON.parse(text).name]).toEqual(['half-typed.json', 'Half typed']);
  await eventually(() => page.title()).toBe('Half typed – Sideband');
});

test('a malformed file is explained, with its line, and replaces nothing', async () => {
  const page = await withUnsavedWork();
  await offerFile(page, '{\n"format": "sideband-patch",\n"nodes": {{', 'cut.json');
  await eventually(() => page.getByRole('alert').allTextContents()).toContainEqual(
    expect.stringMatching(/“cut.json” could not be opened.*line 3/),
  );
  expect(await patchName(page).inputValue()).toBe('My work');
});

test('unsaved work is asked about: Escape keeps it, Save saves it first, Discard drops it', async () => {
  const page = await withUnsavedWork();
  const question = page.getByRole('dialog', { name: 'Save your changes?' });
  await button(page, 'New patch').click();
  await question.press('Escape');
  await question.waitFor({ state: 'detached' });
  expect(await patchName(page).inputValue()).toBe('My work');

  await offerFile(page, BELL);
  const { text } = await savedFile(page, () => button(page, 'Save').click());
  expect(JSON.parse(text).name).toBe('My work');
  await eventually(() => patchName(page).inputValue()).toBe('<b>Bell</b>');

  await patchName(page).fill('Scrap');
  await button(page, 'New patch').click();
  await button(page, 'Discard').click();
  await eventually(() => page.locator('[data-node]').count()).toBe(0);
});

test('work that was undone is not asked about', async () => {
  const page = await withUnsavedWork();
  await button(page, 'Undo').click();
  await button(page, 'New patch').click();
  await eventually(() => page.title()).toBe('Untitled – Sideband');
});

test('closing the tab on unsaved work is asked about', async () => {
  const page = await withUnsavedWork();
  await patchName(page).click();
  const [dialog] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })]);
  expect(dialog.type()).toBe('beforeunload');
  await dialog.dismiss();
});

test('`sideband edit PATCH` opens that patch', async () => {
  write('my bell.json', BELL);
  const server = spawn(process.execPath, [commandPath(), 'edit', pathOf('my bell.json'), '--port', '0']);
  onTestFinished(() => void server.kill());
  const [printed] = await once(server.stdout, 'data');
  const page = await visit();
  await page.goto(String(printed).match(/http\S+/)[0]);
  await eventually(() => patchName(page).inputValue()).toBe('<b>Bell</b>');
  expect((await savedFile(page)).name).toBe('my bell.json');
});

test('an address that names a patch which is not served says so, and shows the first instrument', async () => {
  const page = await visit({ suffix: '?open=gone.json' });
  await page.getByText('“gone.json” could not be opened').waitFor();
  await page.locator('[data-node]').first().waitFor();
});
