// How long the page's own thread spends on the compiler's behalf, in a large patch.
import { type Browser } from 'playwright-core';
import { median } from '../../../engine/analysis/tracks.ts';
import { writePatch } from '../../../patches/files/write.ts';
import { pressPlay, tapAudio } from '../../support/listen.ts';
import { repeat, ROUNDS } from '../race.ts';
import { figure, heading, remark, table, verdict } from '../report.ts';
import { chains } from '../workloads.ts';

const CHAINS = 667;
const TARGET_MS = 10;

/** Runs in the page. Times the sending of each request and program, and the unpacking and handling of each reply. */
function timeMessages() {
  window.spent = { longest: 0, programs: 0 };
  const timed = (work) =>
    function (...args) {
      const started = performance.now();
      work.apply(this, args);
      window.spent.longest = Math.max(window.spent.longest, performance.now() - started);
      window.spent.programs += Number(args[0].type === 'program');
    };
  for (const { prototype } of [Worker, MessagePort]) prototype.postMessage = timed(prototype.postMessage);
  const { set } = Object.getOwnPropertyDescriptor(Worker.prototype, 'onmessage');
  Object.defineProperty(Worker.prototype, 'onmessage', {
    set(handler) {
      set.call(this, handler && timed(handler));
    },
  });
}

export async function pageThread(browser: Browser, url: string) {
  const page = await browser.newPage();
  const patch = chains(CHAINS);
  const nodes = new Map(
    [...patch.nodes].map(([id, node], n) => [id, { ...node, at: [200 * (n % 45), 150 * Math.floor(n / 45)] }]),
  );
  const chooser = page.waitForEvent('filechooser');
  await tapAudio(page);
  await page.addInitScript(timeMessages);
  await page.goto(url);
  await page.locator('[data-node]').first().waitFor();
  await page.keyboard.press('Control+o');
  await (
    await chooser
  ).setFiles({
    name: 'large.json',
    mimeType: 'application/json',
    buffer: Buffer.from(writePatch({ ...patch, nodes })),
  });
  await page.locator('[data-node="osc0"]').waitFor({ state: 'attached' });
  await pressPlay(page);
  await page.waitForFunction(() => window.spent.programs > 0);
  let voices = 8;
  const longest = await repeat(ROUNDS, async () => {
    await page.evaluate(() => (window.spent = { longest: 0, programs: 0 }));
    await page.getByLabel('Voices').fill(String(++voices));
    await page.keyboard.press('Enter');
    await page.waitForFunction(() => window.spent.programs > 0);
    return page.evaluate(() => window.spent.longest);
  });
  await page.close();
  heading('The page’s thread, while the worker compiles');
  remark(
    `Milliseconds for the longest message to or from a worker or the worklet, in each of ${ROUNDS} edits to ${nodes.size} nodes.`,
  );
  table([
    {
      median: figure(median(longest)),
      worst: figure(Math.max(...longest)),
      target: verdict(`${TARGET_MS} ms`, median(longest) < TARGET_MS),
    },
  ]);
}
