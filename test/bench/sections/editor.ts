import { inBrowser } from '../in-browser.ts';
import { isWanted } from '../race.ts';
import { largePatches } from './canvas.ts';
import { liveEditing } from './live-editing.ts';
import { pageThread } from './page-thread.ts';

export const editor = () =>
  inBrowser('site', async (browser, url) => {
    if (isWanted('edits')) await liveEditing(browser, url);
    if (isWanted('thread')) await pageThread(browser, url);
    if (isWanted('canvas')) await largePatches(browser, url);
  });
