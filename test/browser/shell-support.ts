import { type Page } from 'playwright-core';
import { expect } from 'vitest';
import { patchText } from '../support/patches.ts';

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const inspector = (page: Page) => page.getByRole('complementary', { name: 'Inspector' });
export const patchName = (page: Page) => page.getByLabel('Patch name');
/** Waits on a condition for as long as a loaded machine may need. */
export const eventually = <Value>(read: () => Value | Promise<Value>) => expect.poll(read, { timeout: 20_000 });

/** Offers a file to the page through its Open button. */
export async function offerFile(page: Page, content: string, name = 'test.json') {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open file').click()]);
  await chooser.setFiles({ name, mimeType: 'application/json', buffer: Buffer.from(content) });
}

/** Opens a patch that also has an output node, `out`. */
export async function openNodes(page: Page, nodes: object, cables = '', more = {}) {
  await offerFile(page, patchText({ ...nodes, out: { type: 'output' } }, cables, { name: 'Test', ...more }));
  await eventually(() => patchName(page).inputValue()).toBe('Test');
}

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
