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

/** Runs in the page. Times the sending of each request, and each reply with all that it sets off in the same task. */
function timeMessages() {
  window.longest = 0;
  const note = (started) => (window.longest = Math.max(window.longest, performance.now() - started));
  window.Worker = class extends Worker {
    arrived = 0;

    constructor(...given: ConstructorParameters<typeof Worker>) {
      super(...given);
      // A reply is unpacked by whichever listener first reads it.
      this.addEventListener('message', () => (this.arrived = performance.now()));
    }

    override postMessage(message, transfer) {
      const started = performance.now();
      super.postMessage(message, transfer);
      note(started);
    }

    override set onmessage(handle) {
      super.onmessage = async (event) => {
        handle(event);
        // Promises and Vue's updates follow within so many turns of the microtask queue.
        for (let turn = 0; turn < 20; turn++) await undefined;
        note(this.arrived);
      };
    }
  };
}

export async function pageThread(browser: Browser, url: string) {
  const page = await browser.newPage();
  const patch = chains(CHAINS);
  const nodes = new Map(
    [...patch.nodes].map(([id, node], n) => [id, { ...node, at: [200 * (n % 45), 150 * Math.floor(n / 45)] }]),
  );
  const chooser = page.waitForEvent('filechooser');
  await page.addInitScript(timeMessages);
  await tapAudio(page);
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
  await page.waitForFunction(() => window.tapped.programs > 0);
  let voices = 8;
  const longest = await repeat(ROUNDS, async () => {
    await page.evaluate(() => (window.longest = window.tapped.programs = 0));
    await page.getByLabel('Voices').fill(String(++voices));
    await page.keyboard.press('Enter');
    await page.waitForFunction(() => window.tapped.programs > 0);
    return page.evaluate(() => window.longest);
  });
  await page.close();
  heading('The page’s thread, while the worker compiles');
  remark(
    `Milliseconds for the longest message to or from the worker, in each of ${ROUNDS} edits to ${nodes.size} nodes.`,
  );
  table([
    {
      median: figure(median(longest)),
      worst: figure(Math.max(...longest)),
      target: verdict(`${TARGET_MS} ms`, Math.max(...longest) < TARGET_MS),
    },
  ]);
}
