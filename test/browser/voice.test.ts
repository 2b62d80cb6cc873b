import { type Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { analyze } from '../../engine/analysis/analyze.ts';
import { STARTING_VOLUME } from '../../engine/player/limiter.ts';
import { emptyEditor, useSite } from '../support/browser.ts';
import { listen, pressPlay, WINDOW_FRAMES } from '../support/listen.ts';
import { amplitudeAt } from '../support/measure.ts';
import { cascade, joined, medians, mono, relativeError, VOWELS, whiteNoise } from '../support/synthetic-voices.ts';
import { wav16 } from '../support/wav-files.ts';
import { boxOf } from './support/canvas.ts';
import { button, eventually, expectName, offerFile, patchName, savedFile, savedPatch } from './support/page.ts';
import { chooseRecording, expectAccessible, RATE, sung, tapDevice } from './support/voice.ts';
import { longTest } from '../support/sweep.ts';

const visit = useSite();
/** Too high to be analysed, so only the recording has it. */
const MARKER = { hertz: 10030, amplitude: 0.02 };

async function expectPitch(page: Page, pitch: number) {
  const error = async () => {
    const { samples, sampleRate } = await listen(page, 'speakers', WINDOW_FRAMES);
    return relativeError(medians(analyze(mono(samples, sampleRate)))[0], pitch);
  };
  await eventually(error).toBeLessThan(0.01);
}

async function markerLevel(page: Page) {
  const { samples, sampleRate } = await listen(page, 'speakers', WINDOW_FRAMES);
  return amplitudeAt(samples, MARKER.hertz, sampleRate);
}

test('a short recording is resynthesized at its pitch, over its spectrogram', async () => {
  const page = await emptyEditor();
  await button(page, 'From a voice').click();
  await chooseRecording(page, 'Choose a file', 'Short.wav', wav16(sung(150, VOWELS.hod, 1), RATE));
  await page.getByRole('img', { name: 'tracks over the spectrogram' }).waitFor();
  await expectName(page, 'Short');
  await pressPlay(page);
  await expectPitch(page, 150);
  await expectAccessible(page, '.voice-strip');
});

longTest(
  'a recording becomes a patch that can be scrubbed, compared, transposed and crossed',
  async () => {
    const page = await visit({ prepare: tapDevice, colorScheme: 'dark' });
    const voice = joined(sung(120, VOWELS.hod, 4), sung(180, VOWELS.head, 8)).map(
      (sample, index) => sample + MARKER.amplitude * Math.sin((2 * Math.PI * MARKER.hertz * index) / RATE),
    );
    await button(page, 'From a voice').click();
    await page.getByRole('dialog').getByRole('combobox').selectOption('3');
    await chooseRecording(page, 'Choose a file', 'Two vowels.wav', wav16(voice, RATE));
    const playhead = page.getByRole('slider', { name: 'Playhead' });
    const time = async () => Number(await playhead.getAttribute('aria-valuenow'));
    await page.getByRole('img', { name: 'tracks over the spectrogram' }).waitFor();
    const { name, nodes } = await savedPatch(page);
    expect([name, 'formant3' in nodes, 'formant4' in nodes]).toEqual(['Two vowels', true, false]);

    await pressPlay(page);
    await eventually(time).toBeGreaterThan(1);
    await button(page, 'Freeze').click();
    const { width } = await boxOf(playhead);
    for (const [seconds, pitch] of [
      [2, 120],
      [4.5, 180],
    ]) {
      await playhead.click({ position: { x: (width * seconds) / 12, y: 20 } });
      await eventually(time).toBeCloseTo(seconds, 1);
      await expectPitch(page, pitch);
    }

    const marker = MARKER.amplitude * STARTING_VOLUME * (nodes.volume.set?.gain ?? 1);
    expect(await markerLevel(page)).toBeLessThan(marker / 10);
    await button(page, 'Recording').click();
    // From its start, the recording would be at the lower pitch for four seconds.
    const { samples, sampleRate } = await listen(page, 'speakers', WINDOW_FRAMES);
    expect(relativeError(medians(analyze(mono(samples, sampleRate)))[0], 180)).toBeLessThan(0.01);
    await eventually(async () => relativeError(await markerLevel(page), marker)).toBeLessThan(0.15);

    await page.getByRole('slider', { name: 'Transpose', exact: true }).click();
    await page.getByRole('textbox', { name: 'Transpose', exact: true }).fill('-12');
    await page.keyboard.press('Enter');
    await expectPitch(page, 90);
    await expectAccessible(page, '.voice-strip');

    await button(page, 'Blend').click();
    await button(page, 'Second recording').click();
    await chooseRecording(page, 'Choose a file', 'other.wav', wav16(sung(320, VOWELS.had, 0.5), RATE));
    await button(page, 'Cross').waitFor();
    await expectPitch(page, Math.sqrt(180 * 320) / 2);
    await button(page, 'Cross').click();
    await expectPitch(page, 90);

    const other = await emptyEditor();
    await offerFile(other, (await savedFile(page)).text);
    await other.getByRole('img', { name: 'Pitch and formant tracks', exact: true }).waitFor();
    expect(await button(other, 'Recording').count()).toBe(0);
  },
  180_000,
);

longTest(
  'unfit recordings are explained, an analysis can be cancelled, and the open patch stays',
  async () => {
    const page = await visit({ colorScheme: 'light' });
    const before = await patchName(page).inputValue();
    const dialog = page.getByRole('dialog');
    await button(page, 'From a voice').click();
    for (const [bytes, reason] of [
      [wav16(new Float32Array(RATE), RATE), /silent/],
      [wav16(whiteNoise(RATE), RATE), /noise/],
      [wav16(sung(120, VOWELS.hod, 0.02), RATE), /too short/],
      [wav16(new Float32Array(31 * 60 * 10), 10), /too long: 31 minutes/],
      [Buffer.from('Some words, and no sound.'), /not a WAV audio file.*could not decode/],
    ] as const) {
      await chooseRecording(page, 'Choose a file', 'unfit.wav', bytes);
      await dialog.getByRole('alert').getByText(reason).waitFor();
    }
    await expectAccessible(page, 'dialog');

    const long = Buffer.from(wav16(cascade({ pitch: 120, formants: VOWELS.hod, seconds: 1, sampleRate: 8000 }), 8000));
    // With no length in its header, a WAV file runs to its end.
    const start = long.indexOf('data') + 8;
    long.writeUInt32LE(0xffffffff, start - 4);
    await chooseRecording(
      page,
      'Choose a file',
      'long.wav',
      Buffer.concat([long, ...Array(600).fill(long.subarray(start))]),
    );
    await eventually(() => dialog.getByRole('progressbar').getAttribute('value').then(Number)).toBeGreaterThan(0);
    await button(page, 'Cancel').click();
    await button(page, 'Analyse “long.wav” again').waitFor();
    await eventually(() => page.workers().filter((worker) => /\/worker-[^/]*$/.test(worker.url()))).toEqual([]);
    expect(await patchName(page).inputValue()).toBe(before);
  },
  120_000,
);

/** So many frames of 72 ms of silence, as MP3 at 8 kHz. */
function silentMp3(frames: number, kilobits: 8 | 160) {
  const header = Buffer.from([0xff, 0xe3, kilobits === 8 ? 0x18 : 0xe8, 0xc4]);
  return Buffer.concat(Array(frames).fill(Buffer.concat([header], 9 * kilobits)));
}

longTest('a compressed recording that is too long is refused without being decoded', async () => {
  const page = await visit({
    prepare: (page) => page.addInitScript('delete BaseAudioContext.prototype.decodeAudioData'),
  });
  await button(page, 'From a voice').click();
  await chooseRecording(page, 'Choose a file', 'talk.mp3', silentMp3(37_000, 8));
  await eventually(() => page.getByRole('dialog').getByRole('alert').textContent()).toContain(
    'too long: 45 minutes, and the limit is 30.',
  );
});

longTest(
  'a short MP3 that states no length is not taken for a long one because it starts at a low bit rate',
  async () => {
    const page = await visit();
    await button(page, 'From a voice').click();
    // Under three minutes, and as large as 49 minutes at its first rate.
    const file = Buffer.concat([silentMp3(400, 8), silentMp3(2001, 160)]);
    await chooseRecording(page, 'Choose a file', 'talk.mp3', file);
    await eventually(() => page.getByRole('dialog').getByRole('alert').textContent()).toContain('silent');
  },
);

longTest(
  'a dropped recording in a format that only the browser reads is stored, and plays from the keyboard',
  async () => {
    const page = await visit({ prepare: tapDevice });
    await button(page, 'From a voice').waitFor();
    await page.mouse.click(1, 1);
    const dataTransfer = await page.evaluateHandle(async () => {
      const context = new AudioContext();
      const [tone, sink] = [
        new OscillatorNode(context, { type: 'sawtooth', frequency: 150 }),
        context.createMediaStreamDestination(),
      ];
      tone.connect(new GainNode(context, { gain: 0.3 })).connect(sink);
      tone.start();
      const recorder = new MediaRecorder(sink.stream);
      recorder.start();
      while (context.currentTime < 1) await new Promise((resolve) => setTimeout(resolve, 50));
      recorder.stop();
      const { data } = await new Promise<BlobEvent>((resolve) => (recorder.ondataavailable = resolve));
      const transfer = new DataTransfer();
      transfer.items.add(new File([data], 'Saw.webm', { type: data.type }));
      return transfer;
    });
    await page.dispatchEvent('main', 'drop', { dataTransfer });
    await eventually(() => patchName(page).inputValue()).toBe('Saw');
    await page.getByText('around 150 Hz').first().waitFor();

    await button(page, 'My patches').click();
    await page.getByRole('dialog').getByRole('listitem').filter({ hasText: 'Saw' }).first().waitFor();
    await button(page, 'Close').click();
    await button(page, 'From keys').click();
    await pressPlay(page);
    await page.keyboard.down('h');
    await expectPitch(page, 220);
  },
);
