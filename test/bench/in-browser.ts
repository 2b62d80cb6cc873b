import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Browser } from 'playwright-core';
import { launchChromium } from '../support/chromium.ts';
import { serveSite } from '../support/site.ts';

/** Runs a benchmark in Chromium on the site that the command line names, or else on a fresh build. */
export async function inBrowser(measure: (browser: Browser, url: string) => Promise<void>) {
  const folder = mkdtempSync(join(tmpdir(), 'sideband-bench-'));
  const [given] = process.argv.slice(2);
  if (!given) execFileSync(process.execPath, ['scripts/build.js', '--out', folder, 'site'], { stdio: 'inherit' });
  const [browser, site] = await Promise.all([launchChromium(), serveSite(given ?? join(folder, 'site'))]);
  try {
    await measure(browser, site.url);
  } finally {
    await browser.close();
    site.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
