import { expect, test } from 'vitest';
import { useSite } from '../support/browser.ts';
import { listen, pressPlay, WINDOW_FRAMES } from '../support/listen.ts';
import { rms } from '../support/measure.ts';
import { midiFile, noteOff, noteOn } from '../support/midi.ts';
import { middle } from './support/canvas.ts';
import { expectNotes, litKeys, ORGAN, plug, send, withMidi } from './support/midi.ts';
import { button, eventually, expectName, offerFile, patchName, savedPatch } from './support/page.ts';
import { longTest } from '../support/sweep.ts';

const visit = useSite();

longTest('the first visit sings until a note is played, asks for no MIDI, and puts the wheel back', async () => {
  const page = await visit(withMidi('prompt'));
  const wheel = () => page.getByRole('slider', { name: 'Mod wheel' }).getAttribute('aria-valuenow');
  expect(await patchName(page).inputValue()).toBe('Vowel synth');
  await pressPlay(page);
  await eventually(async () => rms((await listen(page, 'patch', WINDOW_FRAMES)).samples)).toBeGreaterThan(0.005);
  await eventually(wheel).not.toBe('0');
  await page.keyboard.down('KeyK');
  await eventually(() => litKeys(page)).toEqual([60]);
  expect([await wheel(), await button(page, 'Demo').getAttribute('aria-pressed')]).toEqual(['0', 'false']);
  await page.keyboard.up('KeyK');
  await button(page, 'Demo').click();
  await eventually(() => litKeys(page)).not.toEqual([]);
  expect(await page.evaluate(() => window.midi.requests)).toBe(0);
});

test('computer keys start the sound, go by position, and never stick or play while typing', async () => {
  const page = await visit({ ...ORGAN, ...withMidi('missing') });
  await expectName(page, 'Test');
  await page.keyboard.down('KeyA');
  await page.keyboard.press('KeyX');
  // The key that AZERTY labels Z.
  await page.locator('body').dispatchEvent('keydown', { key: 'z', code: 'KeyW' });
  await expectNotes(page, [48, 61]);
  await page.keyboard.up('KeyA');
  await expectNotes(page, [61]);
  // A Mac tells of no key that is lifted while ⌘ is down.
  await page.keyboard.press('Meta');
  await eventually(() => litKeys(page)).toEqual([]);
  await page.keyboard.down('KeyD');
  await eventually(() => litKeys(page)).toEqual([64]);
  await page.evaluate(() => dispatchEvent(new Event('blur')));
  await patchName(page).focus();
  await page.keyboard.down('KeyS');
  await expectNotes(page, []);
  await button(page, 'MIDI').click();
  await page.getByText('This browser has no Web MIDI').waitFor();
});

longTest('fingers play chords and glissandi, and a cancelled touch lets go', async () => {
  const page = await visit({ ...ORGAN, ...withMidi('denied'), hasTouch: true });
  await expectName(page, 'Test');
  const screen = await page.context().newCDPSession(page);
  async function touch(type, ...names) {
    const spots = await Promise.all(names.map((name) => middle(button(page, name))));
    await screen.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: spots.map(({ x, y }, id) => ({ x, y: y + 30, id })),
    });
  }
  await touch('touchStart', 'C3', 'G3');
  await expectNotes(page, [48, 55]);
  await touch('touchMove', 'C3', 'B3');
  await expectNotes(page, [48, 59]);
  await touch('touchCancel');
  await expectNotes(page, []);
  await button(page, 'MIDI').click();
  await page.getByText('MIDI was denied').waitFor();
});

longTest('devices come and go without leaving notes; one can be chosen; MPE bends each note alone', async () => {
  const page = await visit({ ...ORGAN, ...withMidi('granted') });
  await expectName(page, 'Test');
  await plug(page, 'Keys');
  await plug(page, 'Pads');
  await send(page, 'Keys', [0xb0, 64, 127], [0x90, 60, 100], [0x90, 60, 0], [0x90, 64, 100], [0xf8]);
  await send(page, 'Pads', [0x91, 67, 100]);
  await expectNotes(page, [60, 64, 67]);
  await plug(page, 'Keys', 'disconnected');
  await expectNotes(page, [67]);

  await plug(page, 'Keys');
  await button(page, 'MIDI').click();
  await page.getByLabel('Listen to').selectOption('Keys');
  await page.getByLabel('MPE').check();
  await button(page, 'Close').click();
  await send(page, 'Pads', [0x90, 72, 100]);
  // A quarter of the way down, of 48 semitones.
  await send(page, 'Keys', [0x91, 60, 100], [0x92, 62, 100], [0xe1, 0, 48]);
  await expectNotes(page, [48, 62]);
  await button(page, 'Panic: end all notes').click();
  await expectNotes(page, []);
  await send(page, 'Keys', [0x91, 60, 100]);
  await offerFile(page, JSON.stringify({ ...(await savedPatch(page)), name: 'Other' }));
  await eventually(() => litKeys(page)).toEqual([]);
  await expectNotes(page, []);
});

