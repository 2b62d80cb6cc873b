import { expect, test } from 'vitest';
import { scaledBesselI } from '../support/bessel.ts';
import { emptyEditor, useSite } from '../support/browser.ts';
import { listen, pressPlay } from '../support/listen.ts';
import { amplitudeAt, decibels } from '../support/measure.ts';
import { patchText } from '../support/patches.ts';
import * as user from './support/canvas.ts';
import { along, cable, cables, drag, heading, inlet, node, outlet, spot } from './support/canvas.ts';
import { openText } from './support/page.ts';
import { longTest } from '../support/sweep.ts';

useSite();

async function openTone(more = {}, wiring = 'osc.sin>out.left') {
  const page = await emptyEditor();
  const nodes = {
    osc: { type: 'oscillator', at: [0, 0] },
    level: { type: 'gain', at: [240, 200] },
    out: { type: 'output', at: [520, 40] },
  };
  await openText(page, patchText({ ...nodes, ...more }, wiring));
  return page;
}

longTest('ModFM wired by pointer from an empty canvas plays e^(−k)·Iₙ(k)', { timeout: 180_000 }, async () => {
  const page = await emptyEditor();
  await user.addNode(page, 'oscillator', 90, 120);
  await user.addNode(page, 'add', 290, 120);
  await user.addNode(page, 'waveshaper', 460, 120);
  await user.addNode(page, 'oscillator', 440, 340);
  await user.addNode(page, 'ring', 660, 220);
  await user.addNode(page, 'output', 830, 220);
  await pressPlay(page);
  await user.wire(
    page,
    'oscillator.cos>add.a add.out>waveshaper.in waveshaper.out>ringmod.a oscillator2.cos>ringmod.b ringmod.out>output.left',
  );
  await node(page, 'waveshaper').getByRole('combobox').selectOption('exp');
  await user.typeValue(page, 'oscillator.frequency', '200 Hz');
  await user.typeValue(page, 'oscillator2.frequency', '3k');
  await user.typeValue(page, 'add.b', '-1');

  async function expectIndex(k: number) {
    const { samples, sampleRate } = await listen(page);
    for (let n = -5; n <= 5; n++) {
      expect(decibels(amplitudeAt(samples, 3000 + 200 * n, sampleRate))).toBeCloseTo(decibels(scaledBesselI(n, k)), 1);
    }
  }
  await user.typeValue(page, 'waveshaper.drive', '4');
  await expectIndex(4);
  await page.keyboard.press('Control+z');
  await expectIndex(1);
  await page.keyboard.press('Control+Shift+z');
  await expectIndex(4);
});

test('a cable goes from an inlet to an outlet too, and never between two of a kind', async () => {
  const page = await openTone({}, '');
  await drag(page, inlet(page, 'level.in'), outlet(page, 'osc.cos'));
  await drag(page, inlet(page, 'out.left'), inlet(page, 'out.right'));
  expect(await cables(page)).toEqual(['osc.cos>level.in']);
});

test('a cable dropped on empty space adds a connected node, in one undo step', async () => {
  const page = await openTone();
  await drag(page, outlet(page, 'osc.cos'), await spot(page, 420, 110));
  await user.find(page, 'wvshp');
  expect(await cables(page)).toEqual(['osc.cos>waveshaper.in', 'osc.sin>out.left']);
  await page.keyboard.press('Control+z');
  expect(await user.nodeIds(page)).toEqual(['level', 'osc', 'out']);
  expect(await cables(page)).toEqual(['osc.sin>out.left']);
});

test('either end of a cable can be moved, Escape puts it back, and dropping it deletes it', async () => {
  const page = await openTone();
  await drag(page, inlet(page, 'out.left'), inlet(page, 'out.right'));
  expect(await cables(page)).toEqual(['osc.sin>out.right']);
  await drag(page, await along(page, 'osc.sin>out.right', 0.2), outlet(page, 'level.out'));
  expect(await cables(page)).toEqual(['level.out>out.right']);

  const away = await spot(page, 500, 80);
  await inlet(page, 'out.right').hover();
  await page.mouse.down();
  await page.mouse.move(away.x, away.y, { steps: 3 });
  await page.keyboard.press('Escape');
  await page.mouse.up();
  expect(await cables(page)).toEqual(['level.out>out.right']);
  await drag(page, inlet(page, 'out.right'), away);
  expect(await cables(page)).toEqual([]);
});

test('a node dropped on a cable goes into it, and deleting it can heal the cable', async () => {
  const page = await openTone();
  await drag(page, heading(page, 'level'), await along(page, 'osc.sin>out.left'));
  expect(await cables(page)).toEqual(['level.out>out.left', 'osc.sin>level.in']);
  await page.keyboard.press('Shift+Delete');
  expect(await cables(page)).toEqual(['osc.sin>out.left']);
  await page.keyboard.press('Control+z');
  await page.keyboard.press('Control+z');
  expect((await user.savedPatch(page)).nodes.get('level')?.at).toEqual([240, 200]);
});

test('a node from the palette can be dropped on a cable', async () => {
  const page = await openTone();
  const item = page.getByRole('button', { name: 'Add Waveshaper', exact: true });
  await page.getByRole('searchbox', { name: 'Search nodes' }).fill('waveshaper');
  await drag(page, item, await along(page, 'osc.sin>out.left'));
  await expect.poll(() => cables(page)).toEqual(['osc.sin>waveshaper.in', 'waveshaper.out>out.left']);
});

test('a loop has exactly one cable marked as delayed, until it is opened', async () => {
  const page = await openTone({}, 'osc.sin>level.in osc.sin>out.left');
  await user.wire(page, 'level.out>osc.phase');
  await page.locator('[data-cable].delayed').waitFor({ state: 'attached' });
  expect(['osc.sin → level.in', 'level.out → osc.phase']).toContain(
    await page.locator('[data-cable].delayed').getAttribute('data-cable'),
  );
  await page.keyboard.press('Control+z');
  await page.locator('[data-cable].delayed').waitFor({ state: 'detached' });
});

test('an unknown type and an unknown port are marked, and keep their cables', async () => {
  const wiring = 'osc.sin>odd.warp odd.woof>out.left osc.tan>level.in';
  const page = await openTone({ odd: { type: 'from-the-future', set: { depth: 3 }, at: [240, 0] } }, wiring);
  await node(page, 'odd').getByText('There is no node type "from-the-future"').waitFor();
  expect(await cable(page, 'osc.tan>level.in').getAttribute('class')).toContain('error');
  await drag(page, heading(page, 'odd'), await spot(page, 450, 120));
  const saved = await user.savedPatch(page);
  expect(user.cablesIn(saved)).toEqual(wiring.split(' ').sort());
  expect(saved.nodes.get('odd')?.set.get('depth')).toBe(3);
});

test('the node that blows up is marked while it plays', async () => {
  const pole = { type: 'formula', options: { expression: 'exp(1000 * x)' }, at: [240, 0] };
  const page = await openTone({ pole }, 'osc.sin>pole.x pole.out>out.left');
  await pressPlay(page);
  await node(page, 'pole').getByText('Blew up').waitFor();
  expect(await page.locator('[data-node].error').count()).toBe(1);
});
