import { expect, test } from 'vitest';
import { STARTING_VOLUME } from '../../engine/player/limiter.ts';
import { emptyEditor, useSite } from '../support/browser.ts';
import { addListener, listen, pressPlay, tapAudio, WINDOW_FRAMES } from '../support/listen.ts';
import { amplitudeAt, decibels, peak, rms } from '../support/measure.ts';
import { button, enter, eventually, linkTo, openNodes, selectNode, typeKnob } from './support/page.ts';
import { longTest } from '../support/sweep.ts';

const visit = useSite();
const TONE = { osc: { type: 'oscillator', set: { frequency: 1000 } } };
const formula = (expression: string) => ({ type: 'formula', options: { expression } });

async function playing(nodes: object, cables: string) {
  const page = await emptyEditor();
  await openNodes(page, nodes, cables);
  await pressPlay(page);
  const heard = async (frequency: number, where?: 'speakers') => {
    const { samples, sampleRate } = await listen(page, where);
    return amplitudeAt(samples, frequency, sampleRate);
  };
  return { page, heard, problems: page.getByRole('region', { name: 'Problems' }) };
}

/** From now on, counts the programs that are sent to the worklet. */
async function countPrograms(page) {
  const count = () => page.evaluate(() => window.tapped.programs);
  const before = await count();
  return async () => (await count()) - before;
}

test('a first visit is silent until one click plays its instrument, and Space stops it', async () => {
  const page = await visit({ prepare: tapAudio });
  await page.locator('[data-node]').first().waitFor();
  expect(await page.evaluate(() => 'tapped' in window)).toBe(false);
  await pressPlay(page);
  await eventually(async () => decibels(rms((await listen(page, 'patch', WINDOW_FRAMES)).samples))).toBeGreaterThan(
    -40,
  );
  await button(page, 'Switch theme').click();
  await page.keyboard.press('Space');
  await button(page, 'Play').waitFor();
  await page.waitForFunction(() => window.tapped.context.state === 'closed');
});

test('a knob, its undo and a label are heard without a new program', async () => {
  const { page, heard } = await playing(TONE, 'osc.sin>out.left');
  await selectNode(page, 'osc');
  await eventually(() => page.getByRole('note', { name: 'Spectrum read-out' }).textContent()).toContain('1000.0 Hz');
  expect(await heard(1000)).toBeCloseTo(1, 3);
  const programs = await countPrograms(page);
  await enter(page, 'Label', 'Tone');
  await typeKnob(page, 'frequency', 'A4');
  expect(await heard(440)).toBeCloseTo(1, 3);
  await button(page, 'Undo').click();
  expect(await heard(1000)).toBeCloseTo(1, 3);
  expect(await programs()).toBe(0);
});

test('while a formula is broken the last good sound plays on, and mending it is heard', async () => {
  const { page, heard, problems } = await playing(
    { ...TONE, shape: formula('x / 2') },
    'osc.sin>shape.x shape.out>out.left',
  );
  await selectNode(page, 'shape');
  await enter(page, 'expression', 'x * (');
  await eventually(() => problems.textContent()).toMatch(/node "shape".*last good version keeps playing/);
  expect(await heard(1000)).toBeCloseTo(0.5, 3);
  await enter(page, 'expression', 'x * x');
  expect(await heard(2000)).toBeCloseTo(0.5, 3);
  expect(await problems.textContent()).toBe('');
});

test('an edit is heard while the page is too busy to take the compiler’s answer', async () => {
  const { page } = await playing({ level: formula('0.25') }, 'level.out>out.left');
  await selectNode(page, 'level');
  const field = page.getByRole('complementary', { name: 'Inspector' }).getByLabel('expression');
  await field.fill('0.5');
  await listen(page);
  const [before, after] = await field.evaluate(async (element) => {
    const samples = new Float32Array(window.tapped.patch.fftSize);
    const level = () => (window.tapped.patch.getFloatTimeDomainData(samples), samples.at(-1));
    const first = level();
    element.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
    for (let turn = 0; turn < 20; turn++) await undefined;
    for (const end = Date.now() + 10_000; level() !== 0.5 && Date.now() < end;);
    return [first, level()];
  });
  expect([before, after]).toEqual([0.25, 0.5]);
});

longTest('a knob that was turned while stopped is heard as it stands', async () => {
  const { page } = await playing({ level: { type: 'value', set: { value: 0.75 } } }, 'level.out>out.left');
  await button(page, 'Stop').click();
  await selectNode(page, 'level');
  await typeKnob(page, 'value', '0.25');
  await pressPlay(page);
  expect(peak((await listen(page)).samples)).toBe(0.25);
});

