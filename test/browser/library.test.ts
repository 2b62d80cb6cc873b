import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import sirv from 'sirv';
import { expect, inject, onTestFinished, test } from 'vitest';
import { BUILT_IN, findType } from '../../patches/catalog/catalog.ts';
import { instrumentNames, readInstrument } from '../../patches/library/instruments.ts';
import { emptyEditor, useSite } from '../support/browser.ts';
import { listen, pressPlay, tapAudio, WINDOW_FRAMES } from '../support/listen.ts';
import { peak } from '../support/measure.ts';
import { button, eventually, linkTo, openNodes, patchName, savedFile, selectNode } from './support/page.ts';
import { longTest } from '../support/sweep.ts';

const visit = useSite();

test('the library shows every instrument with its description, and a search opens one', async () => {
  const page = await emptyEditor();
  await button(page, 'Library').click();
  const cards = page.getByRole('dialog', { name: 'Library' }).getByRole('listitem');
  await eventually(() => cards.count()).toBe(instrumentNames().length);
  const { name, description } = readInstrument('paf-formant-by-hand');
  await page.keyboard.type('hand paf');
  await eventually(() => cards.first().textContent()).toContain(description);
  await page.keyboard.press('Enter');
  await eventually(() => patchName(page).inputValue()).toBe(name);
  expect(await cards.count()).toBe(0);
});

longTest('a card has a picture, and is heard without leaving the open patch', async () => {
  const page = await visit({ ...linkTo({}), prepare: tapAudio });
  await button(page, 'Library').click();
  await page.getByPlaceholder('Search the library').fill('drawbar organ');
  const inked = (canvas: HTMLCanvasElement) =>
    canvas
      .getContext('2d')
      .getImageData(0, 0, 160, 56)
      .data.filter((x, n) => n % 4 === 3 && x > 128).length;
  await eventually(() =>
    page.getByRole('img', { name: 'Spectrogram of Drawbar organ' }).evaluate(inked),
  ).toBeGreaterThan(200);
  await button(page, 'Listen to Drawbar organ').click();
  await eventually(async () => peak((await listen(page, 'speakers')).samples)).toBeGreaterThan(0.01);
  await button(page, 'Close').click();
  await page.waitForFunction(() => window.tapped.context.state === 'closed');
  expect(await patchName(page).inputValue()).toBe('Test');
});

longTest.each(['Talking patch', 'Talking keys', 'Talking morph'])(
  '%s fits above its tracks at a zoom of 0.55 or more',
  async (name) => {
    const page = await emptyEditor();
    await button(page, 'Library').click();
    await page.getByRole('dialog', { name: 'Library' }).getByText(name, { exact: true }).click();
    await page.getByRole('img', { name: 'Pitch and formant tracks', exact: true }).waitFor();
    await page.getByTitle(/fit/i).click();
    expect(parseInt(await page.getByTitle('Actual size').innerText())).toBeGreaterThanOrEqual(55);
  },
);

longTest('a technique’s node opens its example, and its own file', async () => {
  const page = await emptyEditor();
  const { example, title } = findType(BUILT_IN, 'paf');
  await openNodes(page, { voice: { type: 'paf' } });
  await selectNode(page, 'voice');
  await button(page, 'Example').click();
  await eventually(() => patchName(page).inputValue()).toBe(readInstrument(example).name);
  await openNodes(page, { voice: { type: 'paf' } });
  await selectNode(page, 'voice');
  await button(page, 'Own file').click();
  await eventually(() => patchName(page).inputValue()).toBe(title);
  expect((await savedFile(page)).name).toBe('paf.json');
});

test('a first visit plays from a sub-path under a strict content security policy, in under 350 kB gzipped', async () => {
  const [site, prefix] = [join(inject('product'), 'site'), '/tools/synth'];
  const serve = sirv(site);
  const fetched = new Set<string>();
  const server = createServer((request, response) => {
    if (!request.url.startsWith(`${prefix}/`)) return response.writeHead(404).end();
    request.url = request.url.slice(prefix.length);
    fetched.add(request.url === '/' ? 'index.html' : request.url);
    response.setHeader('content-security-policy', "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'");
    serve(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());

  const complaints: string[] = [];
  const page = await visit({
    url: `http://127.0.0.1:${server.address().port}${prefix}/`,
    prepare: (page) =>
      tapAudio(page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()))),
  });
  await pressPlay(page);
  await eventually(async () => peak((await listen(page, 'patch', WINDOW_FRAMES)).samples)).toBeGreaterThan(0.01);
  const bytes = [...fetched].reduce((sum, file) => sum + gzipSync(readFileSync(join(site, file))).length, 0);
  expect(bytes).toBeLessThan(350_000);

  await button(page, 'Loop').click();
  await page.getByRole('region', { name: 'Compiled loop' }).waitFor();
  await button(page, 'Library').click();
  await page.getByRole('dialog', { name: 'Library' }).waitFor();
  expect(complaints).toEqual([]);
});
