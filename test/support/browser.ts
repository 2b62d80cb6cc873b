import { join } from 'node:path';
import { type Browser, type BrowserContext, type BrowserContextOptions, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, inject } from 'vitest';
import { launchChromium } from './chromium.ts';
import { serveSite } from './site.ts';

interface Visit extends BrowserContextOptions {
  /** Runs before the page loads. */
  prepare?: (page: Page) => Promise<unknown>;
  /** Follows the site's address. */
  suffix?: string;
}

/** The service worker would fetch the whole site in the background of every test. */
const USUAL: BrowserContextOptions = { viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' };

/** Gives a test file `visit`, which opens the built site as a first-time user. An uncaught error fails the test. */
export function useSite(browserArguments: string[] = []) {
  let browser: Browser;
  let site: Awaited<ReturnType<typeof serveSite>>;
  const contexts: BrowserContext[] = [];
  const errors: string[] = [];

  beforeAll(async () => {
    [browser, site] = await Promise.all([launchChromium(browserArguments), serveSite(join(inject('product'), 'site'))]);
  });
  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    site?.close();
  });

  return async function visit({ prepare, suffix = '', ...options }: Visit = {}) {
    const context = await browser.newContext({ ...USUAL, ...options });
    contexts.push(context);
    context.on('weberror', (event) => errors.push(String(event.error().stack)));
    const page = await context.newPage();
    // Choosers are caught only while someone listens, and a listener added just before a click can come too late.
    page.on('filechooser', () => {});
    await prepare?.(page);
    await page.goto(site.url + suffix);
    return page;
  };
}