longTest(
  'a node that blows up is named, nothing of it reaches the speakers, and the notice goes when it is mended',
  async () => {
    const { page, problems } = await playing({ ratio: formula('1 / x') }, 'ratio.out>out.left');
    expect(peak((await listen(page, 'speakers')).samples)).toBe(0);
    await problems.getByRole('button', { name: /Node "ratio" blew up/ }).click();
    await typeKnob(page, 'x', '2');
    await eventually(() => problems.textContent()).toBe('');
  },
);

/** Runs on the audio thread. Any three samples of a 1 kHz sine obey one recurrence: this notes the worst breach. */
function noteBreaches(port: MessagePort) {
  let [older, old, worst, count] = [0, 0, 0, 0];
  port.onmessage = () => port.postMessage({ worst, count });
  return ([left]: Float32Array[]) => {
    for (const sample of left) {
      const breach = Math.abs(sample + older - 2 * Math.cos((2 * Math.PI * 1000) / sampleRate) * old);
      if (count++ >= 2) worst = Math.max(worst, breach);
      [older, old] = [old, sample];
    }
  };
}

test('probing outlets leaves a sine unbroken to 1e-5', async () => {
  const { page } = await playing({ ...TONE, other: { type: 'phasor' } }, 'osc.sin>out.left');
  await listen(page);
  const programs = await countPrograms(page);
  await addListener(page, noteBreaches);
  for (const [index, outlet] of ['osc.cos', 'other.phase', 'osc.sin'].entries()) {
    await page.locator(`[data-socket="outlet ${outlet}"]`).hover();
    await eventually(programs).toBeGreaterThan(index);
  }
  await listen(page, 'patch', WINDOW_FRAMES);
  const { worst, count } = await page.evaluate(() => {
    window.listener.port.postMessage('report');
    return new Promise((resolve) => (window.listener.port.onmessage = ({ data }) => resolve(data)));
  });
  expect(count).toBeGreaterThan(WINDOW_FRAMES);
  expect(worst).toBeLessThan(1e-5);
});

test('the speakers start turned down, the meter says so, and no typed volume passes the limiter', async () => {
  const { page, heard } = await playing(TONE, 'osc.sin>out.left');
  expect(await heard(1000, 'speakers')).toBeCloseTo(STARTING_VOLUME, 3);
  await eventually(() => page.getByRole('meter').getAttribute('aria-valuenow')).toBe(
    decibels(STARTING_VOLUME).toFixed(),
  );
  await eventually(() => page.getByText(/^\s*DSP/).textContent()).toMatch(/\d%/);
  await page.getByRole('slider', { name: 'Volume' }).press('Enter');
  await page.getByRole('textbox', { name: 'Volume' }).fill('100');
  await page.keyboard.press('Enter');
  const loudest = peak((await listen(page, 'speakers')).samples);
  expect(loudest).toBeGreaterThan(0.9);
  expect(loudest).toBeLessThan(1);
});

longTest('opening a broken patch silences the one before it', async () => {
  const { page, heard } = await playing(TONE, 'osc.sin>out.left');
  expect(await heard(1000)).toBeCloseTo(1, 3);
  await openNodes(page, { ...TONE, odd: { type: 'oscilator' } }, 'osc.sin>out.left');
  await page.getByText('Silent until this is mended.').waitFor();
  expect(peak((await listen(page)).samples)).toBe(0);
});

longTest.each([
  ['secure pages', () => Object.defineProperty(window, 'isSecureContext', { value: false })],
  ['no WebAssembly SIMD', () => (WebAssembly.validate = () => false)],
  ['audio device did not start', () => (AudioContext.prototype.resume = () => Promise.reject(new Error('No device')))],
])('when sound cannot start, the page says why: %s', async (reason, sabotage) => {
  const page = await visit({ ...linkTo({}), prepare: (page) => page.addInitScript(sabotage) });
  await button(page, 'Play').click();
  await eventually(() => page.getByRole('alert').allTextContents()).toContainEqual(expect.stringContaining(reason));
  expect(await button(page, 'Stop').count()).toBe(0);
});

longTest('when the device goes away the page says so, and Play starts again', async () => {
  const { page, heard } = await playing(TONE, 'osc.sin>out.left');
  await page.evaluate(() => window.tapped.context.suspend());
  await page.getByText('The sound stopped').waitFor();
  await pressPlay(page);
  expect(await heard(1000)).toBeCloseTo(1, 3);
});
