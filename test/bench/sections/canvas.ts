// Opening and dragging in large patches, in Chromium.
import { type Browser, type Page } from 'playwright-core';
import { median } from '../../../engine/analysis/tracks.ts';
import { canvas, heading as nodeHeading, middle } from '../../browser/support/canvas.ts';
import { patchText } from '../../support/patches.ts';
import { options, repeat } from '../race.ts';
import { figure, heading, remark, table, times, verdict } from '../report.ts';

const RUNS = options.quick ? 1 : 3;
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
  const start = await middle(nodeHeading(page, id));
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
  if ((await middle(nodeHeading(page, id))).x < start.x + DRAG_FRAMES / 2) throw new Error('The node did not follow.');
  const drawing = traceEvents.reduce((sum, { name, tdur = 0 }) => sum + (DRAWING.includes(name) ? tdur / 1000 : 0), 0);
  const script = (all - drawing) / DRAG_FRAMES;
  return {
    script: figure(script),
    drawing: figure(drawing / DRAG_FRAMES),
    target: verdict('16 ms of script', script < 16),
  };
}

export async function largePatches(browser: Browser, url: string) {
  async function freshPage() {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(url);
    await canvas(page).focus();
    return page;
  }
  async function timeOpening(count: number) {
    const page = await freshPage();
    const milliseconds = await open(page, count);
    await page.close();
    return milliseconds;
  }
  const medianOpening = async (count: number) => median(await repeat(RUNS, () => timeOpening(count)));

  heading('Large patches');
  const [small, large] = [await medianOpening(300), await medianOpening(3000)];
  table([
    { nodes: 300, 'ms to open': figure(small), growth: '–', target: verdict('1,500 ms', small < 1500) },
    {
      nodes: '3,000',
      'ms to open': figure(large),
      growth: times(large / small),
      target: verdict('15×', large / small < 15),
    },
  ]);

  const page = await freshPage();
  await open(page, 300);
  const rows = [{ dragging: 'one node, all in sight', ...(await drag(browser, page, 'shape10')) }];
  await page.getByTitle('Actual size').click();
  rows.push({ dragging: 'one node, actual size', ...(await drag(browser, page, 'shape52')) });
  await page.keyboard.press('Control+a');
  rows.push({ dragging: 'all nodes, actual size', ...(await drag(browser, page, 'shape52')) });
  await page.close();
  remark('Milliseconds a frame among 300 nodes:');
  table(rows);
}
