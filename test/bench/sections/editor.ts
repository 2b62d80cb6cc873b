import { inBrowser } from '../in-browser.ts';
import { largePatches } from './canvas.ts';
import { liveEditing } from './live-editing.ts';

export const editor = () =>
  inBrowser('site', async (browser, url) => {
    await liveEditing(browser, url);
    await largePatches(browser, url);
  });
