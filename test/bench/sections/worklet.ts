// The built product in Chromium: the real worklet under load, its memory, and the size of a first visit.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { type Browser, type Page } from 'playwright-core';
import { createEditorServer, LOOPBACK } from '../../../patches/cli/server.ts';
import { pressPlay } from '../../support/listen.ts';
import { inBrowser } from '../in-browser.ts';
import { isWanted, options, repeat } from '../race.ts';
import { figure, heading, percent, remark, table, verdict } from '../report.ts';
import { notesFor } from '../workloads.ts';

const VOICES = 64;
const [SECONDS, RECOMPILES] = options.quick ? [5, 100] : [60, 1000];
const QUARTERS = 4;
const READINGS_A_QUARTER = 5;
const FLAT_GROWTH = 0.1;
const VISIT_KILOBYTES = 350;

/** Leaves `sideband`, `live` and `file` in the page, playing. */
async function playVowels(browser: Browser, url: string, voices: number) {
  const page = await browser.newPage();
  // Any page of the server's is a secure context, and the library has no page of its own.
  await page.route(url, (route) => route.fulfill({ contentType: 'text/html', body: '<title>Bench</title>' }));
  await page.goto(url);
  await page.evaluate("import('./index.js').then((library) => void (window.sideband = library))");
  await page.evaluate(async (notes) => {
    const { playPatch, readInstrument, readPatch, writePatch } = window.sideband;
    window.file = { ...JSON.parse(writePatch(readInstrument('vowel-synth'))), voices: notes.length };
    window.live = await playPatch(readPatch(JSON.stringify(window.file)));
    for (const note of notes) window.live.sendMidi(0x90, note, 100);
  }, notesFor(voices));
  return page;
}

/** The browser updates its count once a second. */
async function underrunsAfter(page: Page, seconds: number) {
  await page.waitForTimeout(1000 * seconds);
  return page.evaluate(async () => ({
    underruns: window.live.context.playbackStats?.underrunEvents,
    ...(await window.live.report()),
  }));
}

async function underLoad(browser: Browser, url: string) {
  const page = await playVowels(browser, url, VOICES);
  const start = await underrunsAfter(page, 2);
  const end = await underrunsAfter(page, SECONDS);
  await page.close();
  if (start.underruns === undefined) return remark('**This Chromium does not count underruns.**');
  if (end.voices !== VOICES || end.error || end.fault !== undefined) throw new Error(JSON.stringify(end));
  const underruns = end.underruns - start.underruns;
  table([
    {
      'vowel synth': `${end.voices} voices for ${SECONDS} s`,
      'underruns in the 2 s before': start.underruns,
      underruns,
      target: verdict('none', underruns === 0),
    },
  ]);
}

/** Runs in the page. A constant makes each program new, and the pause lets each be heard. */
async function recompile(count: number) {
  const { sideband, live, file } = window;
  for (let edit = 0; edit < count; edit++) {
    const nodes = { ...file.nodes, marker: { type: 'formula', options: { expression: String(Math.random() / 100) } } };
    const cables = [...file.cables, { from: 'marker.out', to: 'out.right' }];
    const patch = sideband.readPatch(JSON.stringify({ ...file, nodes, cables }));
    const serial = live.load(sideband.compilePatch(patch, { sampleRate: live.context.sampleRate }).program);
    await new Promise((resolve) => setTimeout(resolve, 12));
    const report = await live.report();
    if (report.serial !== serial) throw new Error(`The worklet did not take program ${serial}: ${report.error}`);
  }
}

/** The worklet's heap cannot be asked for its size, so this is the whole of the page's process. */
async function residentMegabytes(browser: Browser) {
  const devtools = await browser.newBrowserCDPSession();
  const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');
  await devtools.detach();
  const renderers = processInfo.filter(({ type }) => type === 'renderer');
  const { id } = renderers.reduce((busiest, each) => (each.cpuTime > busiest.cpuTime ? each : busiest));
  return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(id)])) / 1024;
}

async function memory(browser: Browser, url: string) {
  const page = await playVowels(browser, url, 8);
  const quarter = () =>
    repeat(READINGS_A_QUARTER, async () => {
      await page.evaluate(recompile, RECOMPILES / QUARTERS / READINGS_A_QUARTER);
      await page.requestGC();
      return residentMegabytes(browser);
    });
  const quarters = await repeat(QUARTERS, quarter);
  const lows = quarters.map((readings) => Math.min(...readings));
  const growth = lows.at(-1) / lows[1] - 1;
  remark('Resident megabytes, least and most. Growth is from the least of the second quarter to that of the last.');
  const cells = quarters.map((readings, index) => [
    `to ${((index + 1) * RECOMPILES) / QUARTERS} recompiles`,
    `${lows[index].toFixed(0)}–${Math.max(...readings).toFixed(0)}`,
  ]);
  table([
    {
      ...Object.fromEntries(cells),
      growth: percent(growth),
      target: verdict(`under ${100 * FLAT_GROWTH}%`, growth < FLAT_GROWTH),
    },
  ]);
}

/** Counted at the server, which also sees what the worklet and workers ask for. */
async function firstVisit(browser: Browser, _url: string, folder: string) {
  const asked = new Set<string>();
  const server = createEditorServer(folder).on('request', ({ url }) => asked.add(url === '/' ? 'index.html' : url));
  await once(server.listen(0, LOOPBACK), 'listening');
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' });
  function loaded(until: string) {
    const files = [...asked].map((path) => join(folder, path)).filter(existsSync);
    const kilobytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0) / 1000;
    const target = verdict(`${VISIT_KILOBYTES} kB`, kilobytes < VISIT_KILOBYTES);
    return { 'first visit': until, files: files.length, 'kB gzipped': figure(kilobytes), target };
  }
  try {
    await page.goto(`http://${LOOPBACK}:${server.address().port}/`, { waitUntil: 'networkidle' });
    const shown = loaded('until the editor shows');
    await pressPlay(page);
    remark('The service worker, which fetches the rest of the site in the background, is blocked.');
    table([shown, loaded('until it plays')]);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

export async function worklet() {
  heading('The worklet');
  await inBrowser('library', async (browser, url) => {
    if (isWanted('underruns')) await underLoad(browser, url);
    if (isWanted('memory')) await memory(browser, url);
  });
  if (isWanted('visit')) await inBrowser('site', firstVisit);
}
