import { pathToFileURL } from 'node:url';
import { type Page } from 'playwright-core';
import { expect, test } from 'vitest';
import firstStore from '../editor/fixtures/first-store.json';
import { siteUrl, useSite } from '../support/browser.ts';
import { useCommand } from '../support/command.ts';
import { listen, pressPlay, tapAudio } from '../support/listen.ts';
import { amplitudeAt } from '../support/measure.ts';
import * as user from './support/page.ts';
import { button, chooseInMenu, downloaded, eventually, expectName, linkTo, rename } from './support/page.ts';
import { longTest } from '../support/sweep.ts';

const visit = useSite();
const { sideband, write, pathOf } = useCommand();
const TONE = [{ osc: { type: 'oscillator', set: { frequency: 1000 } } }, 'osc.sin>out.left'] as const;

async function expectTone(page: Page, level: number) {
  await pressPlay(page);
  const heard = () => listen(page).then(({ samples, sampleRate }) => amplitudeAt(samples, 1000, sampleRate));
  await eventually(heard).toBeCloseTo(level, 2);
}

test('all that the first release stored is there, and moves to another browser in a backup', async () => {
  const origins = [{ origin: new URL(await siteUrl()).origin, ...firstStore }];
  const page = await visit({ storageState: { cookies: [], origins }, prepare: tapAudio });
  await expectName(page, 'Tön ♪');
  await expectTone(page, 0.5);
  await button(page, 'My patches').click();
  const { bytes } = await downloaded(page, () => button(page, 'Back up').click());

  const other = await visit(linkTo({}));
  await expectName(other, 'Test');
  await user.deliver(other, 'drop', bytes.toString(), 'backup.json');
  await other.getByText('Added 2 patches, 1 subpatch and 1 setting.').waitFor();
  await other.getByText('Half', { exact: true }).waitFor();
  expect(await other.locator('html').getAttribute('data-theme')).toBe('dark');
  await button(other, 'My patches').click();
  await button(other, 'Earlier versions').last().click();
  await other.getByText('Vowel synth · ').waitFor();
  await button(other, 'My voice').click();
  await expectName(other, 'My voice');
});

longTest.each([true, false])('the first edit asks to keep the store, and My patches shows a %s', async (answer) => {
  const answering = (answer: boolean) => {
    navigator.storage.persisted = async () => answer && window.asked;
    navigator.storage.persist = async () => ((window.asked = true), answer);
  };
  const page = await visit({ ...linkTo({}), prepare: (page) => page.addInitScript(answering, answer) });
  await expectName(page, 'Test');
  expect(await page.evaluate(() => window.asked)).toBeUndefined();
  await rename(page, 'Mine');
  await page.waitForFunction(() => window.asked);
  await button(page, 'My patches').click();
  await page.getByText(answer ? 'It has agreed not to clear them' : 'it has not agreed to keep them').waitFor();
});

longTest('the manifest has what browsers need to install the site', async () => {
  const page = await visit(linkTo({}));
  const { display, icons } = await page.evaluate(async () => {
    const { href } = document.querySelector<HTMLLinkElement>('[rel=manifest]');
    const manifest = await (await fetch(href)).json();
    for (const icon of manifest.icons) {
      const image = Object.assign(new Image(), { src: new URL(icon.src, href) });
      await image.decode();
      icon.measured = `${image.naturalWidth}x${image.naturalHeight}`;
    }
    return manifest;
  });
  expect(display).toBe('standalone');
  for (const sizes of ['192x192', '512x512'])
    expect(icons).toContainEqual(expect.objectContaining({ sizes, measured: sizes }));
});

longTest('links point at the site that was typed, on later visits too', async () => {
  const page = await visit(linkTo({}));
  await chooseInMenu(page, 'Share', 'Share a link');
  await page.getByText('will not work on another computer').waitFor();
  await page.getByLabel('Opens at').fill('example.org/synth/');
  await page.getByLabel('Opens at').press('Enter');
  await page.reload();
  await chooseInMenu(page, 'Share', 'Share a link');
  expect(await page.getByRole('textbox', { name: 'Link' }).inputValue()).toMatch(
    /^https:\/\/example\.org\/synth\/#patch\./,
  );
  expect(await page.getByText('will not work on another computer').count()).toBe(0);
});

longTest(
  'the editor in one file plays offline from a disk, keeps a name as text, and exports itself again',
  async () => {
    let page = await visit(linkTo(...TONE));
    for (const [index, name] of ['</script></title><b> $& one', 'Two'].entries()) {
      await rename(page, name);
      await chooseInMenu(page, 'Share', 'Export for the web');
      await page.getByText('The editor, with this patch').click();
      write(`${index}.html`, (await downloaded(page, () => button(page, 'Export').click())).bytes);
      page = await visit({ url: pathToFileURL(pathOf(`${index}.html`)).href, offline: true, prepare: tapAudio });
      await expectName(page, name);
      await expectTone(page, 1);
    }
  },
);

/** Runs in the page: a phone's rules. A context is born suspended, and only a finger that lifts can start it. */
function actAsPhone() {
  navigator.audioSession = { type: 'auto' };
  let isLifting = false;
  const lift = () => {
    isLifting = true;
    setTimeout(() => (isLifting = false));
  };
  addEventListener('pointerup', lift, true);
  window.AudioContext = class extends AudioContext {
    constructor(options) {
      super(options);
      window.context = this;
      void this.suspend();
    }
    resume = () => (isLifting ? super.resume() : new Promise<void>(() => {}));
  };
}

longTest('on a phone, an exported page sounds through the ring switch, and again after a call', async () => {
  sideband('export', 'vowel-synth', '-o', 'vowel.html');
  const url = pathToFileURL(pathOf('vowel.html')).href;
  const page = await visit({ url, hasTouch: true, prepare: (page) => page.addInitScript(actAsPhone) });
  for (let tap = 0; tap < 2; tap++) {
    await page.locator('.keys > *').first().tap();
    await eventually(() => page.evaluate(() => window.context.state)).toBe('running');
    await page.evaluate(() => window.context.suspend());
  }
  expect(await page.evaluate(() => navigator.audioSession.type)).toBe('playback');
});

longTest('on a phone, the editor sounds through the ring switch', async () => {
  const page = await visit({ ...linkTo(...TONE), hasTouch: true, prepare: (page) => page.addInitScript(actAsPhone) });
  await button(page, 'Play').tap();
  await eventually(() => page.evaluate(() => navigator.audioSession.type)).toBe('playback');
});
