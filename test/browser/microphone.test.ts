import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Page } from 'playwright-core';
import { afterAll, expect, test } from 'vitest';
import { analyze } from '../../engine/analysis/analyze.ts';
import { ROW_LENGTH, SUNG_ROWS } from '../../nodes/formants/sung-vowels.ts';
import { useSite } from '../support/browser.ts';
import { listen, pressPlay, tapAudio, WINDOW_FRAMES } from '../support/listen.ts';
import { amplitudeAt } from '../support/measure.ts';
import { medians, mono, relativeError, VOWELS } from '../support/synthetic-voices.ts';
import { wav16 } from '../support/wav-files.ts';
import { boxOf } from './support/canvas.ts';
import { button, eventually, linkTo, patchName, savedPatch } from './support/page.ts';
import { chooseRecording, expectAccessible, microphoneStates, RATE, sung, watchMicrophones } from './support/voice.ts';
import { longTest } from '../support/sweep.ts';

const PITCH = 110;
const folder = mkdtempSync(join(tmpdir(), 'sideband-microphone-'));
const heard = join(folder, 'vowel.wav');
writeFileSync(heard, wav16(sung(PITCH, VOWELS.head, 3), RATE));
afterAll(() => rmSync(folder, { recursive: true }));

// A headless shell has no permission prompt, so the answer is given by a flag.
const FAKE_MICROPHONE = ['--use-fake-device-for-media-stream', `--use-file-for-fake-audio-capture=${heard}`];
const visit = useSite([...FAKE_MICROPHONE, '--use-fake-ui-for-media-stream']);
const visitDenying = useSite([...FAKE_MICROPHONE, '--use-fake-ui-for-media-stream=deny']);
const THROUGH = linkTo({ mic: { type: 'input' } }, 'mic.left>out.left');

longTest(
  'a vowel sung into the microphone becomes a row of the vowel synth’s table',
  async () => {
    const page = await visit({ permissions: ['microphone'], prepare: watchMicrophones, colorScheme: 'light' });
    await button(page, 'From a voice').click();
    await page.getByRole('dialog').getByRole('button', { name: 'Record' }).click();
    await eventually(async () => parseFloat(await page.getByRole('timer').innerText())).toBeGreaterThan(1.5);
    await button(page, 'Finish').click();
    await button(page, 'Vowels').click();
    expect(await microphoneStates(page)).toEqual(['ended']);

    const plot = await boxOf(page.getByRole('slider', { name: 'Selected stretch' }));
    await page.mouse.move(plot.x + 0.9 * plot.width, plot.y + 20);
    await page.mouse.down();
    await page.mouse.move(plot.x + 0.2 * plot.width, plot.y + 20);
    await page.mouse.up();
    await button(page, 'Keep as e').click();
    await expectAccessible(page, '.voice-strip');
    await button(page, 'Sing with my vowels').click();
    await eventually(() => patchName(page).inputValue()).toBe('Vowel synth');

    const { rows } = (await savedPatch(page)).subpatches['my-vowel'].nodes.table.options;
    const changed = SUNG_ROWS.flatMap((row, index) => (row[0] === rows[index * ROW_LENGTH] ? [] : index));
    expect(changed.map((index) => index % 5)).toEqual([1]);
    expect(relativeError(rows[changed[0] * ROW_LENGTH], VOWELS.head[0])).toBeLessThan(0.08);
    expect(relativeError(rows[changed[0] * ROW_LENGTH + 3], VOWELS.head[1])).toBeLessThan(0.05);
  },
  120_000,
);

test('an input node hears the unprocessed microphone only while playing, or else a looped file', async () => {
  const prepare = (page: Page) => Promise.all([tapAudio(page), watchMicrophones(page)]);
  const page = await visit({ ...THROUGH, permissions: ['microphone'], prepare });
  await page.getByText('Use headphones').waitFor();
  await pressPlay(page);
  expect(await microphoneStates(page)).toEqual([]);

  await button(page, 'Microphone').click();
  const meter = page.getByRole('meter', { name: 'Input level' });
  await eventually(() => meter.getAttribute('aria-valuenow').then(Number)).toBeGreaterThan(-12);
  const { samples, sampleRate } = await listen(page, 'patch', WINDOW_FRAMES / 2);
  expect(relativeError(medians(analyze(mono(samples, sampleRate)))[0], PITCH)).toBeLessThan(0.01);
  expect(await page.evaluate(() => window.microphones[0].getSettings())).toMatchObject({
    echoCancellation: false,
    noiseSuppression: false,
    autoGainControl: false,
  });
  await button(page, 'Stop').click();
  await eventually(() => microphoneStates(page)).toEqual(['ended']);
  await pressPlay(page);
  await eventually(() => microphoneStates(page)).toEqual(['ended', 'live']);

  const tone = Float32Array.from({ length: RATE / 10 }, (_, n) => 0.25 * Math.sin((2 * Math.PI * 500 * n) / RATE));
  await chooseRecording(page, 'Loop a file', 'tone.wav', wav16(tone, RATE));
  await eventually(() => microphoneStates(page)).toEqual(['ended', 'ended']);
  const looped = await listen(page);
  expect(amplitudeAt(looped.samples, 500, looped.sampleRate)).toBeCloseTo(0.25, 2);
}, 120_000);

longTest('a denied microphone is explained, for an input and for recording', async () => {
  const page = await visitDenying({ ...THROUGH, colorScheme: 'dark' });
  await button(page, 'Microphone').click();
  await page.getByRole('region', { name: 'Input source' }).getByText('The microphone was denied').waitFor();
  expect(await button(page, 'Microphone').getAttribute('aria-pressed')).toBe('false');
  await expectAccessible(page, '.voice-strip');
  await button(page, 'From a voice').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Record' }).click();
  await page.getByRole('dialog').getByText('The microphone was denied').waitFor();
});