test('a knob on the canvas learns a controller, which the patch keeps until it is forgotten', async () => {
  const page = await visit(withMidi('prompt'));
  const breath = page.locator('[data-node="voice"]').getByRole('slider', { name: 'breath' });
  await button(page, 'Learn').click();
  await plug(page, 'Knobs');
  await breath.click();
  await send(page, 'Knobs', [0xb0, 21, 3], [0xb0, 21, 127]);
  await breath.getByText('CC 21').waitFor();
  expect(await savedPatch(page)).toMatchObject({
    controllers: { 'voice.breath': 21 },
    nodes: { voice: { set: { breath: 1 } } },
  });
  await button(page, 'MIDI').click();
  await button(page, 'Forget the controller of voice.breath').click();
  await breath.getByText('CC 21').waitFor({ state: 'detached' });
});

longTest(
  'a MIDI file plays and shows its position, and takes its bend range with it; a damaged one is explained',
  async () => {
    const page = await visit({ ...ORGAN, ...withMidi('granted') });
    await expectName(page, 'Test');
    const wideBend = [
      [101, 0],
      [100, 0],
      [6, 12],
    ].map(([controllerType, value]) => ({ deltaTime: 0, type: 'controller', channel: 0, controllerType, value }));
    await offerFile(page, midiFile([[...wideBend, noteOn(0, 57), noteOff(24000, 57)]]), 'long.mid');
    await expectNotes(page, [57]);
    expect(await litKeys(page)).toEqual([57]);
    await page.getByText(/0:(0[1-9]|[1-5]\d) \/ 2:00/).waitFor();
    await button(page, 'Halt the file').click();
    await plug(page, 'Keys');
    await send(page, 'Keys', [0xe0, 0, 0], [0x90, 72, 100]);
    await expectNotes(page, [70]);
    await plug(page, 'Keys', 'disconnected');
    await offerFile(page, 'MThd, and no more', 'bad.mid');
    await page.getByText('bad.mid cannot be played').waitFor();
    await button(page, 'Start the file').click();
    await expectNotes(page, [57]);
  },
);

test('a MIDI file leaves its drums out until they are chosen, and can seek and loop', async () => {
  const page = await visit({ ...ORGAN, ...withMidi('missing') });
  await expectName(page, 'Test');
  const drum = [noteOn(0, 76), noteOff(24000, 76)].map((event) => ({ ...event, channel: 9 }));
  await offerFile(
    page,
    midiFile([[noteOn(0, 57), noteOff(12000, 57), noteOn(0, 64), noteOff(12000, 64)], drum]),
    'song.mid',
  );
  await expectNotes(page, [57]);
  await page.getByRole('slider', { name: 'Position' }).fill('70');
  await expectNotes(page, [64]);
  await button(page, 'Without channel 10').click();
  await page.getByLabel('10', { exact: true }).check();
  await button(page, 'Close').click();
  await expectNotes(page, [64, 76]);
  await button(page, 'Loop the file').click();
  await page.getByRole('slider', { name: 'Position' }).fill('119.9');
  await expectNotes(page, [57, 76]);
});

longTest('a zone that a device sent once outlasts Stop and Play, and its slides are not learnt', async () => {
  const page = await visit({ ...ORGAN, ...withMidi('granted') });
  await expectName(page, 'Test');
  await plug(page, 'Keys');
  await pressPlay(page);
  await send(page, 'Keys', [0xb0, 101, 0], [0xb0, 100, 6], [0xb0, 6, 15]);
  await button(page, 'Stop').click();
  await pressPlay(page);
  await button(page, 'Learn').click();
  await page.locator('[data-node]').getByRole('slider').first().focus();
  await send(page, 'Keys', [0xb1, 74, 20], [0xe1, 0, 48], [0x91, 60, 100], [0xb0, 21, 127]);
  expect(Object.values((await savedPatch(page)).controllers)).toEqual([21]);
  await page.keyboard.press('Control+z');
  await expectNotes(page, [48]);
});
