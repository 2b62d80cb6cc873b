import axe from 'axe-core';
import { type Locator, type Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { emptyEditor, useSite } from '../support/browser.ts';
import { patchText } from '../support/patches.ts';
import * as user from './support/canvas.ts';
import { cables, find, inlet, outlet, selectedIds } from './support/canvas.ts';
import { openInstrument, openText } from './support/page.ts';
import { longTest } from '../support/sweep.ts';

const visit = useSite();

async function press(page: Page, keys: string) {
  for (const key of keys.split(' ')) await page.keyboard.press(key);
}

async function tabTo(page: Page, target: Locator, most = 8) {
  for (let presses = 0; presses < most; presses++) {
    await page.keyboard.press('Tab');
    if (await target.evaluate((element) => element === document.activeElement)) return;
  }
  throw new Error(`Tab did not reach ${target}.`);
}

async function openRow() {
  const page = await emptyEditor();
  const nodes = {
    osc: { type: 'oscillator', at: [0, 0] },
    level: { type: 'gain', at: [240, 0] },
    out: { type: 'output', at: [480, 0] },
    pitch: { type: 'value', at: [0, 200] },
  };
  await openText(page, patchText(nodes, 'osc.sin>level.in level.out>out.left'));
  return page;
}

test('a patch is built, wired and tuned by keyboard alone', async () => {
  const page = await emptyEditor();
  await openText(page, patchText({}));
  await press(page, '/');
  await find(page, 'output');
  await press(page, '/');
  await find(page, 'oscillator');
  await tabTo(page, user.knob(page, 'oscillator.frequency'));
  await press(page, 'Enter');
  await user.enter(page, 'A4');
  await tabTo(page, outlet(page, 'oscillator.sin'));
  await press(page, 'Enter');
  await find(page, 'gain');
  await tabTo(page, outlet(page, 'gain.out'));
  await press(page, 'Enter');
  await find(page, 'output left');

  const saved = await user.savedPatch(page);
  expect(user.cablesIn(saved)).toEqual(['gain.out>output.left', 'oscillator.sin>gain.in']);
  expect(saved.nodes.get('oscillator')?.set.get('frequency')).toBe(440);
  await tabTo(page, inlet(page, 'output.left'));
  await press(page, 'Delete');
  expect(await cables(page)).toEqual(['oscillator.sin>gain.in']);
});

test('arrows go from node to node, add to the selection with Shift, and move it with Alt', async () => {
  const page = await openRow();
  await press(page, 'ArrowUp ArrowLeft ArrowLeft ArrowUp');
  expect(await selectedIds(page)).toEqual(['osc']);
  await press(page, 'ArrowDown');
  expect(await selectedIds(page)).toEqual(['pitch']);
  await press(page, 'ArrowUp ArrowRight Shift+ArrowRight Alt+ArrowDown Alt+ArrowDown');
  expect([...(await user.savedPatch(page)).nodes.values()].map(({ at }) => at?.[1])).toEqual([0, 20, 20, 200]);
  await press(page, 'Control+g Enter');
  expect(await user.nodeIds(page)).toEqual(['in', 'level', 'out']);
  await press(page, 'Escape');
  expect(await selectedIds(page)).toEqual(['subpatch']);
});

test('brackets pick a cable, to insert a node in or to delete', async () => {
  const page = await openRow();
  await press(page, '] /');
  await find(page, 'waveshaper');
  expect(await cables(page)).toEqual(['level.out>out.left', 'osc.sin>waveshaper.in', 'waveshaper.out>level.in']);
  await press(page, '] ] Delete');
  expect(await cables(page)).toEqual(['level.out>out.left', 'osc.sin>waveshaper.in']);
});

test('the menu works by keyboard', async () => {
  const page = await openRow();
  await user.heading(page, 'level').click();
  await page.getByRole('button', { name: 'More actions' }).press('Enter');
  await press(page, 'ArrowUp Enter');
  expect(await cables(page)).toEqual(['osc.sin>out.left']);
  expect(await page.getByRole('menu').count()).toBe(0);
});

test('Tab gets past the canvas without visiting every knob', async () => {
  const page = await openInstrument('vowel-synth');
  await user.canvas(page).focus();
  await press(page, 'Tab');
  expect(await page.locator('.patch-canvas :focus').count()).toBe(0);
});

test('keys typed into a field are not commands', async () => {
  const page = await openRow();
  await user.heading(page, 'level').dblclick();
  await page.keyboard.type('a/b #1?x');
  await press(page, 'Backspace Enter');
  expect(await user.heading(page, 'level').innerText()).toBe('a/b #1?');
  expect(await user.nodeIds(page)).toHaveLength(4);
});

longTest.each(['dark', 'light'] as const)('axe finds nothing serious in the %s theme', async (colorScheme) => {
  const page = await visit({ colorScheme });
  const nodes = {
    osc: { type: 'oscillator', mute: true },
    shape: { type: 'waveshaper' },
    voice: { type: 'paf' },
    f: { type: 'formula' },
    odd: { type: 'unheard-of' },
    note: { type: 'comment', options: { text: 'A remark' } },
  };
  await openText(page, patchText(nodes, 'osc.sin>shape.in shape.out>f.a'));
  await page.evaluate(axe.source);
  async function expectNothingSerious(within: string) {
    await page.locator(within).waitFor();
    const { violations } = await page.evaluate((within) => (window as { axe?: typeof axe }).axe?.run(within), within);
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([]);
  }
  await expectNothingSerious('.patch-canvas');
  await press(page, '/');
  await expectNothingSerious('.node-search');
  await press(page, 'Escape');
  await user.heading(page, 'voice').click({ button: 'right' });
  await expectNothingSerious('[role=menu]');
  await press(page, 'Escape ?');
  await page.getByRole('dialog', { name: 'Shortcuts' }).getByText('Group into a subpatch').waitFor();
  await expectNothingSerious('dialog[open]');
});
