import { type Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { readPatch } from '../../patches/files/read.ts';
import { emptyEditor, useSite } from '../support/browser.ts';
import { patchText } from '../support/patches.ts';
import * as user from './support/canvas.ts';
import { boxOf, cables, drag, heading, middle, node, selectedIds, type Spot, spot } from './support/canvas.ts';
import { linkTo, openText } from './support/page.ts';
import { longTest } from '../support/sweep.ts';

const visit = useSite();

const NODES = {
  osc: { type: 'oscillator', at: [0, 0] },
  level: { type: 'gain', at: [240, 0] },
  out: { type: 'output', at: [480, 0] },
};
const WIRING = 'osc.sin>level.in level.out>out.left';

async function openTone(options?: object, nodes: object = NODES) {
  const page = await (options ? visit({ ...linkTo({}), ...options }) : emptyEditor());
  await openText(page, patchText(nodes, WIRING));
  return page;
}

const places = async (page: Page) =>
  Object.fromEntries([...(await user.savedPatch(page)).nodes].map(([id, { at }]) => [id, at ?? [NaN, NaN]]));
const shifted = ({ x, y }: Spot, right: number, down: number) => ({ x: x + right, y: y + down });

describe('selecting and editing', () => {
  test('a box selects what it touches, and the selection moves as one, in one undo step', async () => {
    const page = await openTone();
    await drag(page, await spot(page, 20, 100), await middle(node(page, 'level')));
    expect(await selectedIds(page)).toEqual(['level', 'osc']);
    await drag(page, heading(page, 'osc'), shifted(await middle(heading(page, 'osc')), 0, 110));
    const moved = await places(page);
    expect(moved.osc[1]).toBeGreaterThan(90);
    expect(moved).toEqual({ osc: [0, moved.osc[1]], level: [240, moved.osc[1]], out: [480, 0] });
    await page.keyboard.press('Control+z');
    expect(await places(page)).toEqual({ osc: [0, 0], level: [240, 0], out: [480, 0] });
  });

  test('a cable whose ends are dragged together keeps its path, and every cable stays in its sockets', async () => {
    const page = await openTone(undefined, { ...NODES, out: { type: 'output', at: [0, 200] } });
    const path = () => user.cable(page, 'osc.sin>level.in').locator('.line').getAttribute('d');
    const before = await path();
    await heading(page, 'osc').click();
    await heading(page, 'level').click({ modifiers: ['Shift'] });
    await drag(page, heading(page, 'osc'), shifted(await middle(heading(page, 'osc')), 70, -40));
    expect(await path()).toBe(before);
    for (const ends of WIRING.split(' ')) {
      const [from, to] = ends.split('>');
      for (const [share, socket] of [user.outlet(page, from), user.inlet(page, to)].entries()) {
        // A socket's dot is on its node's edge, off the middle of the area that answers the pointer.
        const box = await boxOf(node(page, [from, to][share].split('.')[0]));
        const [x, { y }] = [share === 0 ? box.x + box.width : box.x, await middle(socket)];
        const end = await user.along(page, ends, share);
        expect(Math.hypot(end.x - x, end.y - y)).toBeLessThan(2);
      }
    }
  });

  test('Space plays after a click in the toolbar', async () => {
    const page = await openTone();
    await page.getByRole('button', { name: 'Tidy the layout' }).click();
    await page.keyboard.press('Space');
    await expect
      .poll(() => page.getByRole('button', { name: 'Stop', exact: true }).count(), { timeout: 20_000 })
      .toBe(1);
  });

  test('a knob drag is one undo step, and leaves its node where it is', async () => {
    const page = await openTone();
    const knob = user.knob(page, 'level.gain');
    await drag(page, knob, shifted(await middle(knob), 50, 0));
    expect(Number(await knob.getAttribute('aria-valuenow'))).toBeGreaterThan(1);
    expect((await places(page)).level).toEqual([240, 0]);
    await page.keyboard.press('Control+z');
    expect(await knob.getAttribute('aria-valuenow')).toBe('1');
  });

  longTest('the clipboard holds a patch file, which pastes into another tab', async () => {
    const page = await openTone({ permissions: ['clipboard-read', 'clipboard-write'] });
    await heading(page, 'osc').click();
    await heading(page, 'level').click({ modifiers: ['Shift'] });
    await page.keyboard.press('Control+x');
    expect(await user.nodeIds(page)).toEqual(['out']);
    const copied = readPatch(await page.evaluate(() => navigator.clipboard.readText()));
    expect(user.cablesIn(copied)).toEqual(['osc.sin>level.in']);

    const other = await page.context().newPage();
    await other.goto(page.url());
    await user.startEmpty(other);
    await user.canvas(other).click();
    await other.keyboard.press('Control+v');
    await expect.poll(() => cables(other)).toEqual(['osc.sin>level.in']);

    await other.evaluate(() => navigator.clipboard.writeText('a shopping list'));
    await user.chooseFromMenu(other, heading(other, 'osc'), 'Paste');
    await other.getByText('Nothing was pasted. This is not a Sideband patch').waitFor();
    expect(await user.nodeIds(other)).toEqual(['level', 'osc']);
  });

  test('the menu bypasses, mutes and duplicates', async () => {
    const page = await openTone();
    await user.chooseFromMenu(page, heading(page, 'level'), 'Bypass');
    await user.chooseFromMenu(page, heading(page, 'osc'), 'Mute');
    await user.chooseFromMenu(page, heading(page, 'level'), 'Duplicate');
    await node(page, 'level2').getByText('bypassed').waitFor();
    expect(Object.fromEntries((await user.savedPatch(page)).nodes)).toMatchObject({
      osc: { mute: true },
      level: { bypass: true },
    });
  });

  test('a comment and a label keep their text as text', async () => {
    const page = await openTone();
    const text = '<img src=x onerror=alert(1)> & so on';
    await user.canvas(page).click({ position: { x: 200, y: 120 } });
    await page.keyboard.press('#');
    await user.enter(page, text);
    await heading(page, 'level').dblclick();
    await user.enter(page, '<b>Loud</b>');
    expect(await heading(page, 'comment').innerText()).toBe(text);
    expect(await heading(page, 'level').innerText()).toBe('<b>Loud</b>');
  });

  test('a formula is edited in place, and shows its mistake until that is mended', async () => {
    const page = await openTone();
    await user.addNode(page, 'formula', 300, 120);
    await node(page, 'formula').locator('code').dblclick();
    await user.enter(page, 'depth * (x');
    await node(page, 'formula').locator('.badge').waitFor();
    await page.keyboard.press('Enter');
    await user.enter(page, 'depth * x');
    await user.knob(page, 'formula.depth').waitFor();
    await node(page, 'formula').locator('.badge').waitFor({ state: 'detached' });
  });

  test.each([
    ['nodes without places are laid out as they open', undefined],
    ['tidying pulls a heap apart', [0, 0]],
  ])('%s', async (_, at) => {
    const page = await openTone(
      undefined,
      Object.fromEntries(Object.entries(NODES).map(([id, each]) => [id, { ...each, at }])),
    );
    if (at) await page.getByRole('button', { name: 'Tidy the layout' }).click();
    const isInOrder = async () => {
      const [osc, level, out] = await Promise.all(['osc', 'level', 'out'].map((id) => boxOf(node(page, id))));
      return osc.x + osc.width < level.x && level.x + level.width < out.x;
    };
    await expect.poll(isInOrder, { timeout: 20_000 }).toBe(true);
  });
});

describe('getting about', () => {
  test('scrolling pans, a pinch zooms about the pointer, and the full stop fits', async () => {
    const page = await openTone();
    const level = () => boxOf(node(page, 'level'));
    const start = await level();
    await page.mouse.move(start.x - 30, start.y - 60);
    await page.mouse.wheel(30, 60);
    await expect.poll(async () => (await level()).x).toBeCloseTo(start.x - 30, 1);
    await page.keyboard.down('Control');
    await page.mouse.wheel(0, -20);
    await page.keyboard.up('Control');
    await expect.poll(async () => (await level()).width).toBeGreaterThan(1.1 * start.width);
    expect((await level()).y).toBeCloseTo(start.y - 60, 0);
    await page.keyboard.press('.');
    expect(await level()).toEqual(start);
  });

  longTest('fingers wire, move, pan, pinch and reach the menu', async () => {
    const page = await openTone({ hasTouch: true, viewport: { width: 1180, height: 820 } });
    const device = await page.context().newCDPSession(page);
    async function swipe(...fingers: [Spot, Spot][]) {
      const at = (t: number) =>
        fingers.map(([a, b], id) => ({ id, x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t }));
      await device.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0) });
      for (const t of [0.25, 0.5, 0.75, 1]) {
        await device.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: at(t) });
      }
      await device.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    }
    await swipe([await middle(user.outlet(page, 'osc.cos')), await middle(user.inlet(page, 'out.right'))]);
    await user.cable(page, 'osc.cos>out.right').waitFor({ state: 'attached' });

    const title = await middle(heading(page, 'level'));
    await swipe([title, shifted(title, 0, -90)]);
    const moved = await places(page);
    expect(moved.level[1]).toBeLessThan(-50);

    const [before, ground] = [await boxOf(node(page, 'osc')), await spot(page, 300, 480)];
    await swipe([ground, shifted(ground, 40, 0)]);
    expect((await boxOf(node(page, 'osc'))).x).toBeCloseTo(before.x + 40, 0);

    const onNode = await middle(heading(page, 'level'));
    await swipe([onNode, shifted(onNode, 0, 60)], [shifted(onNode, 0, 260), shifted(onNode, 0, 200)]);
    expect((await boxOf(node(page, 'osc'))).width).toBeLessThan(0.8 * before.width);
    expect(await places(page)).toEqual(moved);

    await heading(page, 'osc').tap();
    await page.getByRole('button', { name: 'More actions' }).tap();
    await page.getByRole('menuitem', { name: 'Delete', exact: true }).tap();
    await expect.poll(() => user.nodeIds(page)).toEqual(['level', 'out']);
  });
});
