import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { readPatch } from '../../patches/files/read.ts';
import { writePatch } from '../../patches/files/write.ts';
import { emptyEditor, useSite } from '../support/browser.ts';
import { commandPath, useCommand } from '../support/command.ts';
import { patchText } from '../support/patches.ts';
import { eventually, offerFile, patchName, rename, savedFile } from './support/page.ts';
import { longTest } from '../support/sweep.ts';

const visit = useSite();
const { write, pathOf } = useCommand();
const BELL = patchText({ osc: { type: 'oscillator', at: [0, 0] } }, '', { name: '<b>Bell</b>' });

async function withUnsavedWork() {
  const page = await emptyEditor();
  await rename(page, 'My work');
  return page;
}

test('a file opened and saved comes back with the same name and bytes', async () => {
  const page = await emptyEditor();
  const text = writePatch(readPatch(BELL));
  await offerFile(page, text, 'Old Bell.json');
  await eventually(() => page.title()).toBe('<b>Bell</b> – Sideband');
  expect(await savedFile(page)).toEqual({ name: 'Old Bell.json', text });
});

test('saving by key takes in what is still being typed', async () => {
  const page = await withUnsavedWork();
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

longTest('`sideband edit PATCH` opens that patch', async () => {
  write('my bell.json', BELL);
  const server = spawn(process.execPath, [commandPath(), 'edit', pathOf('my bell.json'), '--port', '0']);
  onTestFinished(() => void server.kill());
  const [printed] = await once(server.stdout, 'data');
  const page = await visit({ url: String(printed).match(/http\S+/)[0] });
  await eventually(() => patchName(page).inputValue()).toBe('<b>Bell</b>');
  expect((await savedFile(page)).name).toBe('my bell.json');
});

longTest('an address that names a patch which is not served says so, and shows the first instrument', async () => {
  const page = await visit({ suffix: '?open=gone.json' });
  await page.getByText('“gone.json” could not be opened').waitFor();
  await page.locator('[data-node]').first().waitFor();
});
