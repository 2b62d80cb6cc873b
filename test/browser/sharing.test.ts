import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import sirv from 'sirv';
import { expect, inject, onTestFinished, test } from 'vitest';
import { writeLink } from '../../patches/files/link.ts';
import { writePatch } from '../../patches/files/write.ts';
import { readInstrument } from '../../patches/library/instruments.ts';
import { emptyEditor, useSite } from '../support/browser.ts';
import { useCommand } from '../support/command.ts';
import { pressPlay } from '../support/listen.ts';
import {
  button,
  chooseInMenu,
  deliver,
  downloaded,
  eventually,
  expectName,
  rename,
  savedFile,
} from './support/page.ts';
import { longTest } from '../support/sweep.ts';

const visit = useSite();
const { pathOf } = useCommand();
const bass = readInstrument('acid-bass');
const called = (name: string) => ({ ...bass, name });

test('a link opens in silence on its view, keeps the work that it replaces, and yields to later edits', async () => {
  const page = await visit({ suffix: writeLink(bass, '', 'panel') });
  await expectName(page, bass.name);
  expect(await button(page, 'Panel').getAttribute('aria-pressed')).toBe('true');
  await chooseInMenu(page, 'Share', 'Share a link');
  expect(await page.getByRole('textbox', { name: 'Link' }).inputValue()).toBe(page.url());
  await page.keyboard.press('Escape');

  await rename(page, 'Mine');
  await page.reload();
  await expectName(page, 'Mine');
  await pressPlay(page);
  await rename(page, 'Mine, changed');
  await page.goto(writeLink(called('Theirs'), page.url()));
  await expectName(page, 'Theirs');
  await button(page, 'Play').waitFor();
  await button(page, 'My patches').click();
  await button(page, 'Mine, changed').click();
  await expectName(page, 'Mine, changed');
});

test('files and links can be dropped or pasted, and a cut link offers what arrived', async () => {
  const page = await emptyEditor();
  for (const how of ['drop', 'paste'] as const) {
    await deliver(page, how, writePatch(called(`${how} file`)), 'bass.json');
    await expectName(page, `${how} file`);
    await deliver(page, how, writeLink(called(`${how} link`), 'https://example.org/').replace(/.{60}/g, '$&\n'));
    await expectName(page, `${how} link`);
  }
  await deliver(page, 'paste', writeLink(called('Cut')).slice(0, -150));
  await page.getByText('The link was cut short').waitFor();
  await expectName(page, 'paste link');
  await button(page, 'Open what arrived').click();
  await expectName(page, 'Cut');
  expect(Object.keys(JSON.parse((await savedFile(page)).text).nodes)).toEqual([...bass.nodes.keys()]);
});

longTest('after Save as, saving writes to the same file', async () => {
  const page = await visit();
  await rename(page, 'In place');
  // The picker cannot be driven, so a file in the browser's private file system is what gets picked.
  await page.evaluate(async () => {
    window.handle = await (await navigator.storage.getDirectory()).getFileHandle('mine.json', { create: true });
    window.showSaveFilePicker = async () => window.handle;
  });
  const onDisk = () =>
    page.evaluate(() =>
      window.handle
        .getFile()
        .then((file) => file.text())
        .catch(() => ''),
    );
  await chooseInMenu(page, 'More', 'Save as');
  await eventually(onDisk).toContain('"In place"');
  await page.getByText('Saved to mine.json').waitFor();
  await rename(page, 'Again');
  await page.getByRole('img', { name: 'Unsaved changes' }).waitFor();
  await button(page, 'Save file').click();
  await eventually(onDisk).toContain('"Again"');
});

longTest(
  'from a sub-path under a strict policy, the site takes an update, and works with its server gone',
  async () => {
    const site = pathOf('site');
    cpSync(join(inject('product'), 'site'), join(site, 'synth'), { recursive: true });
    const serve = sirv(site, { dev: true });
    const server = createServer((request, response) => {
      response.setHeader('content-security-policy', "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'");
      serve(request, response);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const close = () => void server.close().closeAllConnections();
    onTestFinished(close);
    const page = await visit({ serviceWorkers: 'allow', url: `http://127.0.0.1:${server.address().port}/synth/` });
    await page.waitForFunction(() => navigator.serviceWorker.controller);

    const change = (file: string, from: string, to: string) =>
      writeFileSync(join(site, 'synth', file), readFileSync(join(site, 'synth', file), 'utf8').replace(from, to));
    change('index.html', '<html', '<html data-updated');
    change('service-worker.js', 'sideband ', 'sideband next ');
    await page.reload();
    await page.locator('[data-updated]').waitFor();
    await page.evaluate(async () => {
      const registration = await navigator.serviceWorker.ready;
      await registration.update();
      while (registration.installing || registration.waiting) await new Promise((resolve) => setTimeout(resolve, 50));
    });

    close();
    await page.reload();
    await page.locator('[data-updated]').waitFor();
    await button(page, 'Library').click();
    await button(page, bass.name).click();
    await expectName(page, bass.name);
    await pressPlay(page);
    await chooseInMenu(page, 'Share', 'Render a WAV file');
    expect((await downloaded(page, () => button(page, 'Render').click())).name).toBe('filterless-acid-bass.wav');
  },
  120_000,
);
