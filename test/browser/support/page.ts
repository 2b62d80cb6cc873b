import { type Page } from 'playwright-core';
import { expect } from 'vitest';
import { writeLink } from '../../../patches/files/link.ts';
import { readPatch } from '../../../patches/files/read.ts';
import { writePatch } from '../../../patches/files/write.ts';
import { readInstrument } from '../../../patches/library/instruments.ts';
import { emptyEditor } from '../../support/browser.ts';
import { patchText } from '../../support/patches.ts';

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const inspector = (page: Page) => page.getByRole('complementary', { name: 'Inspector' });
export const patchName = (page: Page) => page.getByLabel('Patch name');
/** Waits on a condition for as long as a loaded machine may need. */
export const eventually = <Value>(read: () => Value | Promise<Value>) =>
  expect.poll(read, { timeout: 20_000, interval: 15 });

/** Offers a file to the page through its Open button. */
export async function offerFile(page: Page, content: string, name = 'test.json') {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open file').click()]);
  await chooser.setFiles({ name, mimeType: 'application/json', buffer: Buffer.from(content) });
}

/** Drops or pastes text, or a file that holds it. */
export function deliver(page: Page, how: 'drop' | 'paste', text: string, fileName?: string) {
  return page.evaluate(
    ([how, text, fileName]) => {
      const data = new DataTransfer();
      if (fileName) data.items.add(new File([text], fileName));
      else data.setData('text/plain', text);
      const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      document.body.dispatchEvent(how === 'drop' ? new DragEvent(how, init) : new ClipboardEvent(how, init));
    },
    [how, text, fileName],
  );
}

/** Drops a patch file on the page, and waits until the canvas shows it. */
export async function openText(page: Page, text: string) {
  await page.getByRole('application').focus();
  await deliver(page, 'drop', text, 'test.json');
  await page.waitForFunction(
    (ids) => {
      const shown = [...document.querySelectorAll<HTMLElement>('[data-node]')].map(({ dataset }) => dataset.node);
      return shown.length === ids.length && ids.every((id) => shown.includes(id));
    },
    [...readPatch(text).nodes.keys()],
    { polling: 10 },
  );
}

/** A library instrument, in the page that tests share. */
export async function openInstrument(name: string) {
  const page = await emptyEditor();
  await openText(page, writePatch(readInstrument(name)));
  return page;
}

const testPatch = (nodes: object, cables = '', more = {}) =>
  patchText({ ...nodes, out: { type: 'output' } }, cables, { name: 'Test', ...more });

/** Opens a patch that also has an output node, `out`. */
export const openNodes = (page: Page, ...patch: Parameters<typeof testPatch>) => openText(page, testPatch(...patch));

/** For `visit`: starts on such a patch, which spares the page the first instrument. */
export const linkTo = (...patch: Parameters<typeof testPatch>) => ({
  suffix: writeLink(readPatch(testPatch(...patch))),
});

export async function downloaded(page: Page, action: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  const chunks = await (await download.createReadStream()).toArray();
  return { name: download.suggestedFilename(), bytes: Buffer.concat(chunks) };
}

export async function savedFile(page: Page, save = () => button(page, 'Save file').click()) {
  const { name, bytes } = await downloaded(page, save);
  return { name, text: bytes.toString() };
}

export async function chooseInMenu(page: Page, menu: string, item: string) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item, exact: true }).click();
}

export async function rename(page: Page, name: string) {
  await patchName(page).fill(name);
  await patchName(page).press('Enter');
}

export const expectName = (page: Page, name: string) => eventually(() => patchName(page).inputValue()).toBe(name);

export const savedPatch = async (page: Page) => JSON.parse((await savedFile(page)).text);

export async function selectNode(page: Page, id: string) {
  await page.locator(`[data-node="${id}"] .title`).click();
  await inspector(page).getByText(`· ${id}`).waitFor();
}

export async function enter(page: Page, label: string, text: string) {
  const field = inspector(page).getByRole('textbox', { name: label, exact: true });
  await field.fill(text);
  await field.press('Enter');
}

export async function typeKnob(page: Page, label: string, text: string) {
  await inspector(page).getByRole('slider', { name: label, exact: true }).click();
  await enter(page, label, text);
}
