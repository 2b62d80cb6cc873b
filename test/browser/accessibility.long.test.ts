import axe from 'axe-core';
import { type Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { useSite } from '../support/browser.ts';
import { pressPlay } from '../support/listen.ts';
import { button, chooseInMenu, offerFile, openNodes, patchName, selectNode } from './support/page.ts';

const visit = useSite();

async function expectNothingSerious(page: Page, state: string) {
  const { violations, passes } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  const serious = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
  expect(passes.length).toBeGreaterThan(10);
  expect.soft(serious, state).toEqual([]);
}

test.each(['dark', 'light'] as const)(
  'axe finds nothing serious in the %s theme',
  async (colorScheme) => {
    const page = await visit({ colorScheme });
    await page.evaluate(axe.source);
    await pressPlay(page);
    await expectNothingSerious(page, 'first visit');
    await button(page, 'Stop').click();
    await button(page, 'Panel').click();
    await button(page, 'New preset').waitFor();
    await expectNothingSerious(page, 'the panel');
    await button(page, 'Edit panel').click();
    await expectNothingSerious(page, 'the panel being edited');
    await button(page, 'Patch').click();
    await button(page, 'MIDI').click();
    await button(page, 'Open a MIDI file').waitFor();
    await expectNothingSerious(page, 'the MIDI dialog');
    await button(page, 'Close').click();

    await openNodes(page, { drawn: { type: 'curve' }, voice: { type: 'paf' }, odd: { type: 'oscilator' } });
    await button(page, 'Loop').click();
    await page.getByLabel('Search nodes').fill('formant');
    await selectNode(page, 'drawn');
    await offerFile(page, 'not a patch');
    await button(page, 'Dismiss').waitFor();
    await expectNothingSerious(page, 'a selected node, a problem and a failure');

    await patchName(page).fill('Changed');
    await button(page, 'Library').click();
    const library = page.getByRole('dialog', { name: 'Library' });
    await library.waitFor();
    await expectNothingSerious(page, 'the library');
    await library.getByRole('listitem').first().click();
    await button(page, 'My patches').click();
    await button(page, 'Earlier versions').click();
    await button(page, 'Restore').waitFor();
    await expectNothingSerious(page, 'the user’s patches');
    await button(page, 'Close').click();
    await chooseInMenu(page, 'Share', 'Export for the web');
    await button(page, 'Export').waitFor();
    await expectNothingSerious(page, 'the export dialog');
  },
  120_000,
);
