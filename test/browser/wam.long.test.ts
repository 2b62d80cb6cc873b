import { cpSync } from 'node:fs';
import { basename } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { renderPatch } from '../../patches/build/render.ts';
import { writePatch } from '../../patches/files/write.ts';
import { readInstrument } from '../../patches/library/instruments.ts';
import { applyPreset } from '../../patches/panel/presets.ts';
import { emptyEditor, useSite } from '../support/browser.ts';
import { useCommand } from '../support/command.ts';
import { largestDifference, peak } from '../support/measure.ts';
import { switchable } from '../support/native-patches.ts';
import { patchText } from '../support/patches.ts';
import { serveSite } from '../support/site.ts';
import { button, chooseInMenu, downloaded, eventually, offerFile, patchName } from './support/page.ts';

const visit = useSite();
const { sideband, write, read, folder, pathOf } = useCommand();

/** A page with the SDK's own host, whose `load` makes an instance of an exported patch. */
async function hostPage(patch = 'vowel-synth') {
  expect(sideband('export', patch, '--wam', '-o', basename(patch, '.json')).stderr).toBe('');
  cpSync('node_modules/@webaudiomodules/sdk/dist/index.js', pathOf('host-sdk.js'));
  write('index.html', '<!doctype html><title>Host</title>');
  const site = await serveSite(folder);
  onTestFinished(site.close);
  const page = await visit({ url: site.url });
  await page.evaluate(`window.load = async (context, state) => {
    const [group] = await (await import('./host-sdk.js')).initializeWamHost(context);
    const wam = await (await import('./${basename(patch, '.json')}/index.js')).default.createInstance(group, context, state);
    wam.audioNode.connect(context.destination);
    return wam;
  }`);
  return page;
}

test('the SDK’s host restores a state, and hears what render gives', async () => {
  const page = await hostPage();
  const { info, descriptor, left } = await page.evaluate(`(async () => {
    const first = (await load(new AudioContext())).audioNode;
    const set = (id, value) => first.setParameterValues({ [id]: { id, value, normalized: false } });
    await Promise.all([set('voice.shift', 3), set('voice.voice', 0)]);
    const context = new OfflineAudioContext(2, 22050, 44100);
    const { audioNode, descriptor } = await load(context, JSON.parse(JSON.stringify(await first.getState())));
    audioNode.scheduleEvents({ type: 'wam-midi', time: 0.1, data: { bytes: [0x90, 57, 100] } });
    const info = await audioNode.getParameterInfo();
    return { info, descriptor, left: [...(await context.startRendering()).getChannelData(0)] };
  })()`);
  expect(descriptor).toMatchObject({ name: 'Vowel synth', isInstrument: true, hasMidiInput: true });
  expect(info['envelope.attack']).toMatchObject({ label: 'Attack', units: 's', type: 'float' });
  expect(info['envelope.attack'].exponent).toBeGreaterThan(0);
  const preset = new Map(Object.entries({ 'voice.shift': 3, 'voice.voice': info['voice.voice'].choices[0] }));
  const messages = [{ time: 0.1, status: 0x90, first: 57, second: 100 }];
  const patch = applyPreset(readInstrument('vowel-synth'), preset);
  const expected = renderPatch(patch, { seconds: 0.5, sampleRate: 44100, messages }).left;
  expect([peak(expected) > 0.05, largestDifference(Float32Array.from(left), expected)]).toEqual([true, 0]);
});

test('a clock ticks on the host’s beats, and halts with the host', async () => {
  const nodes = { beat: { type: 'clock', options: { sync: '1/4' } }, out: { type: 'output' } };
  write('beats.json', patchText(nodes, 'beat.gate>out.left'));
  const page = await hostPage('beats.json');
  const ticks = await page.evaluate(`(async () => {
    const context = new OfflineAudioContext(2, 96000, 48000);
    const bar = { currentBar: 2, currentBarStarted: 0.05, tempo: 150, timeSigNumerator: 3, timeSigDenominator: 4 };
    const event = (time, playing) => ({ type: 'wam-transport', time, data: { ...bar, playing } });
    const { audioNode } = await load(context);
    audioNode.scheduleEvents(event(0, false), event(0.302, true), event(1.4, false));
    await audioNode.getState();
    const left = (await context.startRendering()).getChannelData(0);
    return [...left.keys()].filter((at) => left[at] > left[at - 1]);
  })()`);
  expect(ticks).toEqual([0.45, 0.85, 1.25].map((seconds) => expect.closeTo(48000 * seconds, -0.5)));
});

test('its panel turns the parameters, and follows the host’s automation', async () => {
  const page = await hostPage();
  await page.mouse.click(1, 1);
  await page.evaluate(
    `load(new AudioContext()).then(async (wam) => document.body.append(await (window.wam = wam).createGui()))`,
  );
  const valueOf = (id) => page.evaluate(`wam.audioNode.getParameterValues(false).then((all) => all['${id}'].value)`);
  await page.getByLabel('Operator').selectOption({ index: 1 });
  await eventually(() => valueOf('voice.operator')).toBe(1);
  await page.locator('.pad').click();
  await eventually(() => valueOf('voice.free')).toBe(1);
  await page.evaluate(
    `wam.audioNode.scheduleEvents({ type: 'wam-automation', time: 0, data: { id: 'hall.mix', value: 0.75, normalized: false } })`,
  );
  await eventually(() => page.getByLabel('Reverb').inputValue()).toBe('0.75');
});

test.each([
  ['Export a plug-in', 'CLAP, VST3', ['--project'], 'duo'],
  ['Export for the web', 'A Web Audio Module', ['--wam'], 'duo.wam'],
])('%s, in the editor, zips what the command writes', async (command, choice, flags, name) => {
  write('duo.json', writePatch(switchable({ name: 'Duo' })));
  const page = await emptyEditor();
  await offerFile(page, writePatch(switchable({ name: 'Duo' })));
  await eventually(() => patchName(page).inputValue()).toBe('Duo');
  await chooseInMenu(page, 'Share', command);
  await page.getByLabel(choice).check();
  const zipped = unzipSync((await downloaded(page, () => button(page, 'Export').click())).bytes);
  sideband('export', 'duo.json', ...flags, '-o', name);
  // The editor gives the nodes places.
  const paths = Object.keys(zipped).filter((path) => !path.endsWith('patch.json'));
  expect(paths.length).toBeGreaterThan(2);
  for (const path of paths) expect(Buffer.from(zipped[path]).equals(read(path)), path).toBe(true);
});
