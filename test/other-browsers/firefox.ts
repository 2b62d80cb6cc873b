import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { vi } from 'vitest';
import { type Driver, WINDOW } from './driver.ts';

export async function startFirefox(env: NodeJS.ProcessEnv): Promise<Driver> {
  const downloads = join(env.HOME, 'downloads');
  mkdirSync(downloads);
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: execFileSync('sh', ['-c', 'command -v firefox-esr || command -v firefox']).toString().trim(),
    env,
    defaultViewport: WINDOW,
    extraPrefsFirefox: {
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
      'browser.download.alwaysOpenPanel': false,
      // As users have it: no sound before a click or a key.
      'media.autoplay.default': 1,
    },
  });
  const page = await browser.newPage();
  return {
    open: (url) => page.goto(url),
    reload: () => page.reload(),
    run: (script, ...given) => page.evaluate(script, ...given),
    async stroke([first, ...rest]) {
      await page.mouse.move(...first);
      await page.mouse.down();
      for (const spot of rest) await page.mouse.move(...spot, { steps: 3 });
      await page.mouse.up();
    },
    key: (key, way) => page.keyboard[way](key),
    async downloaded(action) {
      await action();
      // The file is empty until its part file takes its place.
      const text = await vi.waitUntil(() => {
        const [name, ...others] = readdirSync(downloads);
        return name && others.length === 0 && !name.endsWith('.part') && readFileSync(join(downloads, name), 'utf8');
      }, 30_000);
      for (const name of readdirSync(downloads)) rmSync(join(downloads, name));
      return text;
    },
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}
