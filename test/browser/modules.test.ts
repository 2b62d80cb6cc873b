import { expect, test } from 'vitest';
import { emptyEditor, useSite } from '../support/browser.ts';
import { listen, pressPlay } from '../support/listen.ts';
import { amplitudeAt } from '../support/measure.ts';
import * as user from './support/page.ts';
import { button, eventually, inspector, openNodes, savedPatch, selectNode } from './support/page.ts';
import { longTest } from '../support/sweep.ts';

useSite();

test('a list typed into a knob makes a thick cable, whose members can be watched, turned and heard', async () => {
  const page = await emptyEditor();
  await openNodes(page, { tone: { type: 'oscillator' } }, 'tone.sin>out.left');
  await selectNode(page, 'tone');
  await user.typeKnob(page, 'frequency', '500, 1k, 1500');
  expect(await page.locator('.cable.bundle .members').textContent()).toBe('3');
  await user.typeKnob(page, '2', '2000');
  await page.getByLabel('Member', { exact: true }).selectOption('Member 2');
  await eventually(() => page.getByRole('note', { name: 'Spectrum read-out' }).textContent()).toContain('2000.0 Hz');
  await pressPlay(page);
  const heard = () =>
    listen(page).then(({ samples, sampleRate }) =>
      [500, 1000, 2000].map((each) => Math.round(amplitudeAt(samples, each, sampleRate))),
    );
  await eventually(heard).toEqual([1, 0, 1]);
  expect((await savedPatch(page)).nodes.tone.set).toEqual({ frequency: [500, 2000, 1500] });
});

longTest('an envelope takes a new point, a mark and a freehand stroke', async () => {
  const page = await emptyEditor();
  await openNodes(page, { shape: { type: 'envelope', options: { points: [0, 0, 0, 0, 1, 0, 0, 0] } } });
  await selectNode(page, 'shape');
  const { x, y, width, height } = await inspector(page)
    .getByRole('slider', { name: 'points of the envelope' })
    .boundingBox();
  async function stroke(...points: number[][]) {
    for (const [index, [time, level]] of points.entries()) {
      await page.mouse.move(x + (width * time) / 1.12, y + height * (1 - level), { steps: 3 });
      if (index === 0) await page.mouse.down();
    }
    await page.mouse.up();
  }
  const expectPoints = async (...points: number[][]) =>
    expect((await savedPatch(page)).nodes.shape.options.points).toEqual(
      points.flat().map((each) => expect.closeTo(each, 1)),
    );

  await stroke([0.5, 0.5], [0.2, 0.9]);
  await button(page, 'Sustain').click();
  await expectPoints([0, 0, 0, 0], [0.2, 0.9, 0, 1], [1, 0, 0, 0]);
  await button(page, 'Draw').click();
  await stroke([0.4, 0.2], [0.6, 0.7], [0.8, 0.2]);
  await expectPoints(
    [0, 0, 0, 0],
    [0.2, 0.9, 0, 1],
    [0.4, 0.2, 0, 0],
    [0.6, 0.7, 0, 0],
    [0.8, 0.2, 0, 0],
    [1, 0, 0, 0],
  );
});

longTest('a dropped Scala file tunes the patch, a bad one is explained, and the scale can be removed', async () => {
  const page = await emptyEditor();
  const nodes = { steps: { type: 'sequencer', options: { values: [61] } }, tone: { type: 'oscillator' } };
  await openNodes(page, nodes, 'steps.frequency>tone.frequency tone.sin>out.left');
  const expectPeak = (text: string) =>
    eventually(() => page.getByRole('note', { name: 'Spectrum read-out' }).textContent()).toContain(text);
  await user.deliver(page, 'drop', 'Fifths\n2\n3/2\n2/1', 'fifths.scl');
  await expectPeak('392.4 Hz');
  await user.deliver(page, 'drop', 'Fifths\n2\nG\n2/1', 'bad.scl');
  await page.getByText('"G" is no pitch').waitFor();
  await user.enter(page, 'A, in Hz', '220');
  await expectPeak('196.2 Hz');
  await button(page, 'Remove the scale').click();
  await expectPeak('138.6 Hz');
  expect((await savedPatch(page)).tuning).toEqual({ a: 220 });
});
