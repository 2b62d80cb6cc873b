import { type Locator, type Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { emptyEditor, useSite } from '../support/browser.ts';
import { graphJson } from '../support/patches.ts';
import { button, enter, eventually, inspector, openNodes, savedPatch, selectNode, typeKnob } from './support/page.ts';
import { longTest } from '../support/sweep.ts';

const visit = useSite();

async function inspecting(node: object, more = {}) {
  const page = await emptyEditor();
  await openNodes(page, { it: node }, '', more);
  await selectNode(page, 'it');
  return page;
}

/** Drags between two places in an element, given as shares of its size, or on from the first by some pixels. */
async function drag(page: Page, element: Locator, [x, y]: number[], by: (box) => number[]) {
  const box = await element.boundingBox();
  const [right, down] = by(box);
  await page.mouse.move(box.x + x * box.width, box.y + y * box.height);
  await page.mouse.down();
  await page.mouse.move(box.x + x * box.width + right, box.y + y * box.height + down, { steps: 6 });
  await page.mouse.up();
}

describe('knobs', () => {
  const VALUE = { type: 'value', set: { value: 0.5 } };

  test('on the canvas, a drag turns the knob and not its node, Shift is fine, and each drag is one undo step', async () => {
    const page = await inspecting(VALUE);
    const node = page.locator('[data-node="it"]');
    const knob = node.getByRole('slider');
    const value = () => knob.getAttribute('aria-valuenow');
    const place = await node.boundingBox();
    await drag(page, knob, [0.5, 0.5], () => [60, 0]);
    expect(await value()).toBe('0.75');
    await page.keyboard.down('Shift');
    await drag(page, knob, [0.5, 0.5], () => [0, 48]);
    await page.keyboard.up('Shift');
    expect(await value()).toBe('0.73');
    expect(await node.boundingBox()).toEqual(place);
    await button(page, 'Undo').click();
    await button(page, 'Undo').click();
    expect(await value()).toBe('0.5');
    await knob.click({ modifiers: ['Alt'] });
    expect(await value()).toBe('0');
  });

  test('keys turn, type and reset a knob, and Delete leaves its node alone', async () => {
    const page = await inspecting(VALUE);
    const knob = page.locator('[data-node="it"]').getByRole('slider');
    await knob.focus();
    for (const [key, value] of Object.entries({
      ArrowUp: 0.51,
      'Shift+ArrowLeft': 0.509,
      End: 1,
      PageDown: 0.9,
      Delete: 0,
    })) {
      await page.keyboard.press(key);
      expect(await knob.getAttribute('aria-valuenow')).toBe(String(value));
    }
    await page.keyboard.press('Enter');
    await page.keyboard.type('0,25\n');
    await page.keyboard.press('ArrowUp');
    expect(await knob.getAttribute('aria-valuenow')).toBe('0.26');
  });

  test('nonsense is refused with examples, and Escape keeps the old value', async () => {
    const page = await inspecting({ type: 'oscillator', set: { frequency: 300 } });
    await typeKnob(page, 'frequency', '20 ms');
    expect(await inspector(page).getByRole('alert').textContent()).toContain('440, 1.2k or A4');
    await page.keyboard.press('Escape');
    expect((await savedPatch(page)).nodes.it.set).toEqual({ frequency: 300 });
  });
});

describe('the inspector', () => {
  test('shows a node’s help and formula, and sets a choice', async () => {
    const page = await inspecting({ type: 'waveshaper' });
    expect(await inspector(page).textContent()).toMatch(/Bends its input.*out = f\(drive × in\)/);
    await inspector(page).getByLabel('shape').selectOption('fold');
    expect((await savedPatch(page)).nodes.it.options).toEqual({ shape: 'fold' });
  });

  test('takes a curve drawn by hand as one undo step, and the same curve as numbers', async () => {
    const page = await inspecting({ type: 'curve' });
    await drag(page, page.getByRole('slider', { name: 'points curve' }), [0.01, 0.25], ({ width }) => [
      0.98 * width,
      0,
    ]);
    const { points } = (await savedPatch(page)).nodes.it.options;
    expect(points).toEqual(Array(33).fill(expect.closeTo(0.5, 1)));
    await drag(page, page.getByRole('slider', { name: 'points curve' }), [0.9, 0.75], ({ width }) => [0.05 * width, 0]);
    const redrawn = (await savedPatch(page)).nodes.it.options.points;
    expect([redrawn[30], redrawn[32]]).toEqual([expect.closeTo(-0.5, 1), points[32]]);
    await button(page, 'Undo').click();
    await button(page, 'Undo').click();
    expect((await savedPatch(page)).nodes.it.options).toBeUndefined();
    await enter(page, 'points', '1 nought 1');
    expect(await inspector(page).getByRole('alert').textContent()).toBe('“nought” is not a number.');
    await enter(page, 'points', '1 0,5 1');
    expect((await savedPatch(page)).nodes.it.options).toEqual({ points: [1, 0.5, 1] });
  });

  test('keeps text that was being typed when another node is clicked', async () => {
    const page = await inspecting({ type: 'formula' });
    await inspector(page).getByLabel('expression').fill('x + 1');
    await selectNode(page, 'out');
    await selectNode(page, 'it');
    await inspector(page).getByRole('slider', { name: 'x' }).click();
    await page.keyboard.type('1/4');
    await selectNode(page, 'out');
    expect((await savedPatch(page)).nodes.it).toMatchObject({ options: { expression: 'x + 1' }, set: { x: 0.25 } });
  });

  test('sets the properties of the patch and of a subpatch, and names a port', async () => {
    const page = await emptyEditor();
    const subpatches = { box: graphJson({ result: { type: 'outlet' } }) };
    await openNodes(page, { it: { type: 'box' } }, 'it.result>out.left', { subpatches });
    await enter(page, 'Voices', '99');
    expect(await inspector(page).getByRole('alert').textContent()).toBe('Type a whole number from 1 to 64.');
    await enter(page, 'Voices', '12');
    await inspector(page).getByLabel('Mode').selectOption('legato');
    await selectNode(page, 'it');
    await inspector(page).getByRole('button', { name: 'Open', exact: true }).click();
    await enter(page, 'Description', 'A box.');
    await selectNode(page, 'result');
    await enter(page, 'Port name', '__proto__');
    expect(await savedPatch(page)).toMatchObject({
      voices: 12,
      mode: 'legato',
      cables: [{ from: 'it.__proto__', to: 'out.left' }],
      subpatches: { box: { description: 'A box.' } },
    });
  });
});

test('the palette adds a node by search, by click and by drag', async () => {
  const page = await emptyEditor();
  await button(page, 'New patch').click();
  await page.getByLabel('Search nodes').fill('wvshp');
  await page.keyboard.press('Enter');
  await button(page, 'Add Phasor').click();
  await button(page, 'Add Sine').dragTo(page.getByRole('main'), { targetPosition: { x: 100, y: 100 } });
  const types = Object.values((await savedPatch(page)).nodes).map(({ type }) => type);
  expect(types).toEqual(['waveshaper', 'phasor', 'sine']);
});

test('problems are listed while stopped, and each leads to its node, inside a subpatch too', async () => {
  const page = await emptyEditor();
  const subpatches = { box: graphJson({ typo: { type: 'phaser!' } }) };
  await openNodes(page, { it: { type: 'box' }, odd: { type: 'gain', set: { gian: 2 } } }, '', { subpatches });
  await button(page, '2 problems').click();
  await page
    .getByRole('region', { name: 'Problems' })
    .getByRole('button', { name: /subpatch "box", node "typo"/ })
    .click();
  await page.locator('[data-node="typo"]').waitFor();
  expect(await inspector(page).textContent()).toContain('There is no node type "phaser!"');
});

longTest('the theme follows the system until it is switched, and folded panes stay folded', async () => {
  const page = await visit({ colorScheme: 'dark' });
  const scheme = () => page.evaluate(() => getComputedStyle(document.documentElement).colorScheme);
  await button(page, 'Palette').click();
  expect(await scheme()).toBe('dark');
  await button(page, 'Switch theme').click();
  await page.reload();
  await inspector(page).waitFor();
  expect(await scheme()).toBe('light');
  expect(await page.getByLabel('Search nodes').count()).toBe(0);
});

longTest('the page works with storage turned off', async () => {
  const forbid = () => Object.defineProperty(window, 'localStorage', { get: () => JSON.parse('forbidden') });
  const page = await visit({ prepare: (page) => page.addInitScript(forbid) });
  await button(page, 'Inspector').click();
  await inspector(page).waitFor({ state: 'detached' });
});

longTest.each([
  [360, 740],
  [844, 390],
])(
  'on a phone of %i × %i, an instrument opens on its panel under one row, and undo works there',
  async (width, height) => {
    const page = await visit({ viewport: { width, height }, hasTouch: true, isMobile: true });
    await page.getByRole('region', { name: 'Panel' }).getByText('Monk', { exact: true }).tap();
    expect((await page.locator('header.top-bar').boundingBox()).height).toBeLessThan(56);
    await page.getByRole('button', { name: 'Undo' }).tap();
    await eventually(() => page.getByRole('button', { name: 'Undo' }).isDisabled()).toBe(true);
  },
);

test('a patch with no note node says so over the keys, before any is pressed', async () => {
  const page = await emptyEditor();
  await openNodes(page, { tone: { type: 'oscillator' } });
  await page.getByText('the keys do nothing').waitFor();
  await openNodes(page, { note: { type: 'note' } });
  await page.getByText('the keys do nothing').waitFor({ state: 'detached' });
});

longTest('on a phone, the canvas’s tools stay in sight beside the palette', async () => {
  const page = await visit({ viewport: { width: 390, height: 844 }, hasTouch: true });
  await button(page, 'More').click();
  await page.getByRole('menuitem', { name: 'Palette' }).click();
  await page.getByPlaceholder('Search nodes').waitFor();
  const { x, width } = await button(page, 'More actions').boundingBox();
  expect(x + width).toBeLessThan(390);
});

longTest.each([
  [1440, 900],
  [1024, 768],
  [768, 1024],
  [390, 844],
])('at %i × %i no control of the bar or the dock overlaps another, or is cut off', async (width, height) => {
  const page = await visit({ viewport: { width, height }, hasTouch: width < 1440 });
  await eventually(() => page.getByRole('note', { name: 'Spectrum read-out' }).textContent()).toContain('Hz');
  const controls = page.locator('header, footer').locator('button, input, select, [role=slider], [role=note], h2');
  const faults = await controls.evaluateAll((all: HTMLElement[]) =>
    all.flatMap((element, index) => {
      const a = element.getBoundingClientRect();
      const overlaps = all.slice(0, index).some((other) => {
        const b = other.getBoundingClientRect();
        return a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
      });
      const isCut =
        a.right > innerWidth || (!element.matches('input') && element.scrollWidth > element.clientWidth + 1);
      return overlaps || isCut ? [element.ariaLabel ?? element.textContent] : [];
    }),
  );
  expect(await controls.count()).toBeGreaterThan(20);
  expect(faults).toEqual([]);
});
