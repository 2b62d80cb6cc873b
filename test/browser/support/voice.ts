import axe from 'axe-core';
import { type Page } from 'playwright-core';
import { expect } from 'vitest';
import { tapAudio, WINDOW_FRAMES } from '../../support/listen.ts';
import { cascade, withUpperFormants } from '../../support/synthetic-voices.ts';
import { button } from './page.ts';

export const RATE = 24000;

export const sung = (pitch: number, formants: number[], seconds: number) =>
  cascade({ pitch, formants: withUpperFormants(formants), seconds, sampleRate: RATE });

export async function chooseRecording(page: Page, label: string, name: string, bytes: Uint8Array) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, label).click()]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(bytes) });
}

/** Like `tapAudio`, but `speakers` is all that reaches the device, and not only what the worklet sends there. */
export async function tapDevice(page: Page) {
  await tapAudio(page);
  await page.addInitScript((fftSize) => {
    window.AudioContext = class extends AudioContext {
      constructor(options?: AudioContextOptions) {
        super(options);
        const analyser = new AnalyserNode(this, { fftSize });
        analyser.connect(this.destination);
        Object.defineProperty(this, 'destination', { value: analyser });
      }
    };
    let tapped: typeof window.tapped;
    Object.defineProperty(window, 'tapped', {
      get: () => tapped,
      set: (made) => (tapped = { ...made, speakers: made.context.destination }),
    });
  }, WINDOW_FRAMES);
}

/** Keeps every track that the page is given in `microphones`. */
export const watchMicrophones = (page: Page) =>
  page.addInitScript(() => {
    const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    window.microphones = [];
    navigator.mediaDevices.getUserMedia = async (wanted) => {
      const stream = await open(wanted);
      window.microphones.push(...stream.getTracks());
      return stream;
    };
  });

export const microphoneStates = (page: Page) =>
  page.evaluate(() => window.microphones.map(({ readyState }) => readyState));

export async function expectAccessible(page: Page, selector: string) {
  await page.evaluate(axe.source);
  const { violations, passes } = await page.evaluate((selector) => window.axe.run(selector), selector);
  expect(passes.length).toBeGreaterThan(5);
  expect(violations.flatMap(({ nodes }) => nodes.map(({ html, failureSummary }) => [html, failureSummary]))).toEqual(
    [],
  );
}

declare global {
  interface Window {
    microphones: MediaStreamTrack[];
  }
}
