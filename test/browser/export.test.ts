import { pathToFileURL } from 'node:url';
import { type Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { readWav } from '../../engine/media/wav-reader.ts';
import { Player } from '../../engine/player/player.ts';
import { compilePatch } from '../../patches/build/build.ts';
import { renderPatch } from '../../patches/build/render.ts';
import { readPatch } from '../../patches/files/read.ts';
import { writePatch } from '../../patches/files/write.ts';
import { applyPreset } from '../../patches/panel/presets.ts';
import { emptyEditor, useSite } from '../support/browser.ts';
import { useCommand } from '../support/command.ts';
import { listen } from '../support/listen.ts';
import { largestDifference, peak } from '../support/measure.ts';
import { switchable } from '../support/native-patches.ts';
import { patchText } from '../support/patches.ts';
import { serveSite } from '../support/site.ts';
import { button, chooseInMenu, downloaded, eventually, offerFile, openNodes, patchName } from './support/page.ts';
import { longTest } from '../support/sweep.ts';

const visit = useSite();
const { sideband, write, read, folder, pathOf } = useCommand();

const MISCHIEF = '*/ </script><script>window.ran = 1</script><!-- \u2028\n window.ran = 1; ` ${window.ran = 1}';
const ID = '</script>\n__proto__';
/** While a key is down, its output is the knob. */
const GATE = patchText({ note: { type: 'note' }, [ID]: { type: 'gain' }, out: { type: 'output' } }, '', {
  name: MISCHIEF,
  description: MISCHIEF,
  cables: [
    { from: 'note.gate', to: `${ID}.in` },
    { from: `${ID}.out`, to: 'out.left' },
  ],
  panel: [{ kind: 'knob', label: MISCHIEF, target: `${ID}.gain` }],
});

async function barePage() {
  write('index.html', '<!doctype html><title>Bare</title>');
  const site = await serveSite(folder);
  onTestFinished(site.close);
  return visit({ url: site.url });
}

/** `perform` is given the instrument before rendering starts. Returns both channels. */
async function renderInPage(page: Page, file: string, sampleRate: number, perform: string) {
  const channels: number[][] = await page.evaluate(`(async () => {
    const context = new OfflineAudioContext(2, ${sampleRate / 2}, ${sampleRate});
    const node = await (await import('./${file}')).default(context);
    node.connect(context.destination);
    ${perform};
    const buffer = await context.startRendering();
    return [0, 1].map((channel) => [...buffer.getChannelData(channel)]);
  })()`);
  return channels.map((channel) => Float32Array.from(channel));
}

longTest(
  'the vowel synth, in under 40 kB, gives a bare page the samples that render gives',
  async () => {
    expect(sideband('export', 'vowel-synth', '--fixed-switches', '-o', 'vowel.js').stderr).toBe('');
    expect(read('vowel.js').length).toBeLessThan(40_000);
    const page = await barePage();
    for (const rate of [48000, 44100, 22050, 176400]) {
      const flags = `--note 57 --note 64 --set voice.shift=3 --seconds 0.5 --rate ${rate} -o vowel.wav`;
      sideband('render', 'vowel-synth', ...flags.split(' '));
      const { channels } = readWav(read('vowel.wav'));
      const perform = `node.parameters.get('voice.shift').value = 3; node.noteOn(57); node.noteOn(64)`;
      const heard = await renderInPage(page, 'vowel.js', rate, perform);
      expect(peak(channels[0])).toBeGreaterThan(0.05);
      expect(heard.map((channel, index) => largestDifference(channel, channels[index]))).toEqual([0, 0]);
    }
  },
  180_000,
);

test('a switch crossfades as an edit does, and leaves the knobs where they are', async () => {
  const patch = switchable();
  write('switch.json', writePatch(patch));
  sideband('export', 'switch.json', '-o', 'switch.js');
  const perform = `node.parameters.get('level.gain').value = 0.125; node.choose('lfo.shape', 'triangle', 0.128)`;
  const [left] = await renderInPage(await barePage(), 'switch.js', 32000, perform);
  const player = new Player(32000);
  const expected = new Float32Array(16000);
  for (const [shape, from, to] of [
    ['sine', 0, 4096],
    ['triangle', 4096, 16000],
  ]) {
    const preset = new Map(Object.entries({ 'level.gain': 0.125, 'lfo.shape': shape }));
    player.load(compilePatch(applyPreset(patch, preset), { sampleRate: 32000 }).program);
    player.render([expected.subarray(from, to)]);
  }
  expect([peak(left), largestDifference(left, expected)]).toEqual([0.125, 0]);
});

test('timed notes fall on their samples, and a parameter can be automated', async () => {
  write('gate.json', GATE);
  sideband('export', 'gate.json', '--rate', '8000', '-o', 'gate.js');
  const page = await barePage();
  const perform = `node.noteOn(60, 1, 0.1); node.noteOff(60, 0.4);
    node.parameters.get(${JSON.stringify(`${ID}.gain`)}).setValueAtTime(0.5, 0.2)`;
  const [left] = await renderInPage(page, 'gate.js', 8000, perform);
  expect([799, 800, 1599, 3199, 3200].map((frame) => left[frame])).toEqual([0, 1, 1, 0.5, 0]);
  expect(await page.evaluate('window.ran')).toBeUndefined();
});

test('the editor exports a page that plays from a disk, and shows its author’s text as text', async () => {
  const editor = await emptyEditor();
  await offerFile(editor, GATE);
  await eventually(() => patchName(editor).inputValue()).toContain('script');
  await chooseInMenu(editor, 'Share', 'Export for the web');
  write('gate.html', (await downloaded(editor, () => button(editor, 'Export').click())).bytes);

  const tap = (page: Page) =>
    page.addInitScript(() => {
      window.AudioWorkletNode = class extends AudioWorkletNode {
        constructor(context, name, options) {
          super(context, name, options);
          this.connect((window.analyser = new AnalyserNode(context)));
        }
      };
    });
  const page = await visit({ url: pathToFileURL(pathOf('gate.html')).href, prepare: tap });
  await button(page, 'Play').click();
  await button(page, 'Stop').waitFor();
  await page.keyboard.down('a');
  await page.waitForFunction(() => {
    const samples = new Float32Array(1);
    window.analyser.getFloatTimeDomainData(samples);
    return samples[0] === 1;
  });
  expect([await page.getByRole('heading').textContent(), await page.evaluate('window.ran')]).toEqual([
    MISCHIEF,
    undefined,
  ]);
});

test('the editor renders what the library does, and a long render can be cancelled', async () => {
  const text = patchText({ osc: { type: 'oscillator' }, out: { type: 'output' } }, 'osc.sin>out.left', {
    name: 'Tone',
  });
  const page = await emptyEditor();
  await offerFile(page, text);
  await eventually(() => patchName(page).inputValue()).toBe('Tone');
  await chooseInMenu(page, 'Share', 'Render a WAV file');
  await page.getByLabel('Seconds').fill('10000');
  await button(page, 'Render').click();
  await page.getByRole('progressbar').waitFor();
  await button(page, 'Cancel').click();
  await eventually(() => page.workers().filter((worker) => worker.url().includes('job-worker'))).toEqual([]);

  await page.getByLabel('Seconds').fill('1.5');
  const { name, bytes } = await downloaded(page, () => button(page, 'Render').click());
  const [left] = readWav(bytes).channels;
  expect([name, left.length]).toEqual(['tone.wav', 72000]);
  expect(largestDifference(left, renderPatch(readPatch(text), { seconds: 1.5 }).left)).toBe(0);
});

test('a recording holds what was played', async () => {
  const page = await emptyEditor();
  await openNodes(page, { level: { type: 'value', set: { value: 0.25 } } }, 'level.out>out.left');
  await button(page, 'Record').click();
  await button(page, 'Finish recording').waitFor();
  await listen(page);
  const { name, bytes } = await downloaded(page, () => button(page, 'Finish recording').click());
  expect([name, readWav(bytes).channels[0].at(-1)]).toEqual([expect.stringMatching(/^test.*\.wav$/), 0.25]);
});

longTest('a recording loses no sample while the page is busy', async () => {
  const nodes = { one: { type: 'value', set: { value: 1 } }, count: { type: 'integrator', set: { leak: 0 } } };
  const page = await emptyEditor();
  await offerFile(
    page,
    patchText({ ...nodes, out: { type: 'output' } }, 'one.out>count.in count.out>out.left', { name: 'Count' }),
  );
  await eventually(() => patchName(page).inputValue()).toBe('Count');
  await button(page, 'Record').click();
  await button(page, 'Finish recording').waitFor();
  await page.evaluate(() => {
    for (const until = Date.now() + 1000; Date.now() < until;);
  });
  await eventually(() => button(page, 'Finish recording').textContent()).not.toMatch(/0:0[01]/);
  const { channels, sampleRate } = readWav((await downloaded(page, () => button(page, 'Stop').click())).bytes);
  const counted = channels[0].subarray(channels[0].findIndex((sample) => sample !== 0));
  expect(counted.length).toBeGreaterThan(sampleRate);
  expect(counted.findIndex((sample, index) => sample !== index + 1)).toBe(-1);
});
