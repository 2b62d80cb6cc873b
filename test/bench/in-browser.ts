import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Browser } from 'playwright-core';
import { serveSite } from '../support/site.ts';
import { sharedChromium } from './host/hosts.ts';

/** Builds a part of the product afresh, serves it, and runs a benchmark on it if there is a Chromium. */
export async function inBrowser(
  part: 'site' | 'library',
  measure: (browser: Browser, url: string, folder: string) => Promise<void>,
) {
  const browser = await sharedChromium();
  if (!browser) return;
  const out = mkdtempSync(join(tmpdir(), 'sideband-bench-'));
  const env = { ...process.env, NODE_ENV: 'production' };
  let site;
  try {
    execFileSync(process.execPath, ['scripts/build.js', '--out', out, part], { env, stdio: ['ignore', 2, 2] });
    site = await serveSite(join(out, part));
    await measure(browser, site.url, join(out, part));
  } finally {
    await Promise.all(browser.contexts().map((context) => context.close()));
    site?.close();
    rmSync(out, { recursive: true, force: true });
  }
}
