import { type Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { useSite } from '../support/browser.ts';
import { listen, pressPlay, tapAudio } from '../support/listen.ts';
import { amplitudeAt } from '../support/measure.ts';
import { button, eventually, expectName, linkTo, openNodes, patchName, rename, savedFile } from './support/page.ts';
import { longTest } from '../support/sweep.ts';

const visit = useSite();
const TONE = [{ osc: { type: 'oscillator', set: { frequency: 1000 } } }, 'osc.sin>out.left'] as const;

async function anotherTab(page: Page, url = page.url()) {
  const tab = await page.context().newPage();
  await tab.goto(url);
  return tab;
}

async function storedNames(page: Page) {
  await button(page, 'My patches').click();
  await page.getByText('kept in this browser only').waitFor();
  // The list arrives after the dialog.
  await page.getByRole('dialog').locator('.name').first().waitFor();
  const names = await page.getByRole('dialog').locator('.name').allTextContents();
  await button(page, 'Close').click();
  return names;
}

test('an edit survives a reload at once, and the first version can be restored', async () => {
  const page = await visit(linkTo({}));
  await openNodes(page, ...TONE);
  await patchName(page).fill('Half typed');
  await page.reload();
  await expectName(page, 'Half typed');
  await button(page, 'New patch').click();
  await expectName(page, '');
  await button(page, 'My patches').click();
  await button(page, 'Earlier versions').click();
  await button(page, 'Restore').click();
  await expectName(page, 'Test');
  expect(await storedNames(page)).toEqual(['Test']);
  await button(page, 'My patches').click();
  await button(page, 'Earlier versions').click();
  await page.getByText('Half typed · 2 nodes · 1 change since').waitFor();
});

longTest('two tabs that change one patch both keep their work, even if one is killed', async () => {
  const first = await visit(linkTo({}));
  await openNodes(first, ...TONE);
  await rename(first, 'Shared');
  expect(await storedNames(first)).toEqual(['Shared']);
  const second = await anotherTab(first);
  await expectName(second, 'Shared');
  await rename(first, 'First');
  await storedNames(first);
  await rename(second, 'Second');
  await second.getByText('also changed in another tab').waitFor();

  const crashed = second.waitForEvent('crash');
  (await second.context().newCDPSession(second)).send('Page.crash').catch(() => undefined);
  await crashed;
  const third = await anotherTab(second);
  await expectName(third, 'Second');
  expect(await storedNames(third)).toEqual(['Second', 'First']);
});

longTest.each([
  [
    'full',
    () =>
      (IDBObjectStore.prototype.put = () => {
        throw new DOMException('', 'QuotaExceededError');
      }),
  ],
  ['not available', () => Object.defineProperty(window, 'indexedDB', { value: undefined })],
])('when storage is %s the page says so, offers the file, and asks before losing work', async (trouble, sabotage) => {
  const page = await visit({ ...linkTo({}), prepare: (page) => page.addInitScript(sabotage) });
  await openNodes(page, ...TONE);
  await rename(page, 'At risk');
  await page.getByText(`storage is ${trouble}`).waitFor();
  await page.getByRole('img', { name: 'Unsaved changes' }).waitFor();
  await button(page, 'New patch').click();
  await button(page, 'Cancel').click();

  const asked = page.waitForEvent('dialog').then((dialog) => dialog.accept().then(() => dialog.type()));
  await page.reload();
  expect(await asked).toBe('beforeunload');
  await expectName(page, 'At risk');
  const { text } = await savedFile(page, () => button(page, 'Save as a file').click());
  expect(JSON.parse(text).name).toBe('At risk');

  await rename(page, 'Scrap');
  await button(page, 'New patch').click();
  await button(page, 'Discard').click();
  await expectName(page, '');
});

longTest('a patch that overloaded the page reopens with nothing computed until Play', async () => {
  const page = await visit({ ...linkTo({}), prepare: tapAudio });
  await openNodes(page, ...TONE);
  await pressPlay(page);
  // An audio thread that has hung answers no requests.
  await page.evaluate(() => (window.tapped.node.port.postMessage = () => undefined));
  await page.waitForFunction(() => localStorage.getItem('sideband.strain'));
  await page.addInitScript(() => {
    window.instances = 0;
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
      construct: (Instance, given) => (window.instances++, new Instance(...given)),
    });
  });
  await page.reload();
  await page.getByText('Reopened stopped').waitFor();
  await rename(page, 'Still editable');
  await storedNames(page);
  expect(await page.evaluate('window.instances')).toBe(0);
  await pressPlay(page);
  // The program arrives after the sound has started.
  await eventually(async () => {
    const { samples, sampleRate } = await listen(page);
    return amplitudeAt(samples, 1000, sampleRate);
  }).toBeCloseTo(1, 3);
});

longTest('a worklet that fails is rebuilt, and plays on', async () => {
  const page = await visit({ ...linkTo({}), prepare: tapAudio });
  await openNodes(page, ...TONE);
  await pressPlay(page);
  // A BigInt for a note makes the player throw inside the audio callback.
  await page.evaluate(() => {
    window.failed = window.tapped.node;
    const poison = { time: 0, status: 0x90, first: 1n, second: 0 };
    window.failed.port.postMessage({ type: 'midi', messages: [poison] });
  });
  await page.waitForFunction(() => window.tapped.node !== window.failed);
  const { samples, sampleRate } = await listen(page);
  expect(amplitudeAt(samples, 1000, sampleRate)).toBeCloseTo(1, 3);
});
