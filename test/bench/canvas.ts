// Opening and dragging in large patches, in Chromium. Usage: node scripts/run.js test/bench/canvas.ts [SITE]
import { type Browser, type Page } from 'playwright-core';
import { canvas, heading, middle } from '../browser/canvas-hands.ts';
import { patchText } from '../support/patches.ts';
import { inBrowser } from './in-browser.ts';

const RUNS = 3;
const DRAG_FRAMES = 60;
const DRAWING = ['UpdateLayoutTree', 'Layout', 'PrePaint', 'Paint', 'Layerize'];

/** A square of chains, each an oscillator, a waveshaper and a gain that goes on into the next chain's gain. */
function chains(count: number) {
  const nodes = { out: { type: 'output', at: [-150, 0] } };
  const cables = ['gain0.out>out.left'];
  const across = Math.ceil(Math.sqrt(count / 8));
  for (let chain = 0; 3 * chain < count; chain++) {
    const at = (place: number) => [480 * (chain % across) + 160 * place, 150 * Math.floor(chain / across)];
    nodes[`osc${chain}`] = { type: 'oscillator', set: { frequency: 55 + chain }, at: at(0) };
    nodes[`shape${chain}`] = { type: 'waveshaper', set: { drive: 2 }, at: at(1) };
    nodes[`gain${chain}`] = { type: 'gain', set: { gain: 0.5 }, at: at(2) };
    cables.push(`osc${chain}.sin>shape${chain}.in shape${chain}.out>gain${chain}.in`);
    if (chain > 0) cables.push(`gain${chain}.out>gain${chain - 1}.in`);
  }
  return patchText(nodes, cables.join(' '));
}

/** Milliseconds from the page's first read of the file to the end of the first frame with every node in it. */
async function open(page: Page, count: number) {
  const chooser = page.waitForEvent('filechooser');
  await page.evaluate((count) => {
    const { slice } = Blob.prototype;
    Object.assign(window, {
      opened: new Promise((resolve) => {
        Blob.prototype.slice = function (...range) {
          const started = performance.now();
          const look = () => {
            if (document.querySelectorAll('[data-node]').length <= count) requestAnimationFrame(look);
            else setTimeout(() => resolve(performance.now() - started));
          };
          requestAnimationFrame(look);
          return slice.apply(this, range);
        };
      }),
    });
  }, count);
  await page.keyboard.press('Control+o');
  await (
    await chooser
  ).setFiles({ name: 'big.json', mimeType: 'application/json', buffer: Buffer.from(chains(count)) });
  return page.evaluate<number>('opened');
}

/** Processor time a frame while a node is dragged. All that the page's thread does but drawing counts as script. */
async function drag(browser: Browser, page: Page, id: string) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  async function busy() {
    const { metrics } = await devtools.send('Performance.getMetrics');
    return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN);
  }
  const start = await middle(heading(page, id));
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await browser.startTracing(page, { categories: ['devtools.timeline'] });
  const before = await busy();
  for (let frame = 1; frame <= DRAG_FRAMES; frame++) {
    await page.mouse.move(start.x + frame, start.y + frame);
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
  const all = (await busy()) - before;
  const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
  await page.mouse.up();
  if ((await middle(heading(page, id))).x < start.x + DRAG_FRAMES / 2) throw new Error('The node did not follow.');
  const drawing = traceEvents.reduce((sum, { name, tdur = 0 }) => sum + (DRAWING.includes(name) ? tdur / 1000 : 0), 0);
  return `${((all - drawing) / DRAG_FRAMES).toFixed(1)} ms of script, ${(drawing / DRAG_FRAMES).toFixed(1)} ms of drawing`;
}

async function measure(browser: Browser, url: string) {
  async function freshPage() {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(url);
    await canvas(page).focus();
    return page;
  }
  async function medianOpening(count: number) {
    const times = [];
    for (let run = 0; run < RUNS; run++) {
      const page = await freshPage();
      times.push(await open(page, count));
      await page.close();
    }
    return times.sort((a, b) => a - b)[RUNS >> 1];
  }

  const [small, large] = [await medianOpening(300), await medianOpening(3000)];
  console.log(`open 300 nodes: ${small.toFixed(0)} ms (target 1500 ms)`);
  console.log(`open 3,000 nodes: ${large.toFixed(0)} ms, ${(large / small).toFixed(1)} times that (target 15)`);

  const page = await freshPage();
  await open(page, 300);
  console.log('a frame of a drag among 300 nodes (target 16 ms of script)');
  console.log(`  one node, all in sight: ${await drag(browser, page, 'shape10')}`);
  await page.getByTitle('Actual size').click();
  console.log(`  one node, actual size:  ${await drag(browser, page, 'shape52')}`);
  await page.keyboard.press('Control+a');
  console.log(`  all nodes, actual size: ${await drag(browser, page, 'shape52')}`);
}

await inBrowser(measure);
