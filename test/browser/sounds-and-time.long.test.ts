import { expect, test } from 'vitest';
import { readPatch } from '../../patches/files/read.ts';
import { emptyEditor, useSite } from '../support/browser.ts';
import { listen } from '../support/listen.ts';
import { button, chooseInMenu, downloaded, eventually, openNodes } from './support/page.ts';

useSite();

/** Drops a 16-bit WAV file of noise, or of a steady level. */
function dropSound(target, name, frames, level?) {
  return target.evaluate(
    (element, [name, frames, level]) => {
      const samples = Int16Array.from(
        { length: frames },
        (_, n) => (level ?? (Math.random() - 0.5) * Math.exp((-3 * n) / frames)) * 32768,
      );
      const text = (letters) => new DataView(new TextEncoder().encode(letters).buffer).getUint32(0, true);
      const header = Uint32Array.of(
        text('RIFF'),
        36 + 2 * frames,
        text('WAVE'),
        text('fmt '),
        16,
        0x10001,
        48000,
        96000,
        0x100002,
        text('data'),
        2 * frames,
      );
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([header, samples], name));
      const { x, y, width } = element.getBoundingClientRect();
      element.dispatchEvent(
        new DragEvent('drop', {
          dataTransfer,
          bubbles: true,
          cancelable: true,
          clientX: x + width / 3,
          clientY: y + 60,
        }),
      );
    },
    [name, frames, level],
  );
}

const stored = (page, name, store) =>
  page.evaluate(
    ([name, store]) =>
      new Promise((resolve) => {
        indexedDB.open(name).onsuccess = ({ target }) => {
          target.result.transaction(store).objectStore(store).getAll().onsuccess = (got) => resolve(got.target.result);
          target.result.close();
        };
      }),
    [name, store],
  );

const savedPatch = async (page) =>
  readPatch((await stored(page, 'sideband', 'patches')).sort((a, b) => b.savedAt - a.savedAt)[0].text);

test('a dropped sound shows and plays, is stored once, outlasts a reload, and is too long for a link', async () => {
  const page = await emptyEditor();
  await openNodes(page, { it: { type: 'sample', options: { mode: 'loop' }, set: { trigger: 1 } } }, 'it.left>out.left');
  const node = page.locator('[data-node="it"]');
  await dropSound(node, 'level.wav', 4800, 0.25);
  await eventually(() => node.textContent()).toContain('0.1 s, mono, 48 kHz');
  await button(page, 'Play').click();
  await eventually(async () => (await listen(page)).samples.at(-1)).toBeCloseTo(0.25, 4);
  await button(page, 'Stop').click();

  await dropSound(page.locator('[data-node="out"]'), 'Long noise.wav', 30 * 48000);
  await page.getByRole('group', { name: 'Long noise' }).getByRole('img', { name: 'Waveform' }).waitFor();
  await eventually(async () => (await savedPatch(page)).nodes.size).toBe(3);
  expect((await savedPatch(page)).nodes.get('sample').options.get('sound')).toMatch(/^stored-sound:.{1,40}$/);
  await page.reload();
  await eventually(() => page.locator('[data-node="sample"]').textContent()).toContain('30 s, mono');
  await chooseInMenu(page, 'Share', 'Share a link');
  await page.getByText('too much for a link').waitFor();
  const { bytes } = await downloaded(page, () => button(page, 'Download the file').click());
  expect(readPatch(bytes).nodes.get('sample').options.get('sound')).toMatch(/^sound1:48000:1:1440000:16:/);
});

test('steps are edited on the sequencer, and the transport halts its clock', async () => {
  const page = await emptyEditor();
  const nodes = {
    beat: { type: 'clock', options: { sync: '1/32' } },
    steps: { type: 'sequencer', options: { values: [0, 12] } },
  };
  await openNodes(page, nodes, 'beat.gate>steps.clock steps.gate>out.left');
  const steps = page.locator('[data-node="steps"] .steps');
  const { width, height } = await steps.boundingBox();
  await steps.click({ position: { x: width / 4, y: 0.4 * height } });
  await steps.click({ position: { x: 0.75 * width, y: 0.9 * height } });
  await page.getByLabel('Tempo', { exact: true }).fill('200');
  await page.keyboard.press('Enter');
  await eventually(async () => (await savedPatch(page)).tempo).toBe(200);
  expect(Object.fromEntries((await savedPatch(page)).nodes.get('steps').options)).toEqual({
    values: [6, 12],
    gates: [1, 0],
  });
  await button(page, 'Start the transport from the top').click();
  await eventually(async () => Math.max(...(await listen(page)).samples)).toBeGreaterThan(0.9);
  await button(page, 'Halt the transport').click();
  await eventually(async () => Math.max(...(await listen(page)).samples)).toBeLessThan(1e-6);
});

test('a demo is recorded from the keys, and edited in the piano roll', async () => {
  const page = await emptyEditor();
  await openNodes(page, { note: { type: 'note' } }, 'note.gate>out.left');
  await button(page, 'Write the patch’s phrase').click();
  await button(page, 'Record from the keys').click();
  for (const key of 'ads') await page.keyboard.press(key, { delay: 200 });
  await button(page, 'Finish the take').click();
  const notes = page.locator('.sheet button');
  await eventually(() => notes.count()).toBe(3);
  await button(page, 'Quantize').click();
  await notes.nth(1).dblclick();
  await notes.first().focus();
  await page.keyboard.press('ArrowUp');
  const { x, y } = await notes.first().boundingBox();
  await page.mouse.click(x + 16 * 14 + 4, y - 18);
  await eventually(async () => (await savedPatch(page)).demo.at(-1)[0]).toBe(2);
  const { demo } = await savedPatch(page);
  expect(demo.map(([start, key]) => [start % 0.125, key - demo[0][1]])).toEqual([
    [0, 0],
    [0, 1],
    [0, 2],
  ]);
});
