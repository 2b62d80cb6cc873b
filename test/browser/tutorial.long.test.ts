// Reads the numbered steps of docs/tutorial.md and does what they say.
import { readFileSync } from 'node:fs';
import { type Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { besselJ } from '../support/bessel.ts';
import { emptyEditor, useSite } from '../support/browser.ts';
import { listen, pressPlay, WINDOW_FRAMES } from '../support/listen.ts';
import { amplitudeAt, decibels } from '../support/measure.ts';
import * as user from './support/canvas.ts';

useSite();

/** Each run of numbered steps. */
const LESSONS = (readFileSync('docs/tutorial.md', 'utf8').match(/(^\d+\. .*\n)+/gm) ?? []).map((run) =>
  run
    .trim()
    .replace(/^\d+\. /gm, '')
    .split('\n'),
);

/** A place on the canvas with no node or cable near it. */
function emptySpot(page: Page) {
  return user.canvas(page).evaluate((area) => {
    const frame = area.getBoundingClientRect();
    const boxes = [...area.querySelectorAll('[data-node]')].map((node) => node.getBoundingClientRect());
    for (let y = 90; y < frame.height - 100; y += 170) {
      for (let x = 70; x < frame.width - 120; x += 20) {
        const [left, top] = [frame.x + x, frame.y + y];
        const isNear = boxes.some((box) => box.right > left - 90 && box.x < left + 150 && Math.abs(box.y - top) < 140);
        if (!isNear && document.elementFromPoint(left, top) === area) return { x, y };
      }
    }
    throw new Error('The canvas is full.');
  });
}

async function deleteCable(page: Page, ends: string) {
  // Another cable or a node may lie over part of it.
  for (const share of [0.5, 0.3, 0.7, 0.15, 0.85, 0.4, 0.6, 0.08, 0.92]) {
    const { x, y } = await user.along(page, ends, share);
    const isOnTop = await user
      .cable(page, ends)
      .evaluate((cable, [x, y]) => cable.contains(document.elementFromPoint(x, y)), [x, y]);
    if (!isOnTop) continue;
    await page.mouse.click(x, y);
    await page.keyboard.press('Delete');
    return user.cable(page, ends).waitFor({ state: 'detached' });
  }
  throw new Error(`No part of ${ends} can be clicked.`);
}

async function follow(page: Page, step: string) {
  const bold = [...step.matchAll(/\*\*(.+?)\*\*/g)].map(([, text]) => text);
  const code = [...step.matchAll(/`(.+?)`/g)].map(([, text]) => text.replace(' → ', '>'));
  const [verb] = step.split(' ');
  if (bold[0] === 'New patch') await user.startEmpty(page);
  else if (bold[0] === 'Play') await pressPlay(page);
  else if (verb === 'Press') await page.getByRole('button', { name: bold[0] }).click();
  else if (verb === 'Copy')
    for (const keys of code) await page.keyboard.press(keys.toLowerCase().replace('ctrl', 'Control'));
  else if (verb === 'Wire') await user.wire(page, code.join(' '));
  else if (verb === 'Choose') await user.node(page, code[1]).getByRole('combobox').selectOption(code[0]);
  else if (verb === 'Delete') for (const ends of code) await deleteCable(page, ends);
  else if (verb === 'Select') {
    await user.heading(page, code[0]).click();
    for (const id of code.slice(1)) await user.heading(page, id).click({ modifiers: ['Shift'] });
  } else if (verb === 'Right-click')
    await user.chooseFromMenu(page, page.locator('.selected > .heading').first(), bold[0]);
  else if (verb === 'Set') {
    for (let index = 0; index < code.length; index += 2) await user.typeValue(page, code[index], code[index + 1]);
  } else if (verb === 'Click') {
    const { x, y } = await emptySpot(page);
    await user.canvas(page).click({ position: { x, y } });
  } else if (verb === 'Add') {
    for (const title of bold) {
      const { x, y } = await emptySpot(page);
      await user.addNode(page, title, x, y);
    }
  } else throw new Error(`No way to follow the step: ${step}`);
}

const scopeTitle = (page: Page) => page.getByRole('region', { name: 'Scopes' }).getByRole('heading').textContent();

/** Follows a lesson, and returns the level in dB of what then plays, by frequency. */
async function hear(page: Page, lesson: string[]) {
  for (const step of lesson) await follow(page, step);
  // A Hilbert pair takes 0.4 s to settle after a step of DC.
  await listen(page, 'patch', WINDOW_FRAMES);
  const { samples, sampleRate } = await listen(page);
  return (frequency: number) => decibels(amplitudeAt(samples, frequency, sampleRate));
}

test('the tutorial has the four runs of steps that are followed here', () => {
  expect(LESSONS).toHaveLength(4);
});

test('the PAF lessons give a pulse, then a formant, that fall 6 dB a harmonic', { timeout: 180_000 }, async () => {
  const page = await emptyEditor();
  // 1/(1 + 8 sin²θ) = (1/3) Σ (1/2)^|n| e^(2inθ)
  const pulse = await hear(page, LESSONS[0]);
  for (const n of [1, 2, 3, 4]) expect(pulse(200 * n)).toBeCloseTo(decibels((2 / 3) * 0.5 ** n), 1);
  const formant = await hear(page, LESSONS[1]);
  for (const n of [-2, -1, 0, 1, 2, 3]) {
    expect(formant(2000 + 200 * n)).toBeCloseTo(decibels(0.5 ** Math.abs(n) / 3), 1);
  }
});

test(
  'the SpSB lessons give upper sidebands, then a fundamental, a gap and a formant',
  { timeout: 180_000 },
  async () => {
    const page = await emptyEditor();
    const stage = await hear(page, LESSONS[2]);
    expect(await scopeTitle(page)).toBe('Output');
    expect(stage(800)).toBeCloseTo(decibels(besselJ(0, 2)), 1);
    for (const n of [2, 4]) {
      expect(stage(800 + 100 * n)).toBeCloseTo(decibels(2 * besselJ(n, 2)), 1);
      expect(stage(800 - 100 * n)).toBeLessThan(-70);
    }
    const stack = await hear(page, LESSONS[3]);
    expect(await scopeTitle(page)).toBe('Output');
    const loudest = Array.from({ length: 30 }, (_, n) => 200 * (n + 1)).sort((a, b) => stack(b) - stack(a));
    expect(loudest[0]).toBe(200);
    const pastTheGap = loudest.filter((frequency) => frequency > 1000);
    expect(pastTheGap.slice(0, 2).sort()).toEqual([2000, 2200]);
    for (const frequency of [1000, 1200, 1400]) expect(stack(frequency)).toBeLessThan(-40);
  },
);
