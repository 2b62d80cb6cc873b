import { type Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { emptyEditor, useSite } from '../support/browser.ts';
import { graphJson, patchText } from '../support/patches.ts';
import * as user from './support/canvas.ts';
import { cables, heading, node, nodeIds } from './support/canvas.ts';
import { openText } from './support/page.ts';
import { longTest } from '../support/sweep.ts';

useSite();

const breadcrumb = (page: Page) => page.getByRole('navigation', { name: 'Breadcrumb' });

/** A tone whose shaper and gain have been grouped, under the name Fuzz. */
async function openGrouped() {
  const page = await emptyEditor();
  const nodes = {
    osc: { type: 'oscillator', at: [0, 0] },
    shape: { type: 'waveshaper', at: [200, 0] },
    level: { type: 'gain', at: [360, 0] },
    out: { type: 'output', at: [520, 0] },
  };
  await openText(page, patchText(nodes, 'osc.sin>shape.in shape.out>level.in level.out>out.left', { name: 'Tone' }));
  await heading(page, 'shape').click();
  await heading(page, 'level').click({ modifiers: ['Shift'] });
  await page.keyboard.press('Control+g');
  await page.keyboard.press('F2');
  await user.enter(page, 'Fuzz');
  return page;
}

test('a group opens under a breadcrumb, has its port named, and ungroups as it was', async () => {
  const page = await openGrouped();
  await heading(page, 'subpatch').dblclick();
  expect(await breadcrumb(page).innerText()).toMatch(/Tone\s+›\s+Fuzz/);
  expect(await nodeIds(page)).toEqual(['in', 'level', 'out', 'shape']);
  await heading(page, 'in').dblclick();
  await user.enter(page, 'dry');
  await breadcrumb(page).getByRole('button', { name: 'Tone' }).click();
  expect(await cables(page)).toEqual(['osc.sin>subpatch.dry', 'subpatch.out>out.left']);
  await page.keyboard.press('Control+Shift+g');
  expect(await cables(page)).toEqual(['level.out>out.left', 'osc.sin>shape.in', 'shape.out>level.in']);
});

longTest('a subpatch is refused inside itself, with a message', async () => {
  const page = await openGrouped();
  await heading(page, 'subpatch').dblclick();
  await page.keyboard.press('/');
  await page.keyboard.type('Fuzz');
  await page.keyboard.press('Enter');
  await page.getByText('A subpatch cannot contain itself').waitFor();
  expect(await nodeIds(page)).toEqual(['in', 'level', 'out', 'shape']);
});

longTest('a subpatch saved to the palette is there on the next visit, with the subpatch inside it', async () => {
  const page = await openGrouped();
  await page.keyboard.press('Control+g');
  await page.keyboard.press('F2');
  await user.enter(page, 'Pedal');
  await user.chooseFromMenu(page, heading(page, 'subpatch2'), 'Save to the palette');
  await page.getByText('Saved “Pedal”').waitFor();

  const later = await page.context().newPage();
  await later.goto(page.url());
  await user.startEmpty(later);
  await user.addNode(later, 'Pedal', 300, 200);
  const { subpatches } = await user.savedPatch(later);
  expect([...subpatches.values()].map(({ name }) => name)).toEqual(['Pedal', 'Fuzz']);
});

test('looking into a technique changes nothing, and editing it forks it', async () => {
  const page = await emptyEditor();
  await openText(page, patchText({ voice: { type: 'paf', at: [0, 0] } }));
  await heading(page, 'voice').dblclick();
  await breadcrumb(page).getByText('built in').waitFor();
  await heading(page, 'bandwidth').click();
  expect((await user.savedPatch(page)).subpatches.size).toBe(0);

  await user.typeValue(page, 'bandwidth.default', '321');
  const forked = await user.savedPatch(page);
  expect(forked.nodes.get('voice')?.type).toBe('my-paf');
  expect(forked.subpatches.get('my-paf')?.nodes.get('bandwidth')?.set.get('default')).toBe(321);
  await page.keyboard.press('Control+z');
  await breadcrumb(page).getByText('built in').waitFor();
});

test('a problem inside a subpatch shows on its node, and then on the culprit', async () => {
  const page = await emptyEditor();
  const subpatches = { box: graphJson({ typo: { type: 'gian' }, fine: { type: 'gain' } }) };
  await openText(page, patchText({ box: { type: 'box' } }, '', { subpatches }));
  await node(page, 'box').getByText('Inside: There is no node type "gian"').waitFor();
  await heading(page, 'box').dblclick();
  await node(page, 'typo').getByText('Did you mean "gain"?').waitFor();
  expect(await page.locator('[data-node].error').count()).toBe(1);
});
