// What a user does on the canvas: real pointer and key events, and nothing that reaches into the page's state.
import { readFileSync } from 'node:fs';
import { type Locator, type Page } from 'playwright-core';
import { readPatch } from '../../../patches/files/read.ts';
import { formatPort, type Graph } from '../../../patches/format/patch.ts';

export interface Spot {
  x: number;
  y: number;
}

export const canvas = (page: Page) => page.getByRole('application');
export const node = (page: Page, id: string) => page.locator(`[data-node="${id}"]`);
export const heading = (page: Page, id: string) => node(page, id).locator('.heading');
export const outlet = (page: Page, port: string) => page.locator(`[data-socket="outlet ${port}"]`);
export const inlet = (page: Page, port: string) => page.locator(`[data-socket="inlet ${port}"]`);
export const cable = (page: Page, ends: string) => page.locator(`[data-cable="${ends.replace('>', ' → ')}"]`);

const attributes = (all: Locator, name: string) =>
  all.evaluateAll((elements, name) => elements.map((element) => element.getAttribute(name) ?? '').sort(), name);

export const nodeIds = (page: Page) => attributes(page.locator('[data-node]'), 'data-node');
export const selectedIds = (page: Page) => attributes(page.locator('[data-node].selected'), 'data-node');
/** As `osc.sin>out.left`, sorted. */
export const cables = async (page: Page) =>
  (await attributes(page.locator('[data-cable]'), 'data-cable')).map((each) => each.replace(' → ', '>'));
export const cablesIn = (graph: Graph) =>
  graph.cables.map(({ from, to }) => `${formatPort(from)}>${formatPort(to)}`).sort();

export async function boxOf(target: Locator) {
  await target.waitFor();
  const box = await target.boundingBox();
  if (!box) throw new Error(`${target} is not shown.`);
  return box;
}

export async function middle(target: Locator | Spot): Promise<Spot> {
  if ('x' in target) return target;
  const { x, y, width, height } = await boxOf(target);
  return { x: x + width / 2, y: y + height / 2 };
}

/** A point given from the canvas's top left corner. */
export async function spot(page: Page, x: number, y: number): Promise<Spot> {
  const box = await boxOf(canvas(page));
  return { x: box.x + x, y: box.y + y };
}

/** The point a share of the way along a cable. */
export function along(page: Page, ends: string, share = 0.5): Promise<Spot> {
  return cable(page, ends)
    .locator('.line')
    .evaluate((path: SVGPathElement, share) => {
      const { x, y } = path.getPointAtLength(share * path.getTotalLength());
      const point = new DOMPoint(x, y).matrixTransform(path.getScreenCTM() ?? undefined);
      return { x: point.x, y: point.y };
    }, share);
}

export async function drag(page: Page, from: Locator | Spot, to: Locator | Spot) {
  const [start, end] = [await middle(from), await middle(to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 4 });
  await page.mouse.up();
}

/** Drags cables given as `osc.sin>out.left`, with spaces between them. */
export async function wire(page: Page, list: string) {
  for (const ends of list.trim().split(/\s+/)) {
    const [from, to] = ends.split('>');
    await drag(page, outlet(page, from), inlet(page, to));
    await cable(page, ends).waitFor({ state: 'attached' });
  }
}

/** Types into the search that has just opened, and takes its first match. */
export async function find(page: Page, query: string) {
  await page.locator('.node-search input:focus').waitFor();
  await page.keyboard.type(query);
  await page.keyboard.press('Enter');
  await page.locator('[data-node]:focus').waitFor();
}

export async function addNode(page: Page, query: string, x: number, y: number) {
  const at = await spot(page, x, y);
  await page.mouse.dblclick(at.x, at.y);
  await find(page, query);
}

/** Replaces the text of the field that has just opened. */
export async function enter(page: Page, text: string) {
  await page.locator('.patch-canvas :is(input, textarea):focus').waitFor();
  await page.keyboard.insertText(text);
  await page.keyboard.press('Enter');
}

export const knob = (page: Page, port: string) =>
  node(page, port.split('.')[0]).getByRole('slider', { name: port.split('.')[1], exact: true });

export async function typeValue(page: Page, port: string, text: string) {
  await knob(page, port).click();
  await enter(page, text);
}

export async function chooseFromMenu(page: Page, target: Locator, item: string) {
  await target.click({ button: 'right' });
  await page.getByRole('menuitem', { name: item, exact: true }).click();
}

export async function startEmpty(page: Page) {
  await page.getByRole('button', { name: 'New patch' }).click();
  await page.getByText('Double-click to add a node').waitFor();
}

/** The patch, as the page saves it. */
export async function savedPatch(page: Page) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Control+s')]);
  return readPatch(readFileSync(await download.path()));
}
