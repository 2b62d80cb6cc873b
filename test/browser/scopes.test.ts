import { type Locator, type Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { emptyEditor, useSite } from '../support/browser.ts';
import { pressPlay } from '../support/listen.ts';
import { graphJson } from '../support/patches.ts';
import { sweep } from '../support/sweep.ts';
import { button, eventually, inspector, openNodes, selectNode, typeKnob } from './support/page.ts';

useSite();
const oscillator = (frequency: number) => ({ type: 'oscillator', set: { frequency } });
const readout = (page: Page) => eventually(() => page.getByRole('note', { name: 'Spectrum read-out' }).textContent());

/** A 1 kHz tone at 0 dB and a 3 kHz one at −20 dB, and 5 kHz inside a subpatch that nobody hears. */
async function twoTones() {
  const page = await emptyEditor();
  const nodes = {
    low: oscillator(1000),
    high: oscillator(3000),
    soft: { type: 'gain', set: { gain: 0.1 } },
    box: { type: 'hidden' },
  };
  const subpatches = { hidden: graphJson({ deep: oscillator(5000) }) };
  await openNodes(page, nodes, 'low.sin>out.left high.sin>soft.in soft.out>out.left', { subpatches });
  return page;
}

/** The share of a canvas's pixels that are clearly coloured, as grids and labels are not. */
const inkOf = (canvas: Locator) =>
  canvas.evaluate((element: HTMLCanvasElement) => {
    const { data } = element.getContext('2d').getImageData(0, 0, element.width, element.height);
    return (
      data.filter((red, at) => at % 4 === 0 && data[at + 3] > 128 && data[at + 1] - red > 60).length / (data.length / 4)
    );
  });

describe.each(sweep(['stopped', 'playing'], ['stopped']))('while %s', (state) => {
  test('the dock shows the output, then the selected node, then a hovered outlet, inside subpatches too', async () => {
    const page = await twoTones();
    if (state === 'playing') await pressPlay(page);
    await readout(page).toContain('1000.0 Hz · 0.0 dB');
    await selectNode(page, 'soft');
    await readout(page).toContain('3000.0 Hz · −20.0 dB');
    await eventually(() => page.getByRole('note', { name: 'Waveform read-out' }).textContent()).toMatch(
      /−0\.(100|09\d) to 0\.(100|09\d)/,
    );
    await page.locator('[data-socket="outlet high.cos"]').hover();
    await readout(page).toContain('3000.0 Hz · 0.0 dB');
    await selectNode(page, 'box');
    await inspector(page).getByRole('button', { name: 'Open', exact: true }).click();
    await selectNode(page, 'deep');
    await readout(page).toContain('5000.0 Hz · 0.0 dB');
    await page.getByRole('heading', { name: 'box › deep.sin' }).waitFor();
    await typeKnob(page, 'frequency', '1.2k');
    await readout(page).toContain('1200.0 Hz');
  });

  test('a scope node draws its signal, and an unwired one a flat line', async () => {
    const page = await emptyEditor();
    const scope = { type: 'scope', options: { view: 'waveform' } };
    await openNodes(page, { osc: oscillator(200), wired: scope, bare: scope }, 'osc.sin>wired.in');
    if (state === 'playing') await pressPlay(page);
    const ink = (id: string) => inkOf(page.getByRole('img', { name: `The waveform at ${id}` }));
    await eventually(() => ink('bare')).toBeGreaterThan(0);
    await eventually(async () => (await ink('wired')) / (await ink('bare'))).toBeGreaterThan(1.3);
  });
});

test('the cursor reads the line under it, on either axis', async () => {
  const page = await twoTones();
  const canvas = page.getByRole('img', { name: 'Spectrum of Output' });
  const width = (await canvas.boundingBox()).width - 54;
  await canvas.hover({ position: { x: 38 + 0.3 * width, y: 50 } });
  await readout(page).toMatch(/^\s*3000.0 Hz · −20.0 dB · F♯7 \+23¢/);
  await button(page, 'Log').click();
  await canvas.hover({ position: { x: 38 + (Math.log(3000 / 20) / Math.log(10_000 / 20)) * width, y: 50 } });
  await readout(page).toMatch(/^\s*3000.0 Hz · −20.0 dB/);
});

test('the spectrogram fills as the patch plays', async () => {
  const page = await twoTones();
  await button(page, 'Spectrogram').click();
  const picture = page.getByRole('img', { name: 'Spectrogram of Output' });
  expect(await inkOf(picture)).toBe(0);
  await pressPlay(page);
  await page.evaluate(() => (window.frameMs = 0));
  await eventually(() => inkOf(picture)).toBeGreaterThan(0.002);
});

test('the compiled loop lists what is heard, and a probe changes neither it nor its count', async () => {
  const page = await twoTones();
  await button(page, 'Loop').click();
  const loop = page.getByRole('region', { name: 'Compiled loop' });
  await eventually(() => loop.textContent()).toContain('soft.gain');
  const count = page.getByText(/\d+ operations a sample/);
  const before = [await loop.textContent(), await count.textContent()];
  expect(before[0].match(/sin2π/g)).toHaveLength(2);
  await page.locator('[data-socket="outlet high.cos"]').hover();
  await readout(page).toContain('3000.0 Hz · 0.0 dB');
  expect([await loop.textContent(), await count.textContent()]).toEqual(before);
});
