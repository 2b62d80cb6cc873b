// Editing a 100-node patch in Chromium while it plays.
import { type Browser, type Page } from 'playwright-core';
import { addListener, listen, pressPlay, tapAudio } from '../../support/listen.ts';
import { patchText } from '../../support/patches.ts';
import { options } from '../race.ts';
import { heading, remark, table, verdict } from '../report.ts';

const NODES = 100;
const EDITS = options.quick ? 20 : 200;
const PAUSE_MS = 60;
/** Underruns with no edits are the machine's own. */
const IDLE_SECONDS = options.quick ? 2 : 10;
const TARGET_MS = 40;

/** Chains of an oscillator, a waveshaper and a gain on the left; on the right, a constant that each edit changes. */
function hundredNodes() {
  const nodes = {
    marker: { type: 'formula', options: { expression: '0' }, at: [0, -150] },
    spare: { type: 'gain', at: [200, -150] },
    block: { type: 'dcblocker', at: [400, -150] },
    out: { type: 'output', at: [600, -150] },
  };
  const cables = ['marker.out>out.right', 'spare.out>block.in', 'block.out>out.left'];
  for (let chain = 0; Object.keys(nodes).length < NODES; chain++) {
    const at = (place: number) => [540 * (chain % 4) + 180 * place, 170 * Math.floor(chain / 4)];
    nodes[`osc${chain}`] = { type: 'oscillator', set: { frequency: 55 * (chain + 1) }, at: at(0) };
    nodes[`shape${chain}`] = { type: 'waveshaper', set: { drive: 2 }, at: at(1) };
    nodes[`gain${chain}`] = { type: 'gain', set: { gain: 0.02 }, at: at(2) };
    cables.push(`osc${chain}.sin>shape${chain}.in shape${chain}.out>gain${chain}.in gain${chain}.out>spare.in`);
  }
  return patchText(nodes, cables.join(' '));
}

/** Runs on the audio thread: gives the time at which the right channel starts to move after resting. */
function noteChanges(port: MessagePort) {
  let [last, moving] = [0, false];
  return ([, right]: Float32Array[]) => {
    const moved = right.at(-1) !== last;
    if (moved && !moving) port.postMessage(Date.now());
    [last, moving] = [right.at(-1), moved];
  };
}

/** Every edit makes a program that the browser has not seen, so none comes from its cache of compiled code. */
function edit(page: Page) {
  return page
    .getByRole('complementary', { name: 'Inspector' })
    .getByLabel('expression')
    .evaluate(
      async (field: HTMLTextAreaElement, [edits, pause, idleSeconds]) => {
        const underruns = () => window.tapped.context.playbackStats.underrunEvents;
        const rest = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));
        const [atStart, delays] = [underruns(), []];
        await rest(1000 * idleSeconds);
        const before = underruns();
        for (let index = 1; index <= edits; index++) {
          const heard = new Promise<number>(
            (resolve) => (window.listener.port.onmessage = ({ data }) => resolve(data)),
          );
          field.value = String(index / 1000);
          field.dispatchEvent(new Event('input'));
          const started = Date.now();
          field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
          delays.push((await heard) - started);
          await rest(pause);
        }
        // The browser updates its count once a second.
        await rest(1500);
        return {
          delays,
          underruns: underruns() - before,
          idle: before - atStart,
          latency: 1000 * window.tapped.context.baseLatency,
        };
      },
      [EDITS, PAUSE_MS, IDLE_SECONDS],
      { timeout: 0 },
    );
}

export async function liveEditing(browser: Browser, url: string) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const chooser = page.waitForEvent('filechooser');
  await tapAudio(page);
  await page.goto(url);
  await page.locator('[data-node]').first().waitFor();
  await page.keyboard.press('Control+o');
  await (
    await chooser
  ).setFiles({ name: 'hundred.json', mimeType: 'application/json', buffer: Buffer.from(hundredNodes()) });
  await page.locator('[data-node="marker"]').click({ position: { x: 8, y: 3 } });
  await pressPlay(page);
  await addListener(page, noteChanges);
  await listen(page);
  const { delays, underruns, idle, latency } = await edit(page);
  delays.sort((a, b) => a - b);
  const [median, high, worst] = [0.5, 0.95, 1].map((share) => delays[Math.ceil(share * EDITS) - 1]);
  await page.close();
  heading('Editing while playing');
  remark(`${EDITS} edits to ${NODES} nodes, with the scopes running.`);
  remark(`Milliseconds from an edit to its sound on the audio thread. The output buffer adds ${latency.toFixed(0)}.`);
  table([{ median, '95% within': high, worst, target: verdict(`at worst ${TARGET_MS} ms`, worst <= TARGET_MS) }]);
  table([
    {
      [`underruns in ${IDLE_SECONDS} s idle`]: idle,
      'while editing': underruns,
      target: verdict('none', underruns === 0),
    },
  ]);
}
