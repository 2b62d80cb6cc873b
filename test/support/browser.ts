// Test files share one worker, and with it the browser, the server and one page. They end when the worker does.
import { join } from 'node:path';
import { type Browser, type BrowserContext, type BrowserContextOptions, type Page } from 'playwright-core';
import { afterAll, afterEach, expect, inject } from 'vitest';
import { launchChromium } from './chromium.ts';
import { tapAudio } from './listen.ts';
import { serveSite } from './site.ts';

interface Visit extends BrowserContextOptions {
  /** Runs before the page loads. */
  prepare?: (page: Page) => Promise<unknown>;
  /** Follows the site's address. */
  suffix?: string;
  /** Another address to open in the site's place. */
  url?: string;
}

const VIEWPORT = { width: 1440, height: 900 };
/** The service worker would fetch the whole site in the background of every test. */
const USUAL: BrowserContextOptions = { viewport: VIEWPORT, serviceWorkers: 'block' };

const errors: string[] = [];
let site: ReturnType<typeof serveSite> | undefined;
let usualBrowser: Promise<Browser> | undefined;
let sharedPage: Page | undefined;

export const siteUrl = async () => (await (site ??= serveSite(join(inject('product'), 'site')))).url;

/** Runs in the page. Scopes that are drawn in software at full rate take most of a core. `frameMs` sets the pace. */
function slowAnimations() {
  window.requestAnimationFrame = (draw) => setTimeout(() => draw(performance.now()), window.frameMs ?? 120);
  window.cancelAnimationFrame = (request) => clearTimeout(request);
}

async function openPage(browser: Promise<Browser>, { prepare, suffix = '', url, ...options }: Visit) {
  const context = await (await browser).newContext({ ...USUAL, ...options });
  context.on('weberror', (event) => errors.push(String(event.error().stack)));
  await context.addInitScript(slowAnimations);
  const page = await context.newPage();
  // Choosers are caught only while someone listens, and a listener added just before a click can come too late.
  page.on('filechooser', () => {});
  await prepare?.(page);
  await page.goto(url ?? (await siteUrl()) + suffix);
  return page;
}

const launchUsual = () => (usualBrowser ??= launchChromium());

/** Runs in the page: stops the sound, closes what is open, and starts an empty patch. */
async function startAfresh() {
  const press = (name: string) =>
    [...document.querySelectorAll('button')]
      .find((each) => (each.ariaLabel ?? each.textContent.trim()) === name)
      ?.click();
  const until = async (isDone: () => unknown) => {
    while (!isDone()) await new Promise((resolve) => setTimeout(resolve, 5));
  };
  await until(() => document.querySelector('main'));
  for (const name of ['Close', 'Stop', 'Dismiss', 'Patch', 'Waveform', 'Linear', 'New patch']) press(name);
  await until(() => document.querySelector('main').textContent.includes('Double-click to add a node'));
  // An empty canvas may still be the last test's, while that is being saved.
  await until(() => document.querySelector<HTMLInputElement>('[aria-label="Patch name"]').value === '');
  for (const field of document.querySelectorAll<HTMLInputElement>('[type=search]')) {
    field.value = '';
    field.dispatchEvent(new Event('input'));
  }
  (document.activeElement as HTMLElement).blur();
  delete window.tapped;
  delete window.frameMs;
}

/**
 * An empty patch in the page that tests share, with its sound tapped. It costs a tenth of a visit. Tests of loading,
 * of storage, or that alter the page itself, need a visit of their own.
 */
export async function emptyEditor() {
  sharedPage ??= await openPage(launchUsual(), { prepare: tapAudio });
  await sharedPage.mouse.move(0, 0);
  await sharedPage.evaluate(startAfresh);
  return sharedPage;
}

/** A test that fails, or changes a setting that `startAfresh` does not put back, must not hand its page on. */
async function dropSharedPageIfUnfit(hasFailed: boolean) {
  const isFit = () =>
    Object.keys(localStorage).every((key) =>
      /^sideband\.(strain|rescue|asked-to-keep|dock-view|spectrum-scale)/.test(key),
    );
  if (!sharedPage || (!hasFailed && (await sharedPage.evaluate(isFit)))) return;
  await sharedPage.context().close();
  sharedPage = undefined;
}

/** Gives a test file `visit`, which opens the built site as a first-time user. An uncaught error fails the test. */
export function useSite(browserArguments?: string[]) {
  let ownBrowser: Promise<Browser> | undefined;
  const contexts: BrowserContext[] = [];

  afterEach(async ({ task }) => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    await dropSharedPageIfUnfit(task.result?.state === 'fail' || errors.length > 0);
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(async () => (await ownBrowser)?.close());

  return async function visit(how: Visit = {}) {
    if (sharedPage) await emptyEditor();
    const browser = browserArguments ? (ownBrowser ??= launchChromium(browserArguments)) : launchUsual();
    const page = await openPage(browser, how);
    contexts.push(page.context());
    return page;
  };
}
