// A user's first hour, in the engines that `npm test` does not run. Sound is measured where it reaches the device.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, describe, expect, inject, test, vi } from 'vitest';
import { readWav } from '../../engine/media/wav-reader.ts';
import { STARTING_VOLUME } from '../../engine/player/limiter.ts';
import { writeLink } from '../../patches/files/link.ts';
import { readPatch } from '../../patches/files/read.ts';
import { useCommand } from '../support/command.ts';
import { amplitudeAt, decibels, largestDifference, peak, rms } from '../support/measure.ts';
import { patchText } from '../support/patches.ts';
import { serveSite } from '../support/site.ts';
import { type Driver, type Spot } from './driver.ts';
import { startFirefox } from './firefox.ts';
import { DEVICE_RATE, startSpeakers } from './speakers.ts';
import { startWebKit } from './webkit.ts';

const { sideband, write, read, folder, pathOf } = useCommand();
const TONE = {
  osc: { type: 'oscillator', set: { frequency: 1000 }, at: [0, 0] },
  out: { type: 'output', at: [400, 0] },
};

/** Runs in the page: the middle of an element, given by selector or as a button's name. */
function findMiddle(target: string): Spot | undefined {
  const element = /^[.[]/.test(target)
    ? document.querySelector(target)
    : [
        ...document.querySelectorAll('dialog button, dialog label'),
        ...document.querySelectorAll('button, [role=menuitem]'),
      ].find((each) => (each.ariaLabel ?? each.innerText).trim().split('\n')[0] === target);
  const box = element?.getBoundingClientRect();
  return box?.width ? [box.x + box.width / 2, box.y + box.height / 2] : undefined;
}

describe.each([
  ['Firefox', startFirefox],
  ['WebKit', startWebKit],
])('%s', (name, start) => {
  const home = mkdtempSync(join(tmpdir(), 'sideband-browser-'));
  let speakers: Awaited<ReturnType<typeof startSpeakers>>;
  let site: Awaited<ReturnType<typeof serveSite>>;
  let exports: typeof site;
  let browser: Driver;

  beforeAll(async () => {
    [site, exports] = await Promise.all([serveSite(join(inject('product'), 'site')), serveSite(folder)]);
    speakers = await startSpeakers(home);
    browser = await start(speakers.env);
  });
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') {
      mkdirSync('.cache/failures', { recursive: true });
      writeFileSync(`.cache/failures/${name} ${task.name.replace(/\W+/g, ' ')}.png`, await browser.screenshot());
    }
    await browser.open('about:blank');
    await expect.poll(async () => peak(await speakers.hear())).toBe(0);
  });
  afterAll(async () => {
    await browser?.close();
    await speakers?.stop();
    for (const server of [site, exports]) server?.close();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  });

  const middle = (target: string) => vi.waitUntil(() => browser.run(findMiddle, target), 30_000);
  const click = async (target: string) => browser.stroke([await middle(target)]);
  const expectText = (text: string) => expect.poll(() => browser.run(() => document.body.innerText)).toContain(text);
  const expectTitle = (title: string) =>
    expect.poll(() => browser.run(() => document.title)).toBe(`${title} – Sideband`);
  const expectSound = () => expect.poll(async () => decibels(rms(await speakers.hear()))).toBeGreaterThan(-45);
  const expectTone = () =>
    expect.poll(async () => amplitudeAt(await speakers.hear(), 1000, DEVICE_RATE)).toBeCloseTo(STARTING_VOLUME, 2);
  async function openTone(title: string, cables = 'osc.sin>out.left') {
    await browser.open(writeLink(readPatch(patchText(TONE, cables, { name: title })), site.url));
    await expectTitle(title);
  }

  test('a first visit is silent, and Play sings the vowel synth', async () => {
    await browser.open(site.url);
    await expectTitle('Vowel synth');
    expect(peak(await speakers.hear())).toBe(0);
    await click('Play');
    await expectSound();
  });

  test('no menu on a node is taller than its row, and none of the inspector overflows its own', async () => {
    const nodes = { shape: { type: 'waveshaper', at: [0, 0] }, lfo: { type: 'lfo', at: [200, 0] } };
    await browser.open(writeLink(readPatch(patchText(nodes)), site.url));
    await click('[data-node="shape"] .title');
    await middle('[aria-label=Inspector] select');
    const overhangs = await browser.run(() =>
      [...document.querySelectorAll('[data-node] select, [aria-label=Inspector] select')].map(
        (menu) => menu.getBoundingClientRect().bottom - menu.parentElement.getBoundingClientRect().bottom,
      ),
    );
    expect(overhangs.length).toBeGreaterThan(2);
    expect(Math.max(...overhangs)).toBeLessThan(0.5);
  });

  test('a cable is wired by pointer and heard, and is there in the file, after a reload and in a link', async () => {
    await openTone('Wired', '');
    const [from, to] = [await middle('[data-socket="outlet osc.sin"]'), await middle('[data-socket="inlet out.left"]')];
    await browser.stroke([from, [from[0] + 40, from[1]], to]);
    await click('Play');
    await expectTone();
    const saved = JSON.parse(await browser.downloaded(() => click('Save file')));
    expect(saved.cables).toEqual([{ from: 'osc.sin', to: 'out.left' }]);

    await browser.reload();
    await expectTitle('Wired');
    await click('Share');
    await click('Share a link');
    await middle('[aria-label=Link]');
    const link = await browser.run(() => document.querySelector<HTMLInputElement>('[aria-label=Link]').value);
    await browser.open('about:blank');
    await expect.poll(async () => peak(await speakers.hear())).toBe(0);
    await browser.open(link);
    await click('Play');
    await expectTone();
  });

  test('MIDI with no device plugged in is explained truly', async () => {
    await openTone('Keys');
    await click('MIDI');
    await expectText(name === 'Firefox' ? 'while no device is plugged in' : 'This browser has no Web MIDI');
  });

  test('an exported module gives the samples that the command renders', async () => {
    sideband('export', 'vowel-synth', '-o', 'vowel.js');
    sideband('render', 'vowel-synth', ...'--note 57 --seconds 0.5 --rate 48000 -o vowel.wav'.split(' '));
    write(
      'index.html',
      `<!doctype html><script type="module">
        import createInstrument from './vowel.js';
        const context = new OfflineAudioContext(2, 24000, 48000);
        const node = await createInstrument(context);
        node.connect(context.destination);
        node.noteOn(57);
        window.rendered = [...(await context.startRendering()).getChannelData(0)];
      </script>`,
    );
    await browser.open(exports.url);
    const heard = Float32Array.from(await vi.waitUntil(() => browser.run(() => window.rendered), 30_000));
    expect(peak(heard)).toBeGreaterThan(0.05);
    expect(largestDifference(heard, readWav(read('vowel.wav')).channels[0])).toBe(0);
  });

  test('an exported page plays from a disk at the first key', async () => {
    sideband('export', 'vowel-synth', '-o', 'vowel.html');
    await browser.open(pathToFileURL(pathOf('vowel.html')).href);
    await middle('Play');
    await browser.key('a', 'down');
    await expectSound();
    await browser.key('a', 'up');
  });

  test('the editor in one file plays its patch from a disk, and renders it in a worker', async () => {
    await openTone('Packed');
    await click('Share');
    await click('Export for the web');
    await click('The editor, with this patch');
    write('packed.html', await browser.downloaded(() => click('Export')));
    await browser.open(pathToFileURL(pathOf('packed.html')).href);
    await expectTitle('Packed');
    await click('Play');
    await expectTone();
    await click('Share');
    await click('Render a WAV file');
    expect(await browser.downloaded(() => click('Render'))).toMatch(/^RIFF/);
  });

  test('a backup holds the patch that was just edited', async () => {
    await openTone('Backed up');
    await click('[data-node="osc"] .title');
    await click('Tidy the layout');
    await click('My patches');
    // The dialog grows as these arrive.
    for (const text of ['Open now', 'kept in this browser only']) await expectText(text);
    const backup = JSON.parse(await browser.downloaded(() => click('Back up')));
    expect(backup.patches.map(({ name }) => name)).toContain('Backed up');
  });
});
